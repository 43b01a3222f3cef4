package eit.fem.internal.sparse;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import eit.fem.internal.dense.Dense;
import eit.fem.internal.dense.Scalar;
import eit.fem.internal.dense.SystemBlas;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Isolated
class FactorTest {
  private final Random random = new Random(1);

  /** The coordinates say nothing about these patterns, and the sparser ones fall apart. */
  @ParameterizedTest
  @CsvSource({"0,0", "1,0", "60,20", "300,400", "500,5000"})
  void solvesAnyPatternInEitherOrder(int order, int edges) {
    Entries entries = new Entries(0);
    for (int i = 0; i < order; i++) {
      entries.add(i, i, 0.1, 0);
    }
    for (int e = 0; e < edges; e++) {
      int a = random.nextInt(order);
      connect(entries, a, (a + 1 + random.nextInt(order - 1)) % order);
    }
    assertSolves(entries, Analysis.of(entries, 2, random.doubles(2L * order).toArray()));
    assertSolves(entries, Analysis.of(entries, 3, new double[3 * order]));
    assertSolves(entries, Analysis.ofBlocks(entries, order));
  }

  @Test
  void aGridTakesLessWorkThanInTheClassicalDissection() {
    int side = 100;
    Entries entries = new Entries(0);
    double[] coordinates = new double[2 * side * side];
    entries.add(0, 0, 1, 0);
    for (int v = 0; v < side * side; v++) {
      int row = v / side;
      coordinates[2 * v] = v % side;
      coordinates[2 * v + 1] = row;
      if (v % side > 0) {
        connect(entries, v, v - 1);
      }
      if (row > 0) {
        connect(entries, v, v - side);
      }
    }
    Analysis analysis = Analysis.of(entries, 2, coordinates);
    assertSolves(entries, analysis);
    // George's order takes 829 n³ / 84 multiplications, and a band takes n⁴ / 2.
    assertTrue(analysis.work() < 829.0 / 84 * side * side * side, "" + analysis.work());
  }

  @Test
  void theSystemsBlasSolvesAsWell() {
    Path library = Path.of("/usr/lib/x86_64-linux-gnu/libopenblas.so.0");
    assumeTrue(Files.exists(library), "OpenBLAS is not installed");
    Entries entries = new Entries(0);
    for (int i = 0; i < 500; i++) {
      entries.add(i, i, 0.1, 0);
      for (int e = 0; e < 10; e++) {
        connect(entries, i, (i + 1 + random.nextInt(499)) % 500);
      }
    }
    assertTrue(SystemBlas.get().isEmpty());
    System.setProperty(SystemBlas.LIBRARY, library.toString());
    try {
      Analysis analysis = Analysis.of(entries, 2, random.doubles(1000).toArray());
      for (Scalar scalar : Scalar.values()) {
        assertSolves(entries, new Factor(analysis, scalar, SystemBlas.get().orElseThrow()));
      }
    } finally {
      System.clearProperty(SystemBlas.LIBRARY);
    }
  }

  @Test
  void refusesAnIndefiniteMatrix() {
    Entries entries = new Entries(0);
    connect(entries, 0, 1);
    entries.add(0, 1, -1, 0);
    Factor factor = new Factor(Analysis.ofBlocks(entries, 2));
    assertThrows(ArithmeticException.class, () -> factor.compute(new double[] {1, 1}));
    Factor complex = new Factor(factor.analysis, Scalar.COMPLEX);
    assertThrows(ArithmeticException.class, () -> complex.compute(new double[] {1, 1, 0.1, 0.1}));
  }

  /** Each edge of a grid has one of two phases in degrees, and a modulus between 1 and 1,000. */
  @ParameterizedTest
  @CsvSource({"0, 0", "0, 89.9999", "89.9999, 89.9999", "-89.9999, 0", "-89, 89"})
  void theBackwardErrorStaysSmallAtPhasesNear90Degrees(double one, double other) {
    int side = 60;
    int edges = 2 * side * side;
    Entries entries = new Entries(0);
    double[] coordinates = new double[2 * side * side];
    double[] parameters = new double[2 * edges];
    for (int e = 0; e < edges; e++) {
      int v = e / 2;
      coordinates[e] = e % 2 == 0 ? v % side : Math.floorDiv(v, side);
      double phase = Math.toRadians(random.nextBoolean() ? one : other);
      double modulus = Math.pow(1000, random.nextDouble());
      parameters[e] = modulus * Math.cos(phase);
      parameters[edges + e] = modulus * Math.sin(phase);
      entries.add(v, v, 1, e);
      if (coordinates[e] > 0) {
        int neighbour = v - (e % 2 == 0 ? 1 : side);
        entries.add(v, neighbour, -1, e);
        entries.add(neighbour, neighbour, 1, e);
      }
    }
    Factor factor = new Factor(Analysis.of(entries, 2, coordinates), Scalar.COMPLEX);
    factor.compute(parameters);
    double[][] b = new double[side * side][];
    Arrays.setAll(b, i -> random.doubles(2, -1, 1).toArray());
    double[][] x = Arrays.stream(b).map(double[]::clone).toArray(double[][]::new);
    Substitution.solve(factor, x, 2);
    double[][] product = times(entries, Scalar.COMPLEX, parameters, x);
    double residual = 0;
    for (int i = 0; i < b.length; i++) {
      Dense.addScaled(product[i], -1, b[i]);
      residual = Math.max(residual, Dense.norm(product[i]));
    }
    double error =
        residual / (4000 * Arrays.stream(x).mapToDouble(Dense::norm).max().orElseThrow());

    assertTrue(error < 1e-15, "" + error);
  }

  private static void connect(Entries entries, int a, int b) {
    entries.add(a, b, -1, 1);
    entries.add(a, a, 1, 1);
    entries.add(b, b, 1, 1);
  }

  private void assertSolves(Entries entries, Analysis analysis) {
    for (Scalar scalar : Scalar.values()) {
      assertSolves(entries, new Factor(analysis, scalar));
    }
  }

  private void assertSolves(Entries entries, Factor factor) {
    Analysis analysis = factor.analysis;
    Scalar scalar = factor.scalar;
    for (int width : new int[] {3 * scalar.parts, 8 * scalar.parts}) {
      double[] parameters = random.doubles(2L * scalar.parts, 1, 2).toArray();
      double[][] b = new double[analysis.order()][];
      Arrays.setAll(b, i -> i % 50 == 0 ? random.doubles(width).toArray() : null);
      double[][] x =
          Arrays.stream(b).map(row -> row == null ? null : row.clone()).toArray(double[][]::new);
      factor.compute(parameters);
      Substitution.solve(factor, x, width);
      double[][] product = times(entries, scalar, parameters, x);
      for (int i = 0; i < b.length; i++) {
        assertArrayEquals(b[i] == null ? new double[width] : b[i], product[i], 1e-10);
      }
    }
  }

  private static double[][] times(
      Entries entries, Scalar scalar, double[] parameters, double[][] x) {
    double[][] product =
        Arrays.stream(x).map(row -> new double[row.length]).toArray(double[][]::new);
    for (int e = 0; e < entries.size(); e++) {
      int i = entries.row(e);
      int j = entries.column(e);
      scalar.addScaled(product[i], entries.coefficient(e), parameters, entries.parameter(e), x[j]);
      if (i != j) {
        scalar.addScaled(
            product[j], entries.coefficient(e), parameters, entries.parameter(e), x[i]);
      }
    }
    return product;
  }
}
