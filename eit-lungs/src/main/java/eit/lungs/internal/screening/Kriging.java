package eit.lungs.internal.screening;

import eit.fem.internal.dense.Cholesky;
import eit.fem.internal.dense.Dense;
import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * Predicts some of a frame's relative changes from the others, as their conditional mean under a
 * Gaussian law. With the precision Q, the missing ones are −Q_MM⁻¹ Q_MS y_S. Safe for several
 * threads.
 */
final class Kriging {
  /** Readings may fail in ever new combinations, and only this many are remembered. */
  private static final int REMEMBERED = 200;

  /** A frame needs this share of its readings. */
  private static final double NEEDED = 0.25;

  private final double[][] precision;
  private final double meanPrecision;
  private final Map<BitSet, Cholesky> factors = new ConcurrentHashMap<>();

  Kriging(double[][] covariance) {
    precision = Cholesky.of(covariance).inverse();
    meanPrecision =
        IntStream.range(0, precision.length).mapToDouble(i -> precision[i][i]).sum()
            / precision.length;
  }

  /** Returns the readings that are NaN or in a set. */
  static BitSet missing(double[] frame, BitSet known) {
    BitSet missing = (BitSet) known.clone();
    for (int row = 0; row < frame.length; row++) {
      if (!Double.isFinite(frame[row])) {
        missing.set(row);
      }
    }
    return missing;
  }

  /** Returns whether a frame can do without these readings. */
  boolean canFill(BitSet missing) {
    return precision.length - missing.cardinality() >= NEEDED * precision.length;
  }

  /** Returns the frame with these readings predicted. */
  double[] fill(double[] frame, BitSet missing) {
    double[] filled = frame.clone();
    int[] rows = missing.stream().toArray();
    if (rows.length > 0) {
      double[] pull = new double[rows.length];
      for (int row : rows) {
        filled[row] = 0;
      }
      for (int i = 0; i < rows.length; i++) {
        pull[i] = -Dense.dot(filled, precision[rows[i]]);
      }
      double[] predicted = factor(missing).solve(pull);
      for (int i = 0; i < rows.length; i++) {
        filled[rows[i]] = predicted[i];
      }
    }
    return filled;
  }

  /** Returns the χ² of white noise of a size in so many readings. */
  double ofNoise(double noise, double readings) {
    return noise * noise * readings * meanPrecision;
  }

  /** Returns Q y for each frame, whose product with y is its χ². */
  double[][] gradients(double[]... frames) {
    return Dense.times(frames, precision);
  }

  /** Returns by how much χ² falls when some readings are predicted, given Q y. */
  double relief(double[] gradient, BitSet rows) {
    double[] whitened =
        factor(rows).solveLower(rows.stream().mapToDouble(row -> gradient[row]).toArray());
    return Dense.dot(whitened, whitened);
  }

  private Cholesky factor(BitSet rows) {
    if (factors.size() > REMEMBERED) {
      factors.clear();
    }
    return factors.computeIfAbsent(
        (BitSet) rows.clone(),
        unused -> Cholesky.of(Dense.submatrix(precision, rows.stream().toArray())));
  }
}
