package eit.inverse.tomography.internal.electrodes;

import eit.fem.internal.dense.Dense;
import eit.fem.internal.dense.Svd;
import eit.fem.internal.model.Lazy;
import eit.inverse.internal.Vectors;
import eit.inverse.tomography.internal.misfit.Cause;
import eit.inverse.tomography.internal.misfit.Robust;
import eit.inverse.tomography.internal.misfit.Source;
import eit.inverse.tomography.internal.physics.Baseline;
import eit.inverse.tomography.internal.unknowns.Block;
import eit.inverse.tomography.internal.unknowns.SmoothField;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the model gets wrong of a change since the reference. Reciprocity cannot show it, as it is
 * reciprocal too. How badly the model fits the reference says how far to trust it with the change,
 * unless the change is just what a smooth image would cause, as when gains alone are to blame.
 *
 * @param mismatch from 0 for a good model to 1 for one that is as poor as any
 * @param sources the errors to allow for
 */
record ModelError(double mismatch, List<Source> sources) {
  static final ModelError NONE = new ModelError(0, List.of());

  /** A model that misses the reference by this much is poor, and by the second as poor as any. */
  static final double POOR = 0.15;

  private static final double LARGEST_MISS = 0.35;

  /** Then the error in each value is this share of a typical value's relative change. */
  private static final double LARGEST_ERROR = 0.3;

  /** A change is as rough as any if smooth images leave this share of it, beyond its noise. */
  private static final double ROUGHEST = 0.05;

  /** They span this many patterns for each electrode. */
  private static final int PATTERNS_PER_ELECTRODE = 4;

  /** Judges a change whose rows have the given noise. */
  static ModelError of(
      BodyFit fit, Rows rows, double[] change, RowNoise noise, Lazy<SmoothField> field) {
    if (fit.miss() <= POOR) {
      return NONE;
    }
    double[] sizes = sizes(rows, fit.baseline());
    double[] relative =
        IntStream.range(0, sizes.length)
            .mapToDouble(row -> noise.outlierVariance[row] > 0 ? 0 : change[row] / sizes[row])
            .toArray();
    double byReference = Math.min(1, (fit.miss() - POOR) / (LARGEST_MISS - POOR));
    double roughness = roughness(fit.baseline(), rows, sizes, relative, noise, field.get());
    double mismatch = Math.min(byReference, roughness / ROUGHEST);
    return new ModelError(
        mismatch,
        List.of(
            Source.fixed(
                Cause.MISMATCH,
                List.of(sizes),
                LARGEST_ERROR * mismatch * Robust.deviation(relative))));
  }

  /** Returns the size of each value, with its gain. None is near 0. */
  static double[] sizes(Rows rows, Baseline baseline) {
    double[] model = rows.withoutGains(rows.observation().apply(baseline.matrix()));
    double floor = BodyFit.FLOOR * Robust.median(model);
    return Vectors.product(
        rows.gains(), Arrays.stream(model).map(value -> Math.hypot(value, floor)).toArray());
  }

  /** Returns the share of a relative change that the strongest patterns of an image leave. */
  private static double roughness(
      Baseline baseline,
      Rows rows,
      double[] sizes,
      double[] relative,
      RowNoise noise,
      SmoothField field) {
    Block cells = field.of(1);
    double[] scale =
        IntStream.range(0, sizes.length)
            .mapToDouble(row -> noise.outlierVariance[row] > 0 ? 0 : 1 / sizes[row])
            .toArray();
    double[][] slopes =
        Arrays.stream(cells.at(new double[cells.size()]).jacobian(baseline.state()))
            .map(slope -> Vectors.product(scale, rows.observation().apply(slope)))
            .toArray(double[][]::new);
    double[][] patterns = Svd.of(slopes).right();
    double[][] strong =
        Arrays.copyOf(
            patterns,
            Math.min(patterns.length, PATTERNS_PER_ELECTRODE * baseline.contacts().length));
    double left =
        Math.pow(
            Dense.norm(
                Vectors.minus(
                    relative, Dense.transposeTimes(strong, Dense.times(strong, relative)))),
            2);
    double expected = Math.pow(Dense.norm(Vectors.product(scale, noise.deviations)), 2);
    return left > expected ? Math.sqrt(left - expected) / Dense.norm(relative) : 0;
  }
}
