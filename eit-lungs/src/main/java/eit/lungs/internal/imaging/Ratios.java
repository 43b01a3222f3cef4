package eit.lungs.internal.imaging;

import eit.inverse.internal.Vectors;
import eit.inverse.tomography.internal.misfit.Robust;
import java.util.Arrays;

/**
 * Changes relative to a reference, in which a reading's gain and most of the body's shape cancel.
 */
public final class Ratios {
  /**
   * Readings under this share of the median one count less, so that none blows up. It is below all
   * of the adjacent protocol's, which must have the same weight in the data as in the model.
   */
  private static final double FLOOR = 0.1;

  private Ratios() {}

  /** Returns the factor on each reading's change: 1/U, but falling to 0 with U. NaN stays. */
  public static double[] weights(double[] reference) {
    double floor = FLOOR * Robust.median(reference);
    return Arrays.stream(reference).map(u -> u / Math.max(u * u, floor * floor)).toArray();
  }

  /**
   * Returns ln(U/U_ref) under the same weights, for large changes. It is NaN where signs differ.
   */
  public static double[] logarithms(double[] voltages, double[] reference) {
    double[] changes = Vectors.product(reference, weights(reference));
    Arrays.setAll(changes, row -> changes[row] * Math.log(voltages[row] / reference[row]));
    return changes;
  }
}
