package eit.inverse;

import eit.fem.InvalidInputException;
import eit.inverse.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One run of {@link TwoPointGradient}: the loop (3.2) and its state. */
final class Run {
  private static final double REGROWTH = 1.2;
  // A smaller rise restarts nothing, so that momentum can cross a sparse penalty's plateaus.
  private static final double RISE = 1e-4;

  private final TwoPointGradient solver;
  private final Penalty penalty;
  private final StepRule rule;
  private final Operator operator;
  private final double[] data;
  private final double noise;
  private final UnaryOperator<double[]> minimizer;
  private final double[] anchor;
  private final List<Step> history;

  private double[] dual;
  private double[] move;
  private int forwardSolves;
  // Steps since the run began or the momentum restarted.
  private int age;
  // The index iₖ of Algorithm 4.1.
  private int searchIndex;
  private double lengthLimit = Double.POSITIVE_INFINITY;

  // The trial that the last step left.
  private @Nullable Trial left;

  Run(TwoPointGradient solver, Operator operator, double[] data, double noise, Start start) {
    this.solver = solver;
    this.operator = operator;
    this.data = data;
    this.noise = noise;
    penalty = solver.penalty();
    rule = new StepRule(solver.constants(), penalty);
    minimizer = penalty.minimizer();
    anchor = penalty.subgradient(start.point);
    dual = start.dual == null ? anchor : start.dual;
    move = new double[dual.length];
    history = new ArrayList<>(start.history);
    forwardSolves = start.forwardSolves;
  }

  Solution finish(Observer observer) {
    Trial trial = new Trial(0);
    Iterate best = trial.at;
    if (Double.isNaN(best.residual)) {
      throw new InvalidInputException(
          "the residual at the start is not finite; check the data and the starting point");
    }
    double mark = best.residual;
    double[] origin = best.point;
    for (int idle = 0; ; idle++) {
      if (trial.at.residual < best.residual) {
        best = trial.at;
      }
      // A sparse penalty holds the point where it began until the dual has passed its threshold.
      boolean warmingUp =
          Vectors.largest(move) > 0 && Vectors.largest(Vectors.minus(trial.at.point, origin)) == 0;
      if (warmingUp || best.residual < mark * (1 - solver.stagnationGain)) {
        mark = best.residual;
        idle = 0;
      }
      StopReason stop = reasonToStop(trial, idle);
      Step step = stop == null ? trial.step() : trial.last();
      observer.dualIterate(dual);
      if (!observer.proceed(step) && stop == null) {
        stop = StopReason.INTERRUPTED;
        step = trial.last();
      }
      history.add(step);
      if (stop != null) {
        boolean plain = solver.returnsPlainIterate && trial.fits() && trial.lambda > 0;
        return new Solution(plain ? new Trial(0).at : best, stop, history, forwardSolves);
      }
      trial = advance(trial, step.regularization());
    }
  }

  private @Nullable StopReason reasonToStop(Trial trial, int idle) {
    if (trial.fits()) {
      return StopReason.DISCREPANCY;
    }
    if (idle >= solver.stagnationWindow || Double.isNaN(trial.at.residual)) {
      return StopReason.STAGNATION;
    }
    return history.size() >= solver.iterationLimit() ? StopReason.ITERATION_LIMIT : null;
  }

  /** Sets γₖ₊₁ = (1 − α)ξ − υg + αγ₀, and returns the next step's point. */
  private Trial advance(Trial from, double alpha) {
    double reach = from.length() * Math.pow(from.at.residual, rule.p() - 1);
    double[] gradient = from.gradient();
    double[] next = new double[dual.length];
    for (int i = 0; i < next.length; i++) {
      next[i] = (1 - alpha) * from.at.dual[i] - reach * gradient[i] + alpha * anchor[i];
    }
    move = Vectors.minus(next, dual);
    dual = next;
    left = from;
    age++;
    Trial trial = extrapolate();
    if (solver.momentum() instanceof Momentum.Restarted) {
      lengthLimit *= REGROWTH;
      if (trial.at.residual > (1 + RISE) * from.at.residual) {
        age = -1;
        if (trial.lambda == 0) {
          lengthLimit = from.length() / 2;
        }
      }
    }
    return trial;
  }

