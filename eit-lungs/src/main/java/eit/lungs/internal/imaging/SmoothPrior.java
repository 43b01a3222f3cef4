package eit.lungs.internal.imaging;

import eit.fem.internal.dense.Dense;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;

/**
 * The default method: the posterior mean under a smooth Gaussian prior that fades towards the skin,
 * with the chest's expansion counted as an error of the data.
 *
 * <p>The constants were chosen on the simulated chests for tuning, among values that keep the
 * images of real recordings sane.
 */
final class SmoothPrior {
  /** The model's error and the noise in each reading, as a share of the summed variances. */
  static final double NOISE = 1.2e-3;

  /** The prior's correlation length, and the depth over which it fades, in radii. */
  private static final double LENGTH = 0.22;

  private static final double CHEST_WALL = 0.33;

  /** What the expansion adds to the readings' variance, as a share of the image's. */
  private static final double EXPANSION = 0.5;

  private SmoothPrior() {}

  static Moments moments(Sensitivity sensitivity, Sensitivity.Cells cells, Grid grid) {
    double[][] answers =
        Dense.transposeTimes(
            bumps(cells.centres(), grid), cells.answers().toArray(double[][]::new));
    double[][] signal = Dense.gram(answers);
    Moments.add(signal, Dense.gram(sensitivity.expansions()), EXPANSION * Moments.trace(signal));
    List<Coordinate> pixels = IntStream.range(0, grid.size()).mapToObj(grid::centre).toList();
    return new Moments(Dense.transpose(Dense.times(bumps(pixels, grid), answers)), signal);
  }

  /** Returns each point's values of the Gaussian bumps whose random sum is the prior. */
  private static double[][] bumps(List<Coordinate> points, Grid grid) {
    Envelope box = grid.outline().getEnvelopeInternal();
    double length = LENGTH * grid.radius();
    IndexedFacetDistance skin = new IndexedFacetDistance(grid.outline());
    IndexedPointInAreaLocator body = new IndexedPointInAreaLocator(grid.outline());
    double[][] bumps = new double[points.size()][];
    for (int i = 0; i < bumps.length; i++) {
      Coordinate point = points.get(i);
      double depth =
          body.locate(point) == Location.INTERIOR
              ? skin.distance(grid.outline().getFactory().createPoint(point))
              : 0;
      double fading = Math.min(1, depth / (CHEST_WALL * grid.radius()));
      double[] across = along(point.x - box.centre().x, box.getWidth(), length);
      double[] up = along(point.y - box.centre().y, box.getHeight(), length);
      bumps[i] = new double[across.length * up.length];
      for (int k = 0; k < bumps[i].length; k++) {
        bumps[i][k] = fading * across[k % across.length] * up[k / across.length];
      }
    }
    return bumps;
  }

  private static double[] along(double offset, double extent, double length) {
    double step = length / 1.2;
    double[] values = new double[(int) (extent / step) + 3];
    for (int k = 0; k < values.length; k++) {
      double distance = (offset - step * (k - (values.length - 1) / 2.0)) / length;
      values[k] = Math.exp(-distance * distance);
    }
    return values;
  }
}
