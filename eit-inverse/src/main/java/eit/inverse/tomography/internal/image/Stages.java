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

/**
 * The few runs of the two-point gradient method that make an image, and share their dual iterate.
 * The {@link DataNorm} suits the images near the one at which it was made, so a strong contrast is
 * first fitted roughly, and then anew in a finer norm that is made there.
 */
final class Stages {
  private static final int MOST_STAGES = 4;

  /** The least μ of a norm that is made at the empty image, and of one made near the solution. */
  private static final double FIRST_SHIFT = 1e-4;

  private static final double LATER_SHIFT = 1e-5;

  /** Data of this norm are about those of an object of contrast e. */
  private static final double STRONG = 0.5;

  /** The model's own error counts in δ as this share of the data, or as the rough one at first. */
  private static final double MODEL_ERROR = 0.06;

  private static final double ROUGH_MODEL_ERROR = 0.2;

  /** The noise counts in δ with this factor, as the last of the way to its level is slow. */
  private static final double NOISE_IN_DELTA = 1.15;

  /**
   * The penalty keeps noise out of the image, so some more steps sharpen the objects, down to these
   * shares of the noise and of the model's error. A longer run would raise false objects.
   */
  private static final int SHARPENING_STEPS = 12;

  private static final double NOISE_IF_SHARP = 0.5;
  private static final double MODEL_IF_SHARP = 0.9;

  /** A frame that follows another is sharp from its start, and only runs down to this share. */
  private static final double NOISE_IF_FOLLOWING = 0.85;

  /** A run that has only one stage, and no steps after it, runs down to this one. */
  private static final double NOISE_IF_ALONE = 0.65;

  /** With the poorest of models, that share and the least μ are these, so the image is coarser. */
  private static final double POOR_MODEL_ERROR = 0.35;

  private static final double POOR_SHIFT = 0.1;

  /** The rim is the background; it is moved back to 0 once it is this share of the height off. */
  private static final double RIM_TOLERANCE = 0.02;

  private static final double RIM_TOLERANCE_WITH_REFERENCE = 0.1;

  /** Another stage follows once the errors turn out to be below this share of those assumed. */
  private static final double OVERRATED = 0.7;

  private static final double TAU = 1.1;

  /** ϑ₁. The steps are shorter than the data's norm allows, so that nonlinearity has room. */
  private static final double REACH = 1.4;

  private static final int ITERATION_LIMIT = 300;
  private static final int STAGNATION_WINDOW = 12;
  private static final double STAGNATION_GAIN = 0.06;

  /** Without Nesterov's momentum, the limit and the window are this many times as long. */
  private static final int PATIENCE = 6;

  private final ImageSpace space;
  private final Settings settings;
  private final boolean isChange;
  private final boolean knowsNoise;
  private final double mismatch;

  /**
   * The norms of a stage.
   *
   * @param height that of the objects for which the penalty was made
   * @param madeFor the data near whose solution the norm was made; none if at the empty image
   * @param follows whether the run goes on from an earlier frame's
   */
  record Stage(
      ContinuedPenalty penalty,
      double height,
      DataNorm norm,
      Optional<ReducedMisfit> madeFor,
      boolean follows) {}

  /** How the last stage ended, with the fields of its image. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Ending(double[] dual, Stage stage, Prediction prediction) {}

  record Result(Image image, Ending ending) {}

  /** The end of a run, and the operator there. */
  private record Reached(
      GradientRun run, ContrastOperator.At at, double residual, StopReason stop) {
    Reached(GradientRun run) {
      this(
          run,
          (ContrastOperator.At) run.solution().linearization(),
          run.solution().residual(),
          run.solution().stopReason());
    }
  }

  Stages(ImageSpace space, Settings settings, Frame first) {
    this.space = space;
    this.settings = settings;
    mismatch = first.errors().mismatch();
    isChange = first.reference().isPresent();
    knowsNoise = first.errors().origin() != ErrorModel.Origin.UNKNOWN;
  }

