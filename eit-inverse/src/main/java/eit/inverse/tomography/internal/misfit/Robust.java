package eit.inverse.tomography.internal.misfit;

import eit.inverse.internal.Vectors;
import java.util.Arrays;
import org.apache.commons.math3.util.KthSelector;

/** Sizes of a set of values that a few wild ones do not change. */
public final class Robust {
  /** The median magnitude of a standard normal variable. */
  private static final double NORMAL_MEDIAN = 0.6745;

  private Robust() {}

  /** Returns the magnitude below which the given share of the values lies, or NaN for none. */
  public static double quantile(double[] values, double share) {
    double[] sizes = new double[values.length];
    int count = 0;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        sizes[count++] = Math.abs(value);
      }
    }
    return count == 0
        ? Double.NaN
        : new KthSelector().select(Arrays.copyOf(sizes, count), null, (int) (share * count));
  }

  /** Returns the median magnitude. NaN values are passed over. */
  public static double median(double[] values) {
    return quantile(values, 0.5);
  }

  /** Returns the standard deviation of mostly normal values with mean 0. */
  public static double deviation(double[] values) {
    return median(values) / NORMAL_MEDIAN;
  }

  /**
   * Returns the factors |error|^(1 − s/2) on the deviations, which make least squares an ℓˢ fit.
   * They are 1 at the typical error below s = 2, and at the largest one above.
   *
   * @param count so many of the first errors tell what is typical
   * @param floor below s = 2, errors below this share of the typical one count as equal
   */
  public static double[] reweighting(double[] errors, int count, double s, double floor) {
    double scale = s < 2 ? deviation(Arrays.copyOf(errors, count)) : Vectors.largest(errors);
    double least = s < 2 ? floor : 0.1;
    return Arrays.stream(errors)
        .map(error -> scale > 0 ? Math.pow(Math.max(Math.abs(error) / scale, least), 1 - s / 2) : 1)
        .toArray();
  }
}
