package eit.inverse.tomography.internal.image;

import eit.fem.internal.dense.Dense;
import eit.inverse.Constants;
import eit.inverse.DataSpace;
import eit.inverse.Solution;
import eit.inverse.Start;
import eit.inverse.StopReason;
import eit.inverse.TwoPointGradient;
import eit.inverse.internal.Vectors;
import eit.inverse.tomography.Settings;
import eit.inverse.tomography.internal.frame.Frame;
import eit.inverse.tomography.internal.misfit.ErrorModel;
import eit.inverse.tomography.internal.misfit.ReducedMisfit;
import eit.inverse.tomography.internal.solver.GradientRun;
import eit.inverse.tomography.internal.solver.History;
import eit.inverse.tomography.internal.solver.MomentumRules;
import eit.inverse.tomography.internal.solver.Outcome;
import eit.inverse.tomography.internal.solver.Solvers;
import eit.inverse.tomography.internal.unknowns.Prediction;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Images by the two-point gradient method, in a few stages that share their dual iterate. The
 * {@link DataNorm} suits the images near the one at which it was made, so a strong contrast is
 * first fitted roughly, and then anew in a finer norm that is made there.
 */
public final class GradientImaging implements ImageMethod {
  private static final int MOST_STAGES = 4;

  /** The least μ of a norm that is made at the empty image, and of one made near the solution. */
  private static final double FIRST_SHIFT = 1e-4;

  private static final double LATER_SHIFT = 1e-5;

  /** Data of this norm are about those of an object of contrast e. */
  private static final double STRONG = 0.5;

  /** The model's own error counts in δ as this share of the data, or as the rough one at first. */
  private static final double MODEL_ERROR = 0.06;

  private static final double ROUGH_MODEL_ERROR = 0.2;

  /** With the poorest of models, that share and the least μ are these, so the image is coarser. */
  private static final double POOR_MODEL_ERROR = 0.35;

  private static final double POOR_SHIFT = 0.1;

  /** The rim is the background; it is moved back to 0 once it is this share of the height off. */
  private static final double RIM_TOLERANCE = 0.02;

  private static final double RIM_TOLERANCE_WITH_REFERENCE = 0.1;

  /** Another stage follows once the errors turn out to be below this share of those assumed. */
  private static final double OVERRATED = 0.7;

  private static final int ITERATION_LIMIT = 300;
  private static final int STAGNATION_WINDOW = 18;
  private static final double STAGNATION_GAIN = 0.06;

  /** Without Nesterov's momentum, the limit and the window are this many times as long. */
  private static final int PATIENCE = 6;

  /** A frame starts from the last one if that leaves no more than this share of its misfit. */
  private static final double ALIKE = 0.3;

  /**
   * A run that follows another keeps this share of its dual iterate, so that even a small change
   * makes it take some steps, and so that what the data no longer call for fades.
   */
  private static final double KEPT = 0.85;

  private final ImageSpace space;
  private final Settings settings;
  private final boolean isChange;
  private final boolean knowsNoise;
  private final double mismatch;

  /** Takes the unknowns, and a series' first frame. */
  public GradientImaging(ImageSpace space, Settings settings, Frame first) {
    this.space = space;
    this.settings = settings;
    mismatch = first.errors().mismatch();
    isChange = first.reference().isPresent();
    knowsNoise = first.errors().origin() != ErrorModel.Origin.UNKNOWN;
  }

  @Override
  public Image image(ReducedMisfit misfit, @Nullable Image previous, History history) {
    Start origin = Start.at(new double[space.unknowns().size()]);
    if (previous != null
        && previous.resumption().isPresent()
        && settings.preset() == Settings.Preset.DEFAULT
        && Dense.norm(misfit.residual(previous.comparison()))
            < ALIKE * Dense.norm(misfit.target())) {
      Image.Resumption from = previous.resumption().get();
      DataNorm norm = normAt(misfit, space.unknowns().at(previous.contrast()));
      return stages(
          misfit,
          norm,
          from.height(),
          origin.from(Vectors.times(KEPT, from.dual())),
          true,
          history);
    }
    DataNorm norm = norm(misfit, space.startSlopes(misfit), misfit.target(), FIRST_SHIFT);
    // About how high the objects are in x, up to 1.
    double height = Math.min(1, Math.max(norm.size(), norm.noiseNorm()) / STRONG);
    return stages(misfit, norm, height, origin, false, history);
  }

