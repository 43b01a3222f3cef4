package eit.lungs.internal.imaging;

import eit.inverse.internal.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;

/**
 * Pixels over an outline's bounding box, with the front (+y) at the top and the subject's left (+x)
 * on the viewer's right. An image is an array with a value for each pixel whose centre is inside.
 */
public final class Grid {
  private final Polygon outline;
  private final Envelope box;
  private final int side;
  private final double radius;

  /** The place of each inner pixel, counted row by row. */
  private final int[] places;

  /** Lays side × side pixels over an outline. */
  public Grid(Polygon outline, int side) {
    this.outline = outline;
    this.side = side;
    radius = Chest.radius(outline);
    box = outline.getEnvelopeInternal();
    IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(outline);
    places =
        IntStream.range(0, side * side)
            .filter(place -> locator.locate(centreOf(place)) == Location.INTERIOR)
            .toArray();
  }

  public Polygon outline() {
    return outline;
  }

  public int side() {
    return side;
  }

  /** Returns the number of pixels inside. */
  public int size() {
    return places.length;
  }

  /** Returns the radius of the disk that is as large as the outline. */
  public double radius() {
    return radius;
  }

  public Coordinate centre(int pixel) {
    return centreOf(places[pixel]);
  }

  /** Returns where a pixel's centre lies, from 0 at the subject's right to 1 at the left. */
  public double fromRight(int pixel) {
    return (places[pixel] % side + 0.5) / side;
  }

  /** Returns where a pixel's centre lies, from 0 at the front to 1 at the back. */
  public double fromFront(int pixel) {
    int row = places[pixel] / side;
    return (row + 0.5) / side;
  }

  /** Returns all side × side pixels row by row, with NaN outside. */
  public double[] square(double[] image) {
    double[] square = Vectors.filled(side * side, Double.NaN);
    for (int pixel = 0; pixel < places.length; pixel++) {
      square[places[pixel]] = image[pixel];
    }
    return square;
  }

  /** Returns the pixels of a square that are inside. */
  public double[] inside(double[] square) {
    return Arrays.stream(places).mapToDouble(place -> square[place]).toArray();
  }

  private Coordinate centreOf(int place) {
    int row = place / side;
    return new Coordinate(
        box.getMinX() + box.getWidth() * (place % side + 0.5) / side,
        box.getMaxY() - box.getHeight() * (row + 0.5) / side);
  }
}
