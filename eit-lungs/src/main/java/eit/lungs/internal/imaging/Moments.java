package eit.lungs.internal.imaging;

import eit.fem.internal.dense.Dense;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What a linear estimate x = K (S + λI)⁻¹ y is made from. Both methods have this form, and differ
 * in what they expect of the image.
 */
public final class Moments {
  /** Kᵀ: for each reading, its covariance with each pixel. */
  final double[][] cross;

  /** S: the covariance of the readings without their noise. */
  final double[][] signal;

  Moments(double[][] cross, double[][] signal) {
    this.cross = cross;
    this.signal = signal;
  }

  /** Returns S + λI, with λ as a share of the trace of S. */
  double[][] covariance(double share) {
    double noise = share * trace(signal);
    double[][] sum = Arrays.stream(signal).map(double[]::clone).toArray(double[][]::new);
    for (int i = 0; i < sum.length; i++) {
      sum[i][i] += noise;
    }
    return sum;
  }

  /** Adds the multiple of a covariance that has the given trace. */
  public static void add(double[][] sum, double[][] part, double trace) {
    double factor = trace / trace(part);
    for (int i = 0; i < part.length; i++) {
      Dense.addScaled(sum[i], factor, part[i]);
    }
  }

  public static double trace(double[][] matrix) {
    return IntStream.range(0, matrix.length).mapToDouble(i -> matrix[i][i]).sum();
  }
}
