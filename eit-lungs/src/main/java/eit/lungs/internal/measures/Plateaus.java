package eit.lungs.internal.measures;

import eit.inverse.internal.Vectors;

/** Cuts a series into a given number of level runs, with the least sum of squares. */
public final class Plateaus {
  private Plateaus() {}

  /**
   * Returns where each run starts, and then the series' length. Each run has two values or more.
   */
  public static int[] of(double[] levels, int runs) {
    int n = levels.length;
    double[] sums = new double[n + 1];
    for (int i = 0; i < n; i++) {
      sums[i + 1] = sums[i] + levels[i];
    }
    // The least squares are where Σ (a run's sum)² / its length is greatest.
    double[] gains = Vectors.filled(n + 1, Double.NEGATIVE_INFINITY);
    gains[0] = 0;
    int[][] starts = new int[runs][n + 1];
    for (int run = 0; run < runs; run++) {
      for (int to = n; to >= 0; to--) {
        gains[to] = Double.NEGATIVE_INFINITY;
        for (int from = 0; from + 2 <= to; from++) {
          double sum = sums[to] - sums[from];
          double gain = gains[from] + sum * sum / (to - from);
          if (gain > gains[to]) {
            gains[to] = gain;
            starts[run][to] = from;
          }
        }
      }
    }
    int[] cuts = new int[runs + 1];
    cuts[runs] = n;
    for (int run = runs - 1; run >= 0; run--) {
      cuts[run] = starts[run][cuts[run + 1]];
    }
    return cuts;
  }
}
