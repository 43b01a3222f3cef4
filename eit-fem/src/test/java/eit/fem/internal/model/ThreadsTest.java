package eit.fem.internal.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import eit.fem.Mesh;
import eit.fem.TestMeshes;
import eit.fem.internal.dense.Parallel;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated
class ThreadsTest {
  private final int threads = Parallel.threads();

  @AfterEach
  void restore() {
    Parallel.setThreads(threads);
  }

  @Test
  void resultsHaveTheSameBitsForAnyNumberOfThreadsAndCallers() {
    Mesh disk = TestMeshes.disk(48, 12);
    Mesh ball = TestMeshes.ball(8);
    ElectrodeModel model = new ElectrodeModel(disk);
    DtnMap map = new DtnMap(ball, ContractTest.hats(ball, 9));
    Parallel.setThreads(1);
    double[][] expected = results(model, disk, map, ball);
    Parallel.setThreads(3);
    List<CompletableFuture<double[][]>> callers =
        Stream.generate(() -> CompletableFuture.supplyAsync(() -> results(model, disk, map, ball)))
            .limit(2)
            .toList();
    assertArrayEquals(expected, results(model, disk, map, ball));
    callers.forEach(caller -> assertArrayEquals(expected, caller.join()));
  }

  @Test
  void aFailureInANestedLoopReachesTheCaller() {
    Parallel.setThreads(3);
    assertThrows(
        ArithmeticException.class,
        () -> Parallel.forEach(9, i -> Parallel.forEach(9, j -> Math.floorDiv(1, i * j - 56))));
  }

  @Test
  void aSerialJobStaysOnItsThread() {
    Parallel.setThreads(3);
    assertEquals(1, Parallel.serially(Parallel::threads));
    assertEquals(3, Parallel.threads());
  }

  private static double[][] results(ElectrodeModel model, Mesh disk, DtnMap map, Mesh ball) {
    double[] planar = new Random(1).doubles(disk.elementCount(), 1, 2).toArray();
    double[] spatial = new Random(2).doubles(ball.elementCount(), 1, 2).toArray();
    Fields first = model.solve(planar, Contract.filled(12, 0.1));
    Fields second = map.solve(spatial);
    return new double[][] {
      first.value(), first.derivative(planar), first.adjoint(first.value()),
      second.value(), second.derivative(spatial), second.adjoint(second.value())
    };
  }
}
