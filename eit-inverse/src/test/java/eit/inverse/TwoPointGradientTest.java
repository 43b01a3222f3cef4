package eit.inverse;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import eit.fem.InvalidInputException;
import eit.fem.internal.dense.Dense;
import eit.inverse.internal.Vectors;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TwoPointGradientTest {
  private static final Operator F =
      new Curved(0.3, new double[][] {{0.6, 0.3}, {0.2, 0.3}, {0.1, -0.05}});
  private static final double[] TRUTH = {1, -0.5};
  private static final double[] DATA = F.linearize(TRUTH).value();
  private static final double[] ZERO = new double[2];
  private static final TwoPointGradient SOLVER =
      TwoPointGradient.of(
          Penalties.l2(new double[] {1, 1}, Box.unbounded()), DataSpace.sequence(2));

  @Test
  void stopsAtTheFirstResidualWithinTheDiscrepancy() {
    Solution solution = SOLVER.solve(F, DATA, 1e-5, ZERO);
    assertEquals(StopReason.DISCREPANCY, solution.stopReason());
    assertArrayEquals(TRUTH, solution.point(), 1e-3);
    assertEquals(solution.iterations() + 1, solution.forwardSolves());
    for (Step step : solution.history()) {
      boolean last = step.iteration() == solution.iterations();
      assertEquals(last, step.residual() <= 1.1e-5);
      assertEquals(last, step.regularization() == 0);
    }
  }

  @Test
  void solvesNothingWhileASparsePenaltyHoldsThePoint() {
    Penalty sparse = Penalties.l1(new double[] {1, 1}, new double[] {20, 20}, Box.unbounded());
    List<Step> steps =
        TwoPointGradient.of(sparse, DataSpace.sequence(2)).solve(F, DATA, 1e-3, ZERO).history();
    List<Step> held =
        steps.stream().takeWhile(step -> step.residual() == steps.get(0).residual()).toList();
    assertTrue(held.size() > 3);
    assertEquals(1, held.get(held.size() - 1).forwardSolves());
    assertEquals(2, steps.get(held.size()).forwardSolves());
  }

  @Test
  void stagnatesWithItsBestIterateOnDataOutsideTheRange() {
    double[] data = Vectors.plus(DATA, 0.1, new double[] {0, 0, 1});
    Solution solution = SOLVER.withStagnation(10, 1e-3).solve(F, data, 0, ZERO);
    assertEquals(StopReason.STAGNATION, solution.stopReason());
    double least = solution.history().stream().mapToDouble(Step::residual).min().orElseThrow();
    assertEquals(least, Dense.norm(Vectors.minus(F.linearize(solution.point()).value(), data)));
  }

  @Test
  void goesOnFromAnEarlierRunAsIfItHadNotStopped() {
    TwoPointGradient plain = SOLVER.withMomentum(new Momentum.None());
    Solution first = plain.withIterationLimit(4).solve(F, DATA, 0, ZERO);
    Solution second =
        plain.withIterationLimit(9).solve(F, DATA, 0, Start.at(ZERO).after(first), step -> true);
    assertEquals(StopReason.ITERATION_LIMIT, second.stopReason());
    assertArrayEquals(plain.withIterationLimit(9).solve(F, DATA, 0, ZERO).dual(), second.dual());
    assertArrayEquals(
        IntStream.rangeClosed(0, 9).toArray(),
        second.history().stream().mapToInt(Step::iteration).toArray());
  }

  @Test
  void theDefaultsServeAnOperatorOfAnyScale() {
    for (double scale : new double[] {1e-9, 1e-3, 1e6}) {
      Operator scaled =
          point -> {
            Linearization at = F.linearize(point);
            return Linearization.of(
                Vectors.times(scale, at.value()),
                h -> Vectors.times(scale, at.derivative(h)),
                y -> Vectors.times(scale, at.adjoint(y)));
          };
      Solution solution = SOLVER.solve(scaled, Vectors.times(scale, DATA), 1e-5 * scale, ZERO);
      assertArrayEquals(TRUTH, solution.point(), 1e-3);
      assertTrue(solution.iterations() < 100);
    }
  }

  @Test
  void waitingForASparsePenaltysThresholdIsNoStagnation() {
    Penalty sparse = Penalties.l1(new double[] {1, 1}, new double[] {30, 30}, Box.unbounded());
    Solution solution =
        SOLVER.withNorms(sparse, SOLVER.space()).withStagnation(5, 1e-3).solve(F, DATA, 0.1, ZERO);
    assertEquals(solution.history().get(0).residual(), solution.history().get(6).residual());
    assertTrue(solution.residual() < solution.history().get(0).residual() / 2);
  }

  @Test
  void refusesSizesThatDoNotFit() {
    assertThrows(InvalidInputException.class, () -> SOLVER.solve(F, DATA, 0, new double[3]));
    assertThrows(InvalidInputException.class, () -> SOLVER.solve(F, new double[2], 0, ZERO));
    Operator wrongAdjoint = point -> Linearization.of(new double[3], h -> h, y -> y);
    assertThrows(InvalidInputException.class, () -> SOLVER.solve(wrongAdjoint, DATA, 0, ZERO));
  }

  @Test
  void anObserverEndsTheRun() {
    Solution solution = SOLVER.solve(F, DATA, 0, Start.at(ZERO), step -> step.iteration() < 3);
    assertEquals(StopReason.INTERRUPTED, solution.stopReason());
    assertEquals(3, solution.iterations());
  }

  @Test
  void restartsTameStepsThatAreFarTooLong() {
    Solution solution =
        SOLVER
            .withConstants(new Constants(1.1, 6, 0.01, 50, 0.01, 0.01))
            .solve(F, DATA, 1e-6, ZERO);
    assertEquals(StopReason.DISCREPANCY, solution.stopReason());
    assertTrue(solution.iterations() < 200);
  }
}
