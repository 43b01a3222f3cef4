package eit.inverse.tomography.internal.image;

import eit.fem.internal.dense.Dense;
import eit.inverse.Start;
import eit.inverse.Step;
import eit.inverse.internal.Vectors;
import eit.inverse.tomography.Settings;
import eit.inverse.tomography.internal.frame.Frame;
import eit.inverse.tomography.internal.image.Stages.Ending;
import eit.inverse.tomography.internal.image.Stages.Stage;
import eit.inverse.tomography.internal.misfit.DataMisfit;
import eit.inverse.tomography.internal.misfit.ReducedMisfit;
import eit.inverse.tomography.internal.solver.History;
import eit.inverse.tomography.internal.unknowns.Prediction;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Images by the two-point gradient method. It chooses where their {@link Stages} start: at the
 * empty image or at the last frame's, and after a {@link Climb} where one helps.
 */
public final class GradientImaging implements ImageMethod {
  /** A frame starts from the last one if that leaves no more than this share of its signal. */
  private static final double ALIKE = 0.3;

  /** And if its signal has this many times the energy of its errors. */
  private static final double CLEAR = 3;

  /**
   * If it takes no {@link Climb}, it keeps this share of the dual iterate, so that even a small
   * change makes it take some steps, and so that what the data no longer call for fades.
   */
  private static final double KEPT = 0.85;

  /** It keeps the last one's norm until the data have moved by this share since that was made. */
  private static final double STALE = 0.5;

  private final ImageSpace space;
  private final Settings settings;
  private final Stages stages;

  /** How the last run ended. Its image does not hold this, as a program may keep many images. */
  private @Nullable Ending last;

  /** Takes the unknowns, and a series' first frame. */
  public GradientImaging(ImageSpace space, Settings settings, Frame first) {
    this.space = space;
    this.settings = settings;
    stages = new Stages(space, settings, first);
  }

  @Override
  public Image image(ReducedMisfit misfit, @Nullable Image previous, History history) {
    if (previous != null
        && previous.resumption().isPresent()
        && settings.preset() == Settings.Preset.DEFAULT
        && isAlike(misfit, previous)) {
      return resumed(misfit, previous, history);
    }
    last = null;
    Stage first = stages.first(misfit);
    DataNorm norm = first.norm();
    ContrastOperator operator = new ContrastOperator(space.unknowns(), misfit, norm.weights());
    double[] empty = new double[space.unknowns().size()];
    double noise = stages.delta(first);
    Start start = Start.at(empty);
    if (climbs(history)
        && norm.size() > stages.tau() * noise
        && Vectors.largest(space.unknowns().origin()) == 0) {
      start =
          Climb.fromEmpty(
                  first.penalty(),
                  space.bounds(),
                  operator.linearize(empty),
                  operator.data(),
                  noise)
              .map(climb -> enter(climb, empty, norm.size(), history))
              .orElse(start);
    }
    return finish(misfit, first, start, history);
  }

  /** The errors add about 1 for each row to a squared norm. Faint data always start afresh. */
  private static boolean isAlike(ReducedMisfit misfit, Image previous) {
    double[] residual = misfit.residual(previous.comparison());
    double errors = residual.length;
    double signal = Dense.dot(misfit.target(), misfit.target()) - errors;
    return signal > CLEAR * errors
        && Dense.dot(residual, residual) - errors < ALIKE * ALIKE * signal;
  }

  /** Goes on from an earlier frame's image, with as much of its run as still holds. */
  private Image resumed(ReducedMisfit misfit, Image previous, History history) {
    Image.Resumption from = previous.resumption().orElseThrow();
    Ending end = last != null && last.dual() == from.dual() ? last : null;
    Prediction at = end == null ? space.unknowns().at(previous.contrast()) : end.prediction();
    Optional<ReducedMisfit> madeFor =
        Optional.ofNullable(end)
            .flatMap(known -> known.stage().madeFor())
            .filter(
                old ->
                    old.rows() == misfit.rows()
                        && Dense.norm(Vectors.minus(misfit.target(), old.target()))
                            < STALE * Dense.norm(misfit.target()));
    DataNorm norm =
        end != null && madeFor.isPresent()
            ? end.stage().norm().withData(misfit.target(), misfit.residual(at.matrix()))
            : stages.normAt(misfit, at);
    ContrastOperator operator = new ContrastOperator(space.unknowns(), misfit, norm.weights());
    Stage stage =
        new Stage(
            end == null ? stages.penalty(from.height(), operator) : end.stage().penalty(),
            from.height(),
            norm,
            Optional.of(madeFor.orElse(misfit)),
            true);
    ContrastOperator.At there = operator.at(at);
    double[] data = operator.data();
    Start start = Start.at(new double[from.dual().length]).from(Vectors.times(KEPT, from.dual()));
    if (climbs(history)) {
      DataMisfit earlier = previous.misfit().whole();
      double[] before =
          earlier.observation().isSameAs(misfit.whole().observation())
              ? Dense.times(norm.weights(), misfit.withData(earlier.data()).target())
              : there.value();
      double residual = Dense.norm(Vectors.minus(there.value(), data));
      start =
          Climb.fromLast(from.dual(), previous.contrast(), there, before, data)
              .map(climb -> enter(climb, from.dual(), residual, history))
              .orElse(start);
    }
    return finish(misfit, stage, start, history);
  }

  private Image finish(ReducedMisfit misfit, Stage first, Start start, History history) {
    Stages.Result result = stages.run(misfit, first, start, history);
    last = space.seedsShapes() ? null : result.ending();
    return result.image();
  }

  /** Only a penalty with a threshold needs a {@link Climb}, and the proof does not cover one. */
  private boolean climbs(History history) {
    Settings.Penalty penalty = settings.penalty().orElseThrow();
    return (penalty == Settings.Penalty.TV || penalty == Settings.Penalty.L1)
        && settings.preset() == Settings.Preset.DEFAULT
        && history.remaining(stages.iterationLimit()) > 0;
  }

  private static Start enter(Climb climb, double[] from, double residual, History history) {
    history.dualIterate(from);
    history.proceed(new Step(0, residual, 0, climb.length(), 0, 0));
    return Start.at(new double[from.length]).from(climb.dual());
  }
}
