package eit.lungs.internal.imaging;

import eit.fem.internal.dense.Cholesky;
import eit.fem.internal.dense.Dense;
import eit.inverse.internal.Vectors;
import java.util.Arrays;

/**
 * GREIT (Adler et al., Physiol Meas 30:S35, 2009): the matrix R that minimizes Σ ‖x̃ − R y‖² over
 * small targets near the belt's plane in a uniform 3D body, and over noise. The desired image x̃ of
 * a target is a disk about it. With equal weights on all pixels, R = X̃Yᵀ(YYᵀ + λI)⁻¹.
 */
final class Greit {
  /** How far above and below the belt the targets lie, in radii. */
  static final double REACH = 0.25;

  /** The desired disk's radius, and the width of its soft edge, in radii. */
  private static final double DISK = 0.2;

  private static final double EDGE = 0.04;
  private static final double NOISE_FIGURE = 0.5;
  private static final int BISECTIONS = 13;

  final Moments moments;

  /** λ, as a share of the trace of YYᵀ. */
  final double noise;

  Greit(Sensitivity sensitivity, Sensitivity.Cells targets, Grid grid) {
    // A target is a cell's answer over its size, and stands for as many as fit into the cell.
    double[][] answers = targets.answers().toArray(double[][]::new);
    double[][] desired = new double[answers.length][grid.size()];
    for (int t = 0; t < answers.length; t++) {
      for (int pixel = 0; pixel < grid.size(); pixel++) {
        double distance = grid.centre(pixel).distance(targets.centres().get(t)) / grid.radius();
        desired[t][pixel] = 1 / (1 + Math.exp((distance - DISK) / EDGE));
      }
    }
    moments =
        new Moments(
            Dense.transposeTimes(answers, desired),
            Dense.gram(answers, targets.sizes().stream().mapToDouble(size -> 1 / size).toArray()));
    double[] central = answers[targets.nearest(grid.outline().getCentroid().getCoordinate())];
    double least = 1e-10;
    double most = 1;
    for (int step = 0; step < BISECTIONS; step++) {
      double middle = Math.sqrt(least * most);
      if (noiseFigure(matrix(middle), central) > NOISE_FIGURE) {
        least = middle;
      } else {
        most = middle;
      }
    }
    noise = Math.sqrt(least * most);
    // The paper leaves the unit open. Here a uniform change has its true size as the image's mean.
    double[] uniform =
        Vectors.product(sensitivity.voltages(), Ratios.weights(sensitivity.voltages()));
    double mean = Arrays.stream(Dense.transposeTimes(matrix(noise), uniform)).sum() / grid.size();
    Arrays.stream(moments.cross).forEach(row -> Dense.scale(row, 1 / mean));
  }

  /**
   * Returns the data's ratio of signal to white noise over the image's, for a target.
   *
   * @param matrix Rᵀ
   */
  private static double noiseFigure(double[][] matrix, double[] target) {
    double squares = Arrays.stream(matrix).mapToDouble(row -> Dense.dot(row, row)).sum();
    double imageNoise = Math.sqrt(squares / matrix[0].length);
    return meanMagnitude(target) * imageNoise / meanMagnitude(Dense.transposeTimes(matrix, target));
  }

  private double[][] matrix(double share) {
    return Cholesky.of(moments.covariance(share)).solve(moments.cross);
  }

  private static double meanMagnitude(double[] values) {
    return Arrays.stream(values).map(Math::abs).sum() / values.length;
  }
}
