package eit.lungs.internal.imaging;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;

/**
 * GREIT's figures of merit for the image of a small target. Each is taken from the pixels that have
 * at least a quarter of the largest value, and lengths are in radii.
 *
 * @param offset the target's distance from the chest's centre
 * @param amplitude the image's sum over the target's strength
 * @param positionError how much nearer to the centre those pixels' centroid is than the target
 * @param resolution the root of their share of the chest's area
 * @param shapeDeformation their share outside the circle of the same area about their centroid
 * @param ringing the sum of the wrong sign outside that circle, over the sum inside it
 */
public record Merit(
    double offset,
    double amplitude,
    double positionError,
    double resolution,
    double shapeDeformation,
    double ringing) {
  /** Measures the image of a target that is more resistive than its surroundings. */
  static Merit of(double[] image, Grid grid, Coordinate target, double strength) {
    double quarter = Arrays.stream(image).max().orElseThrow() / 4;
    int[] bright = IntStream.range(0, image.length).filter(p -> image[p] >= quarter).toArray();
    Coordinate centroid =
        new Coordinate(
            Arrays.stream(bright).mapToDouble(p -> grid.centre(p).x).sum() / bright.length,
            Arrays.stream(bright).mapToDouble(p -> grid.centre(p).y).sum() / bright.length);
    double radius = grid.radius();
    double resolution = Math.sqrt((double) bright.length / image.length);
    double inside = 0;
    double wrong = 0;
    double strays = 0;
    for (int p = 0; p < image.length; p++) {
      if (grid.centre(p).distance(centroid) <= resolution * radius) {
        inside += image[p];
      } else {
        wrong -= Math.min(0, image[p]);
        strays += image[p] >= quarter ? 1 : 0;
      }
    }
    Coordinate middle = grid.outline().getCentroid().getCoordinate();
    return new Merit(
        target.distance(middle) / radius,
        Arrays.stream(image).sum() / strength,
        (target.distance(middle) - centroid.distance(middle)) / radius,
        resolution,
        strays / bright.length,
        wrong / inside);
  }
}