  /** Chooses λₖ and evaluates F there. */
  private Trial extrapolate() {
    Momentum momentum = solver.momentum();
    double moved = penalty.dualNorm(move);
    if (momentum instanceof Momentum.None || moved == 0) {
      return new Trial(0);
    }
    if (momentum instanceof Momentum.Capped capped) {
      return capped(capped, moved);
    }
    if (momentum instanceof Momentum.Backtracking search) {
      return backtrack(search, moved);
    }
    return new Trial(StepRule.nesterov(age));
  }

  private Trial capped(Momentum.Capped capped, double moved) {
    return admissible(new Trial(rule.capped(capped, age, moved, noise)));
  }

  /** Algorithm 4.1. A trial that repeats the λ before it would fail again, and is left out. */
  private Trial backtrack(Momentum.Backtracking search, double moved) {
    Momentum.Capped limits = search.fallback();
    double failed = Double.NaN;
    for (int j = 0; j < search.trials(); j++) {
      double lambda = rule.trial(limits, age, moved, ++searchIndex);
      if (lambda != failed) {
        Trial trial = new Trial(lambda);
        if (trial.fits() || rule.cost(lambda, moved) <= limits.margin() * trial.gain()) {
          return admissible(trial);
        }
        failed = lambda;
      }
    }
    return capped(limits, moved);
  }

  /** Where the discrepancy is met, υ = 0, so (3.16) allows only λ = 0, which is tested anew. */
  private Trial admissible(Trial trial) {
    return trial.fits() && trial.lambda > 0 ? new Trial(0) : trial;
  }

  /** The point w for one value of λ, and the step that would leave it. */
  private final class Trial {
    final double lambda;
    final Iterate at;
    private final double anchorDistance;
    private double @Nullable [] gradient;
    private double length = Double.NaN;

    Trial(double lambda) {
      this.lambda = lambda;
      double[] extrapolated = Vectors.plus(dual, lambda, move);
      double[] point = minimizer.apply(extrapolated);
      Linearization linearization;
      // While a sparse penalty holds the point, F and its gradient stay as they are.
      if (left != null && Arrays.equals(point, left.at.point)) {
        linearization = left.at.linearization;
        gradient = left.gradient;
      } else {
        linearization = operator.linearize(point);
        forwardSolves++;
      }
      at = new Iterate(extrapolated, point, linearization, data, solver.space());
      anchorDistance = penalty.dualNorm(Vectors.minus(extrapolated, anchor));
    }

    boolean fits() {
      return at.residual <= solver.constants().tau() * noise;
    }

    double[] gradient() {
      if (gradient == null) {
        double[] unit = Vectors.times(1 / at.residual, at.misfit);
        gradient = at.linearization.adjoint(solver.space().dualityMap(unit));
        if (gradient.length != dual.length) {
          throw new InvalidInputException(
              "the adjoint gives %d values; it must give one for each of the %d unknowns",
              gradient.length, dual.length);
        }
      }
      return gradient;
    }

    double length() {
      if (Double.isNaN(length) && !Double.isNaN(at.residual)) {
        length = Math.min(lengthLimit, rule.length(penalty.dualNorm(gradient()), anchorDistance));
      }
      return length;
    }

    /** υ‖r‖ˢ. */
    double gain() {
      return length() * Math.pow(at.residual, rule.p());
    }

    Step step() {
      int k = history.size();
      double size = length() * Math.pow(at.residual, rule.p() - solver.space().exponent());
      double alpha = rule.regularization(k, length(), at.residual, anchorDistance);
      return new Step(k, at.residual, lambda, size, alpha, forwardSolves);
    }

    Step last() {
      return new Step(history.size(), at.residual, lambda, 0, 0, forwardSolves);
    }
  }
}
