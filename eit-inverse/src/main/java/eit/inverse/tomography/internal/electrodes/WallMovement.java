package eit.inverse.tomography.internal.electrodes;

import eit.fem.internal.dense.Dense;
import eit.fem.internal.model.Lazy;
import eit.inverse.Box;
import eit.inverse.internal.Vectors;
import eit.inverse.tomography.Settings;
import eit.inverse.tomography.internal.misfit.Cause;
import eit.inverse.tomography.internal.misfit.Covariance;
import eit.inverse.tomography.internal.misfit.DataMisfit;
import eit.inverse.tomography.internal.misfit.ErrorModel;
import eit.inverse.tomography.internal.misfit.Robust;
import eit.inverse.tomography.internal.misfit.Source;
import eit.inverse.tomography.internal.physics.Baseline;
import eit.inverse.tomography.internal.setup.Hypothesis;
import eit.inverse.tomography.internal.setup.SetUpSearch;
import eit.inverse.tomography.internal.unknowns.Block;
import eit.inverse.tomography.internal.unknowns.GlobalFactor;
import eit.inverse.tomography.internal.unknowns.LogContacts;
import eit.inverse.tomography.internal.unknowns.SmoothField;
import eit.inverse.tomography.internal.unknowns.WallShift;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The wall's movement since the reference, to first order. Without a reference it is a misplacement
 * that was too slight for the {@link SetUpSearch} to see behind an unknown inside.
 *
 * @param change of the rows since the reference, or else from the baseline's
 * @param errors those of the change
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record WallMovement(
    Baseline baseline,
    Rows rows,
    double[] change,
    boolean sinceReference,
    Supplier<Covariance> errors,
    Settings settings,
    Lazy<WallShift> wall,
    Lazy<SmoothField> field)
    implements ErrorModel.Movement {
  /** A change of less {@link Rows#jaggedness} holds no movement. */
  private static final double STILL = 0.002;

  /** The share of a movement's signal in each value that its first order misses. */
  private static final double BEYOND_FIRST_ORDER = 0.05;

  /** The deviation of the ln κ that causes a change, over a typical value's relative change. */
  private static final double FIELD_PER_CHANGE = 5;

  /** The deviation of a {@link WallShift} that is suspected and that the data do not show. */
  private static final double LEAST_SHIFT = 0.1;

  @Override
  public List<Source> sources(boolean suspected) {
    if (!isPossible()) {
      return List.of();
    }
    OptionalDouble shift = sinceReference ? shown() : OptionalDouble.empty();
    if (shift.isEmpty() && !suspected) {
      return List.of();
    }
    double[][] slopes = wall.get().at(new double[wall.get().size()]).jacobian(baseline.state());
    List<double[]> shapes = Arrays.stream(slopes).map(rows.observation()::apply).toList();
    double[] squares = new double[change.length];
    shapes.forEach(shape -> Dense.addScaled(squares, 1, Vectors.product(shape, shape)));
    double level = shift.orElse(LEAST_SHIFT);
    return List.of(
        Source.fixed(Cause.MOVEMENT, shapes, level),
        Source.fixed(
            Cause.MISMATCH,
            List.of(Arrays.stream(squares).map(Math::sqrt).toArray()),
            BEYOND_FIRST_ORDER * level));
  }

  private boolean isPossible() {
    if (!sinceReference && baseline.medium().displacement().length > 0) {
      return false;
    }
    return switch (settings.geometry()) {
      case FIXED -> false;
      case FIT -> true;
      case AUTO ->
          SetUpSearch.affords(baseline.physics().mesh())
              && rows.jaggedness(rows.observation().apply(baseline.matrix()), change) >= STILL;
    };
  }

  /** Returns the deviation of the movement that a linear image asks for. */
  private OptionalDouble shown() {
    double[] sizes = ModelError.sizes(rows, baseline);
    double[] relative =
        IntStream.range(0, sizes.length).mapToDouble(row -> change[row] / sizes[row]).toArray();
    List<Block> core =
        List.of(
            new GlobalFactor(baseline.physics().degree()),
            new LogContacts(baseline.contacts().length, Box.unbounded(), 0));
    DataMisfit misfit = new DataMisfit(rows.observation(), baseline.matrix(), change, errors.get());
    // The linear model of a change errs ten times as much as the whole model does of the data.
    return new SetUpSearch(settings, wall, misfit, Vectors.times(10, change))
        .linearShift(
            Hypothesis.asMeshed(baseline, core, Optional.of(field))
                .withField(FIELD_PER_CHANGE * Robust.deviation(relative)));
  }
}
