package eit.io.internal.picture;

import eit.io.internal.output.Numbers;
import eit.io.internal.picture.Surface.Anchor;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Polygon;

/**
 * A chest's pixels within its outline, with the sides named. Positive values are blue, negative
 * ones orange, and NaN is grey.
 *
 * @param outline whose bounding box the pixels span
 * @param electrodes their middles
 */
public record PixelPicture(Polygon outline, List<Coordinate> electrodes) {
  /** The colours from −limit to the limit, at even steps. */
  public static final List<Integer> COLOURS =
      List.of(0x7f3b08, 0xe08214, 0xfdd9a8, 0xffffff, 0x9ecae1, 0x2f7ebc, 0x08306b);

  private static final int UNKNOWN = 0xe2e2e2;
  private static final int WIDTH = 720;
  private static final int SIDE = 530;
  private static final int TOP = 110;
  private static final int FONT = 19;

  /**
   * Draws a picture.
   *
   * @param square the pixels of a square grid, row by row from the front
   * @param limit the value at the end of the colours
   * @param alert a line in red under the title, or nothing
   */
  public byte[] png(double[] square, double limit, String title, String legend, String alert) {
    Envelope box = outline.getEnvelopeInternal();
    double zoom = SIDE / box.maxExtent();
    int width = (int) Math.max(1, zoom * box.getWidth());
    int height = (int) Math.max(1, zoom * box.getHeight());
    int left = (WIDTH - width) / 2;
    Raster sheet = new Raster(WIDTH, TOP + height + 150);
    int side = (int) Math.round(Math.sqrt(square.length));
    for (int y = 0; y < height; y++) {
      double[] crossings = crossings(box.getMaxY() - (y + 0.5) / zoom);
      for (int run = 0; run < crossings.length; run += 2) {
        int end = (int) Math.min(width, zoom * (crossings[run + 1] - box.getMinX()) + 0.5);
        for (int x = (int) (zoom * (crossings[run] - box.getMinX()) + 0.5); x < end; ) {
          int column = x * side / width;
          int next = Math.min(end, ((column + 1) * width + side - 1) / side);
          int colour = colour(square[y * side / height * side + column] / limit);
          sheet.span(new Raster.Paint(colour), left + x, TOP + y, next - x);
          x = next;
        }
      }
    }
    Function<Coordinate, double[]> place =
        p -> new double[] {left + zoom * (p.x - box.getMinX()), TOP + zoom * (box.getMaxY() - p.y)};
    sheet.line(
        Surface.INK,
        1.5,
        Arrays.stream(outline.getExteriorRing().getCoordinates())
            .map(place)
            .flatMapToDouble(Arrays::stream)
            .toArray());
    double[] middle = place.apply(box.centre());
    for (int l = 0; l < electrodes.size(); l++) {
      double[] at = place.apply(electrodes.get(l));
      sheet.dot(Surface.INK, 7, at[0], at[1]);
      double out = 18 / Math.hypot(at[0] - middle[0], at[1] - middle[1]);
      if (l % Math.max(1, electrodes.size() / 4) == 0) {
        sheet.text(
            0x666666,
            14,
            Anchor.MIDDLE,
            at[0] + out * (at[0] - middle[0]),
            at[1] + out * (at[1] - middle[1]),
            String.valueOf(l + 1));
      }
    }
    sheet.text(Surface.INK, FONT + 3, Anchor.MIDDLE, middle[0], 20, Typeface.fit(title, 31));
    sheet.text(Surface.ALERT, FONT - 2, Anchor.MIDDLE, middle[0], 46, Typeface.fit(alert, 40));
    sheet.text(Surface.INK, FONT, Anchor.MIDDLE, middle[0], TOP - 39, "front");
    sheet.text(Surface.INK, FONT, Anchor.MIDDLE, middle[0], TOP + height + 39, "back");
    sheet.text(Surface.INK, FONT, Anchor.END, left - 36, middle[1], "right");
    sheet.text(Surface.INK, FONT, Anchor.START, left + width + 36, middle[1], "left");
    colourBar(sheet, TOP + height + 68, limit, legend);
    return sheet.png();
  }

  /** Returns the x at which a horizontal line enters and leaves the outline, in order. */
  private double[] crossings(double y) {
    Coordinate[] ring = outline.getExteriorRing().getCoordinates();
    return IntStream.range(1, ring.length)
        .filter(i -> (ring[i - 1].y > y) != (ring[i].y > y))
        .mapToDouble(
            i ->
                ring[i].x
                    + (y - ring[i].y) * (ring[i - 1].x - ring[i].x) / (ring[i - 1].y - ring[i].y))
        .sorted()
        .toArray();
  }

  private static void colourBar(Raster sheet, int top, double limit, String legend) {
    int length = 400;
    int left = (WIDTH - length) / 2;
    for (int x = 0; x < length; x++) {
      Raster.Paint paint = new Raster.Paint(colour(2.0 * x / (length - 1) - 1));
      for (int y = top; y < top + 16; y++) {
        sheet.span(paint, left + x, y, 1);
      }
    }
    for (int end = -1; end <= 1; end++) {
      sheet.text(
          Surface.INK,
          FONT - 2,
          Anchor.MIDDLE,
          left + length * (1 + end) / 2.0,
          top + 31,
          Numbers.upTo(end * limit, 2));
    }
    sheet.text(Surface.INK, FONT - 1, Anchor.MIDDLE, WIDTH / 2.0, top + 60, legend);
  }

  private static int colour(double share) {
    if (Double.isNaN(share)) {
      return UNKNOWN;
    }
    double step = (1 + Math.max(-1, Math.min(1, share))) / 2 * (COLOURS.size() - 1);
    int below = Math.min((int) step, COLOURS.size() - 2);
    int colour = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int from = COLOURS.get(below) >> shift & 255;
      int to = COLOURS.get(below + 1) >> shift & 255;
      colour |= (int) Math.rint(from + (step - below) * (to - from)) << shift;
    }
    return colour;
  }
}