  /** Returns the stage that starts at the empty image. */
  Stage first(ReducedMisfit misfit) {
    DataNorm norm = norm(misfit, space.startSlopes(misfit), misfit.target(), FIRST_SHIFT);
    // About how high the objects are in x, up to 1.
    double height = Math.min(1, Math.max(norm.size(), norm.noiseNorm()) / STRONG);
    ContrastOperator operator = new ContrastOperator(space.unknowns(), misfit, norm.weights());
    return new Stage(penalty(height, operator), height, norm, Optional.empty(), false);
  }

  Result run(ReducedMisfit misfit, Stage first, Start from, History history) {
    Stage stage = first;
    Start start = from;
    for (int count = 1; ; count++) {
      Reached reached = reach(misfit, stage, start, history);
      GradientRun run = reached.run;
      ContrastOperator.At at = reached.at;
      double[] image = run.solution().point();
      double errors = Math.max(1, stage.norm.errorFactor(misfit.residual(at.comparison)));
      boolean goesOn = count < mostStages() && history.remaining(iterationLimit()) > 0;
      double rim = goesOn ? space.sensitivity().rimLevel(image) : 0;
      boolean askew =
          Math.abs(rim) > (isChange ? RIM_TOLERANCE_WITH_REFERENCE : RIM_TOLERANCE) * stage.height;
      boolean outgrown = isOutgrown(stage, image);
      if (!goesOn || !(askew || outgrown || errors < OVERRATED * stage.norm.errorFactor())) {
        return finish(misfit, stage, reached, history);
      }
      ContinuedPenalty penalty = askew ? new ContinuedPenalty(stage.penalty.base()) : stage.penalty;
      DataNorm norm = normAt(misfit, at.prediction);
      stage = new Stage(penalty, stage.height, norm, Optional.of(misfit), stage.follows);
      start =
          start.from(askew ? penalty.subgradient(recentred(image, rim)) : run.solution().dual());
    }
  }

  /** Runs a stage to its δ, and then for the few steps that sharpen its image. */
  private Reached reach(ReducedMisfit misfit, Stage stage, Start start, History history) {
    ContrastOperator operator =
        new ContrastOperator(space.unknowns(), misfit, stage.norm.weights());
    double[] data = operator.data();
    GradientRun run =
        Solvers.run(settings, solver(stage), operator, data, delta(stage), start, history);
    Solution solution = run.solution();
    double sharp = stage.norm.delta(NOISE_IF_SHARP, MODEL_IF_SHARP * modelError(stage));
    if (solution.stopReason() != StopReason.DISCREPANCY
        || stage.follows
        || isOutgrown(stage, solution.point())
        || mostStages() == 1
        || solution.residual() <= tau() * sharp) {
      return new Reached(run);
    }
    return sharpen(operator, stage, sharp, new Reached(run), start.from(solution.dual()), history);
  }

  /**
   * In 3D a solve costs many derivatives. As these steps change the image little, they are taken on
   * F's tangent there, and again on F itself if one solve shows that the tangent has misled them.
   */
  private Reached sharpen(
      ContrastOperator operator,
      Stage stage,
      double delta,
      Reached from,
      Start start,
      History history) {
    double[] data = operator.data();
    // No step gains the whole residual, so the window counts them.
    TwoPointGradient brief = solver(stage).withStagnation(patience() * SHARPENING_STEPS, 1);
    if (space.domain().mesh().dimension() == 3) {
      GradientRun run = Solvers.run(settings, brief, from.at::tangent, data, delta, start, history);
      ContrastOperator.At at = operator.linearize(run.solution().point());
      double residual = Dense.norm(Vectors.minus(at.value(), data));
      if (residual <= from.residual) {
        return new Reached(run, at, residual, afterSharpening(run));
      } else if (history.remaining(iterationLimit()) == 0) {
        return new Reached(from.run, from.at, from.residual, afterSharpening(run));
      }
    }
    Reached end = new Reached(Solvers.run(settings, brief, operator, data, delta, start, history));
    return new Reached(end.run, end.at, end.residual, afterSharpening(end.run));
  }

