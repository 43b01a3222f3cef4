package eit.inverse.tomography.internal.electrodes;

import eit.fem.internal.dense.Cholesky;
import eit.fem.internal.dense.Dense;
import eit.fem.internal.model.Lazy;
import eit.inverse.internal.Vectors;
import eit.inverse.tomography.Settings;
import eit.inverse.tomography.internal.misfit.Covariance;
import eit.inverse.tomography.internal.misfit.DataMisfit;
import eit.inverse.tomography.internal.misfit.ErrorModel;
import eit.inverse.tomography.internal.misfit.Robust;
import eit.inverse.tomography.internal.physics.Baseline;
import eit.inverse.tomography.internal.setup.Hypothesis;
import eit.inverse.tomography.internal.setup.SetUpSearch;
import eit.inverse.tomography.internal.unknowns.Block;
import eit.inverse.tomography.internal.unknowns.Prediction;
import eit.inverse.tomography.internal.unknowns.SmoothField;
import eit.inverse.tomography.internal.unknowns.WallShift;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The homogeneous body of a series, with the set-up that the evidence asks for.
 *
 * @param baseline the body
 * @param uncertain changes of the packed matrix as large as the doubt in that set-up
 * @param miss the typical relative error of the model in a value, beyond what reciprocity shows
 * @param jaggedness of those errors; see {@link Rows#jaggedness}
 * @param ambiguous whether a tall body and a conductive core may stand in for each other
 */
record BodyFit(
    Baseline baseline,
    List<double[]> uncertain,
    double miss,
    double jaggedness,
    boolean ambiguous) {
  /** A reference that the model misses by less needs no better set-up, as its errors cancel. */
  static final double GOOD = 0.02;

  /** For its relative error, a value counts as at least this share of the median. */
  static final double FLOOR = 0.3;

  /** Below this {@link Rows#jaggedness}, the electrodes are in place. */
  static final double IN_PLACE = 0.005;

  /** A reference's set-up must explain all but this share of the miss, or the cause is another. */
  private static final double EXPLAINED = 0.4;

  private static final double LARGEST_LEFT = 0.05;

  /** Fits a reference, or else a series' first frame. */
  static BodyFit of(
      HomogeneousFit fit,
      Rows rows,
      double[] voltages,
      RowNoise noise,
      boolean isReference,
      Settings settings,
      Lazy<WallShift> wall,
      Lazy<SmoothField> inside) {
    Baseline even = fit.fit(rows, voltages);
    BodyFit meshed = judge(even, List.of(), false, rows, voltages, noise);
    boolean forced = settings.geometry() == Settings.Geometry.FIT;
    // Known regions judge the set-up of a lone frame far better than a smooth field can.
    boolean regions = !isReference && settings.unknowns().orElse(null) == Settings.Unknowns.REGIONS;
    if (regions
        || (!forced
            && (!SetUpSearch.affords(even.physics().mesh())
                || (isReference && meshed.miss < GOOD)))) {
      return meshed;
    }
    Covariance covariance =
        noise
            .covariance(rows)
            .plus(ErrorModel.discretization(rows.observation(), even).stream().toList());
    DataMisfit misfit =
        new DataMisfit(rows.observation(), new double[even.matrix().length], voltages, covariance);
    Optional<Lazy<SmoothField>> field = isReference ? Optional.empty() : Optional.of(inside);
    SetUpSearch search = new SetUpSearch(settings, wall, misfit, voltages);
    BodyFit best =
        search
            .improve(
                Hypothesis.asMeshed(even, fit.blocks(), field),
                new double[0],
                true,
                isReference || meshed.jaggedness > IN_PLACE)
            .map(found -> of(found, rows, voltages, noise))
            .orElse(meshed);
    return !isReference || forced || best.miss < Math.min(EXPLAINED * meshed.miss, LARGEST_LEFT)
        ? best
        : meshed;
  }

  /** Returns the body that was found, without its field. */
  private static BodyFit of(
      SetUpSearch.Fitted found, Rows rows, double[] voltages, RowNoise noise) {
    Prediction even = found.hypothesis().withoutField(found.fit().point());
    int size = even.point().length;
    int from = found.hypothesis().core().stream().mapToInt(Block::size).sum();
    // The slopes are the even body's, as a field that mimics a height would distort them.
    double[][] slopes = Arrays.copyOfRange(even.jacobian(), from, size);
    double[][] precision =
        Dense.submatrix(even.prior().curvature(), IntStream.range(from, size).toArray());
    return judge(
        new Baseline(found.hypothesis().baseline().physics(), even.state()),
        List.of(Cholesky.of(precision).solveLower(slopes)),
        found.ambiguous(),
        rows,
        voltages,
        noise);
  }

  private static BodyFit judge(
      Baseline body,
      List<double[]> uncertain,
      boolean ambiguous,
      Rows rows,
      double[] voltages,
      RowNoise noise) {
    double[] model = rows.observation().apply(body.matrix());
    return new BodyFit(
        body,
        uncertain,
        miss(rows, voltages, noise.deviations, body),
        rows.jaggedness(model, Vectors.minus(voltages, model)),
        ambiguous);
  }

  /**
   * Returns the deviation of the values' relative errors beyond some noise, by their ninth decile.
   */
  static double miss(Rows rows, double[] voltages, double[] deviations, Baseline body) {
    double[] model = rows.observation().apply(body.matrix());
    double floor = FLOOR * Robust.median(model);
    double[] misses = new double[model.length];
    Arrays.setAll(
        misses,
        row ->
            Math.sqrt(
                    Math.max(
                        0,
                        Math.pow(voltages[row] - model[row], 2) - Math.pow(3 * deviations[row], 2)))
                / Math.hypot(model[row], floor));
    return Robust.quantile(misses, 0.9) / 1.645;
  }
}
