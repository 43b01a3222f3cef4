package eit.inverse.tomography.internal.electrodes;

import eit.fem.Protocol;
import eit.fem.internal.dense.Dense;
import eit.fem.internal.dense.Spectrum;
import eit.fem.internal.dense.VectorKey;
import eit.fem.internal.model.Observation;
import eit.fem.internal.model.Symmetric;
import eit.inverse.internal.Vectors;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The weighted least-squares fit of a symmetric matrix R to the rows wᵀRc of a protocol with many
 * electrodes, by conjugate gradients. It holds nothing larger than R.
 *
 * <p>Were each drive c read with each pattern w, all with one weight, the normal equations would be
 * N₀R = ½(CRW + WRC), with C = Σccᵀ and W = Σwwᵀ. That is diagonal in a basis in which C and W both
 * are, and serves as the preconditioner.
 */
final class SymmetricFit {
  /** An eigenvalue below this share of the largest belongs to patterns that are never used. */
  private static final double UNUSED = 1e-11;

  /** The fit ends once some steps together gain less than a share of what is left. */
  private static final int WINDOW = 10;

  private static final double SETTLED = 1e-8;
  private static final double ROUNDING = 1e-22;
  private static final int MOST_STEPS = 3000;

  private final Observation observation;
  private final double[] precisions;
  private final double[][] basis;

  /** The reciprocals of N₀'s diagonal in that basis. */
  private final double[][] reciprocals;

  SymmetricFit(Protocol protocol, Observation observation, double[] precisions) {
    this.observation = observation;
    this.precisions = precisions;
    double[][] drives = moments(protocol, row -> Rows.currents(protocol, row));
    double[][] readings = moments(protocol, row -> Rows.weights(protocol, row));
    double[][] both = new double[drives.length][];
    Arrays.setAll(both, l -> Vectors.plus(drives[l], 1, readings[l]));
    Spectrum sum = Spectrum.ofSymmetric(both);
    double[][] unit =
        IntStream.range(0, both.length)
            .filter(k -> sum.values()[k] > UNUSED * sum.values()[0])
            .mapToObj(k -> Vectors.times(1 / Math.sqrt(sum.values()[k]), sum.vectors()[k]))
            .toArray(double[][]::new);
    Spectrum driven = Spectrum.ofSymmetric(Dense.timesTransposed(Dense.times(unit, drives), unit));
    basis = Dense.times(driven.vectors(), unit);
    double[] a = driven.values();
    reciprocals = new double[a.length][a.length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < a.length; j++) {
        double diagonal = a[i] * (1 - a[j]) + a[j] * (1 - a[i]);
        reciprocals[i][j] = diagonal > Math.sqrt(UNUSED) ? 1 / diagonal : 0;
      }
    }
  }

  /** Returns what the best matrix leaves of some values. */
  double[] residual(double[] values) {
    // Even weights converge far sooner, and rows that check each other mostly have like weights.
    double[] even = Vectors.filled(values.length, 1);
    return residual(residual(values, even, values), precisions, values);
  }

  private double[] residual(double[] start, double[] precisions, double[] values) {
    double[] left = start.clone();
    double[] direction = new double[observation.width()];
    double[] gains = Vectors.filled(WINDOW, Double.POSITIVE_INFINITY);
    double rounding = ROUNDING * Dense.dot(values, Vectors.product(precisions, values));
    double before = 1;
    for (int step = 0; step < MOST_STEPS; step++) {
      double[] weighted = Vectors.product(precisions, left);
      double square = Dense.dot(left, weighted);
      double[] gradient = observation.transpose(weighted);
      double[] better = precondition(gradient);
      double now = Dense.dot(gradient, better);
      if (!(now > 0 && square > rounding && Arrays.stream(gains).sum() > SETTLED * square)) {
        break;
      }
      direction = Vectors.plus(better, now / before, direction);
      double[] seen = observation.apply(direction);
      double pull = Dense.dot(seen, weighted);
      double length = pull / Dense.dot(seen, Vectors.product(precisions, seen));
      Dense.addScaled(left, -length, seen);
      gains[step % WINDOW] = length * pull;
      before = now;
    }
    return left;
  }

  private double[] precondition(double[] packed) {
    double[][] inBasis =
        Dense.symmetricProduct(Dense.times(basis, Symmetric.unpack(packed)), basis);
    Arrays.setAll(inBasis, i -> Vectors.product(inBasis[i], reciprocals[i]));
    return Symmetric.pack(Dense.transposeTimes(basis, Dense.times(inBasis, basis)));
  }

  /** Returns Σ patternᵀ pattern over the rows, scaled to the trace 1. */
  private static double[][] moments(Protocol protocol, IntFunction<double[]> pattern) {
    Map<VectorKey, Integer> uses = new LinkedHashMap<>();
    for (int row = 0; row < protocol.size(); row++) {
      uses.merge(new VectorKey(pattern.apply(row)), 1, Integer::sum);
    }
    double[][] patterns = uses.keySet().stream().map(VectorKey::vector).toArray(double[][]::new);
    double[] counts = uses.values().stream().mapToDouble(Integer::doubleValue).toArray();
    double trace =
        IntStream.range(0, counts.length)
            .mapToDouble(k -> counts[k] * Dense.dot(patterns[k], patterns[k]))
            .sum();
    return Dense.gram(patterns, Vectors.times(1 / trace, counts));
  }
}