  private Image stages(
      ReducedMisfit misfit,
      DataNorm first,
      double height,
      Start from,
      boolean resumed,
      History history) {
    TwoPointGradient solver =
        solver(
            height,
            Stiffness.ofElements(
                space, new ContrastOperator(space.unknowns(), misfit, first.weights())));
    int most = settings.preset() == Settings.Preset.THEORY || space.seedsShapes() ? 1 : MOST_STAGES;
    DataNorm norm = first;
    Start start = from;
    for (int stage = 1; ; stage++) {
      boolean near = resumed || stage > 1;
      boolean rough = space.seedsShapes() || (!near && norm.size() > STRONG && stage < most);
      ContrastOperator operator = new ContrastOperator(space.unknowns(), misfit, norm.weights());
      GradientRun run =
          Solvers.run(
              settings,
              solver,
              operator,
              operator.data(),
              norm.delta(
                  Math.max(rough ? ROUGH_MODEL_ERROR : MODEL_ERROR, mismatch * POOR_MODEL_ERROR)),
              start,
              history);
      ContrastOperator.At at = (ContrastOperator.At) run.solution().linearization();
      double[] image = run.solution().point();
      double scatter = norm.errorFactor(misfit.residual(at.comparison));
      double errors = Math.max(1, scatter);
      boolean goesOn = stage < most && history.remaining(solver.iterationLimit()) > 0;
      double rim = goesOn ? space.sensitivity().rimLevel(image) : 0;
      boolean askew =
          Math.abs(rim) > (isChange ? RIM_TOLERANCE_WITH_REFERENCE : RIM_TOLERANCE) * height;
      boolean outgrown = !near && (rough || Vectors.largest(image) > 1);
      if (!goesOn || !(askew || outgrown || errors < OVERRATED * norm.errorFactor())) {
        boolean unfinished = rough && !space.seedsShapes() && !history.isInterrupted();
        return new Image(
            outcome(run, errors, unfinished),
            at.comparison,
            misfit,
            errors,
            scatter * Dense.norm(misfit.whole().covariance().rowDeviations()),
            Image.unexplained(
                misfit, left(norm, misfit.residual(at.comparison)), knowsNoise ? 1 : errors),
            Optional.of(new Image.Resumption(run.solution().dual(), height)));
      }
      norm = normAt(misfit, at.prediction);
      start =
          start.from(
              askew ? solver.penalty().subgradient(recentred(image, rim)) : run.solution().dual());
    }
  }

  /**
   * Returns the size of what a residual holds against an image. The norm hardly weighs the
   * strongest patterns, so a right image of a change leaves much of them. Without a reference they
   * are where a wrong wall shows.
   */
  private double left(DataNorm norm, double[] residual) {
    return Dense.norm(
        isChange && !space.seedsShapes() ? norm.beyondFaintImages(residual) : residual);
  }

  private DataNorm normAt(ReducedMisfit misfit, Prediction at) {
    return norm(
        misfit,
        misfit.slopes(at.matrix(), space.sensitivity().jacobian(at.state())),
        misfit.residual(at.matrix()),
        LATER_SHIFT);
  }

  private DataNorm norm(
      ReducedMisfit misfit, double[][] slopes, double[] residual, double leastShift) {
    double[] weights =
        Arrays.stream(Stiffness.ofClusters(space, misfit))
            .map(stiffness -> 1 / stiffness)
            .toArray();
    return new DataNorm(
        Dense.gram(slopes, weights),
        misfit.target(),
        residual,
        Math.max(leastShift, mismatch * mismatch * POOR_SHIFT),
        knowsNoise);
  }

  private TwoPointGradient solver(double height, double[] stiffness) {
    int patience = MomentumRules.chosen(settings) == Settings.Momentum.NESTEROV ? 1 : PATIENCE;
    return TwoPointGradient.of(space.penalty(height, stiffness, isChange), DataSpace.sequence(2))
        .withConstants(new Constants(1.1, 0.51, 0.01, 2 / height, 0.01, 0.01))
        .withIterationLimit(patience * ITERATION_LIMIT)
        .withStagnation(patience * STAGNATION_WINDOW, STAGNATION_GAIN);
  }

  /** A rough stage that no other could follow has met the limit, whatever its own δ says. */
  private static Outcome outcome(GradientRun run, double errorFactor, boolean unfinished) {
    Solution solution = run.solution();
    Map<String, Double> figures = new LinkedHashMap<>(run.figures());
    figures.put("errorFactor", errorFactor);
    return new Outcome(
        solution.point(),
        unfinished ? StopReason.ITERATION_LIMIT : solution.stopReason(),
        solution.residual(),
        figures,
        run.findings());
  }

  /** Takes the rim's level off an image, and sends both that level and the old 0 to 0. */
  private static double[] recentred(double[] image, double rim) {
    return Arrays.stream(image)
        .map(x -> Math.copySign(Math.max(0, Math.abs(x - rim) - Math.abs(rim)), x - rim))
        .toArray();
  }
}