  /** The discrepancy was met before those steps, so their running out is no stagnation. */
  private static StopReason afterSharpening(GradientRun run) {
    StopReason stop = run.solution().stopReason();
    return stop == StopReason.STAGNATION ? StopReason.DISCREPANCY : stop;
  }

  /** Returns the image of a last stage. */
  private Result finish(ReducedMisfit misfit, Stage stage, Reached reached, History history) {
    GradientRun run = reached.run;
    Solution solution = run.solution();
    // A rough stage that no other could follow has met the limit, whatever its own δ says.
    boolean unfinished = isRough(stage) && !space.seedsShapes() && !history.isInterrupted();
    StopReason stop = unfinished ? StopReason.ITERATION_LIMIT : reached.stop;
    ContrastOperator.At at = reached.at;
    double[] residual = misfit.residual(at.comparison);
    double scatter = stage.norm.errorFactor(residual);
    double errors = Math.max(1, scatter);
    Map<String, Double> figures = new LinkedHashMap<>(run.figures());
    figures.put("errorFactor", errors);
    Image.Resumption resumption = new Image.Resumption(solution.dual(), stage.height);
    Image image =
        new Image(
            new Outcome(solution.point(), stop, reached.residual, figures, run.findings()),
            at.comparison,
            misfit,
            errors,
            scatter * Dense.norm(misfit.whole().covariance().rowDeviations()),
            Image.unexplained(misfit, left(stage.norm, residual), knowsNoise ? 1 : errors),
            Optional.of(resumption));
    return new Result(image, new Ending(resumption.dual(), stage, at.prediction));
  }

  double tau() {
    return settings.tau().orElse(TAU);
  }

  private boolean isOutgrown(Stage stage, double[] image) {
    return stage.madeFor.isEmpty() && (isRough(stage) || Vectors.largest(image) > 1);
  }

  private int mostStages() {
    return settings.preset() == Settings.Preset.THEORY || space.seedsShapes() ? 1 : MOST_STAGES;
  }

  private boolean isRough(Stage stage) {
    return space.seedsShapes()
        || (stage.madeFor.isEmpty() && stage.norm.size() > STRONG && mostStages() > 1);
  }

  double delta(Stage stage) {
    double share =
        mostStages() == 1 ? NOISE_IF_ALONE : stage.follows ? NOISE_IF_FOLLOWING : NOISE_IN_DELTA;
    return stage.norm.delta(share, modelError(stage));
  }

  private double modelError(Stage stage) {
    return Math.max(isRough(stage) ? ROUGH_MODEL_ERROR : MODEL_ERROR, mismatch * POOR_MODEL_ERROR);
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

  DataNorm normAt(ReducedMisfit misfit, Prediction at) {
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

  ContinuedPenalty penalty(double height, ContrastOperator operator) {
    return new ContinuedPenalty(
        space.penalty(height, Stiffness.ofElements(space, operator), isChange));
  }

  private TwoPointGradient solver(Stage stage) {
    // The theory's runs lie far apart, so each needs a search of its own.
    boolean theory = settings.preset() == Settings.Preset.THEORY;
    return TwoPointGradient.of(theory ? stage.penalty.base() : stage.penalty, DataSpace.sequence(2))
        .withConstants(new Constants(TAU, REACH, 0.01, 2 / stage.height, 0.01, 0.01))
        .withIterationLimit(iterationLimit())
        .withStagnation(patience() * STAGNATION_WINDOW, STAGNATION_GAIN);
  }

  int iterationLimit() {
    return patience() * ITERATION_LIMIT;
  }

  private int patience() {
    return MomentumRules.chosen(settings) == Settings.Momentum.NESTEROV ? 1 : PATIENCE;
  }

  /** Takes the rim's level off an image, and sends both that level and the old 0 to 0. */
  private static double[] recentred(double[] image, double rim) {
    return Arrays.stream(image)
        .map(x -> Math.copySign(Math.max(0, Math.abs(x - rim) - Math.abs(rim)), x - rim))
        .toArray();
  }
}
