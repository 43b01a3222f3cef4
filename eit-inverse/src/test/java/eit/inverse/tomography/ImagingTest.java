package eit.inverse.tomography;

import static eit.inverse.tomography.Basin.MESH;
import static eit.inverse.tomography.Basin.assertRods;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import eit.fem.DtnBasis;
import eit.fem.DtnData;
import eit.fem.Electrode;
import eit.fem.ElectrodeData;
import eit.fem.Mesh;
import eit.fem.Mesher;
import eit.fem.Protocol;
import eit.fem.Simulator;
import eit.fem.internal.model.Contract;
import eit.inverse.Observer;
import eit.inverse.Step;
import eit.inverse.StopReason;
import eit.inverse.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImagingTest {
  private static final ElectrodeData WATER = Basin.water(1e-4);
  private static final ElectrodeData RODS = Basin.frame(3, 0.3, 1e-3, 1);
  private static final Observer ON = step -> true;

  @ParameterizedTest
  @CsvSource({"1.04, 1e-5", "2, 1e-3", "2, 1e-2", "100, 1e-3"})
  void findsFaintAndStrongRods(double contrast, double noise) {
    Reconstruction result =
        Reconstructor.of(MESH)
            .withReference(Basin.water(noise / 10))
            .reconstruct(Basin.frame(contrast, 1 / contrast, noise, 1));
    assertRods(result, 0.08);
  }

  @Test
  void needsNoReference() {
    Reconstruction result = Reconstructor.of(MESH).reconstruct(RODS);
    assertRods(result, 0.05);
    assertEquals(Basin.WATER, result.background(), 0.02 * Basin.WATER);
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 4})
  void imagesADtnMatrix(double exponent) {
    DtnData matrix = Basin.body(3, 0.3).withNoise(1e-3, 1).measure(new DtnBasis.Modes(8));
    Settings settings = Settings.defaults().withDataExponent(exponent).withIterationLimit(300);
    assertRods(Reconstructor.of(MESH, settings).reconstruct(matrix), 0.12);
  }

  @ParameterizedTest
  @EnumSource(Settings.Method.class)
  void eachMethodFindsTheRods(Settings.Method method) {
    assertRods(with(Settings.defaults().withMethod(method)).reconstruct(RODS), 0.08);
  }

  @ParameterizedTest
  @EnumSource(names = {"L2", "LP", "L1"})
  void eachPenaltyFindsTheRods(Settings.Penalty penalty) {
    assertRods(with(Settings.defaults().withPenalty(penalty)).reconstruct(RODS), 0.08);
  }

  @Test
  void anExponentNearOneWithstandsErrorsThatNothingChecks() {
    double[] half = Basin.withoutReciprocals(RODS);
    double[] wrong = half.clone();
    Arrays.setAll(wrong, row -> half[row] * (row % 31 == 9 ? 3 : 1));
    BiFunction<double[], Double, double[]> image =
        (voltages, s) ->
            with(Settings.defaults().withDataExponent(s))
                .reconstruct(ElectrodeData.of(Basin.PROTOCOL, voltages))
                .conductivity();
    double[] clean = image.apply(half, 2.0);
    double robust = Contract.distance(clean, image.apply(wrong, 1.1));
    double plain = Contract.distance(clean, image.apply(wrong, 2.0));
    assertTrue(robust < plain, () -> robust + " against " + plain);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void waterHoldsNoObjects(boolean segment) {
    Reconstructor reconstructor = with(Settings.defaults().withSegment(segment));
    assertEquals(List.of(), reconstructor.reconstruct(WATER).inclusions());
    for (double noise : new double[] {1e-4, 1e-3, 1e-2, 3e-2}) {
      assertEquals(List.of(), reconstructor.reconstruct(Basin.frame(1, 1, noise, 5)).inclusions());
    }
  }

  @Test
  void keepsBoundsAndTheIterationLimit() {
    Settings settings = Settings.defaults().withBounds(0.15, 0.3).withIterationLimit(25);
    Reconstruction result = with(settings).reconstruct(RODS);
    assertEquals(0.15, Arrays.stream(result.conductivity()).min().orElseThrow(), 0.01);
    assertTrue(Arrays.stream(result.conductivity()).allMatch(k -> k >= 0.15 && k <= 0.3));
    assertTrue(result.iterations() <= 25);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anObserverInterrupts(boolean segment) {
    Reconstruction result =
        with(Settings.defaults().withSegment(segment)).reconstruct(RODS, s -> s.iteration() < 5);
    assertEquals(StopReason.INTERRUPTED, result.stopReason());
    assertEquals(5, result.iterations());
  }

  @Test
  void aSeriesStartsFromTheLastFrameAndLeavesNoGhost() {
    Reconstructor.Series series = with(Settings.defaults()).series();
    Reconstruction first = series.next(RODS, ON);
    Reconstruction second = series.next(Basin.frame(3.3, 0.3, 1e-3, 2), ON);
    assertRods(second, 0.05);
    assertTrue(second.iterations() < first.iterations());
    assertEquals(1, series.next(Basin.frame(3, 1, 1e-3, 3), ON).inclusions().size());
    assertEquals(0, series.next(Basin.frame(1, 1, 1e-3, 4), ON).inclusions().size());
  }

  @Test
  void theLinearMethodIsLinearOverASeries() {
    Reconstructor.Series series =
        with(Settings.defaults().withMethod(Settings.Method.LINEAR)).series();
    double[] whole = logContrast(series.next(RODS, ON));
    double[] half = Vectors.times(0.5, Vectors.plus(RODS.voltages(), 1, WATER.voltages()));
    assertArrayEquals(
        Vectors.times(0.5, whole),
        logContrast(series.next(ElectrodeData.of(Basin.PROTOCOL, half), ON)),
        1e-4);
  }

  @Test
  void doesNotDependOnUnitsRotationOrNumbering() {
    double[] coordinates = new double[2 * MESH.nodeCount()];
    int last = MESH.nodeCount() - 1;
    for (int node = 0; node <= last; node++) {
      double x = MESH.coordinate(node, 0);
      double y = MESH.coordinate(node, 1);
      coordinates[2 * (last - node)] = 1000 * (0.6 * x - 0.8 * y) + 500;
      coordinates[2 * (last - node) + 1] = 1000 * (0.8 * x + 0.6 * y);
    }
    int[] corners = new int[3 * MESH.elementCount()];
    Arrays.setAll(corners, i -> last - MESH.node(i / 3, i % 3));
    List<Electrode> electrodes = new ArrayList<>();
    for (Electrode electrode : MESH.electrodes()) {
      int[][] facets = electrode.facets();
      Arrays.setAll(facets, f -> Arrays.stream(facets[f]).map(node -> last - node).toArray());
      electrodes.add(Electrode.covering(facets));
    }
    Mesh moved = Mesh.builder(2, coordinates, corners).electrodes(electrodes).build();
    UnaryOperator<ElectrodeData> scaled =
        data -> ElectrodeData.of(data.protocol(), Vectors.times(50, data.voltages()));
    double[] expected = with(Settings.defaults()).reconstruct(RODS).conductivity();
    double[] actual =
        Reconstructor.of(moved)
            .withReference(scaled.apply(WATER))
            .reconstruct(scaled.apply(RODS))
            .conductivity();
    assertEquals(0, Contract.distance(expected, Vectors.times(50, actual)), 0.02);
  }

  @Test
  void segmentsInThreeDimensions() {
    Reconstruction result = rodInASolid(Settings.defaults().withSegment(true));
    assertEquals(1, result.inclusions().size());
    Inclusion rod = result.inclusions().get(0);
    assertEquals(0, Basin.miss(rod, 0.04, 0), 0.1);
    assertEquals(0.06, rod.centre().get(2), 0.01);
    assertTrue(rod.contrast() < 0.5);
    assertEquals(2, Arrays.stream(result.conductivity()).distinct().count());
  }

  @Test
  void aSolidIsSharpenedWithoutSolvesAndTheTangentHolds() {
    Reconstruction result = rodInASolid(Settings.defaults());
    assertEquals(1, result.inclusions().size());
    assertEquals(0, Basin.miss(result.inclusions().get(0), 0.04, 0), 0.1);
    List<Step> steps = result.history();
    Step last = steps.get(steps.size() - 1);
    Step onTheTangent = steps.get(steps.size() - 2);
    assertEquals(steps.get(steps.size() - 6).forwardSolves(), onTheTangent.forwardSolves());
    assertEquals(onTheTangent.forwardSolves() + 1, last.forwardSolves());
    assertEquals(1, last.residual() / onTheTangent.residual(), 0.1);
  }

  private static Reconstruction rodInASolid(Settings settings) {
    Supplier<Mesher> tank =
        () -> Mesher.disk(0.1).electrodes(8, 0.03).extrude(0.12).rings(0.02, 0.04, 0.08);
    Mesh fine = tank.get().size(0.016).circle("rod", 0.04, 0, 0.03).between(0.03, 0.09).build();
    Protocol protocol = Protocol.adjacent(16, 1e-3);
    DoubleFunction<ElectrodeData> frame =
        rod ->
            Simulator.of(fine, fine.perElement(1, rod))
                .withContactImpedance(1e-3)
                .withNoise(1e-4, (long) rod)
                .measure(protocol);
    return Reconstructor.of(tank.get().size(0.022).build(), settings)
        .withReference(frame.apply(1))
        .reconstruct(frame.apply(0.2));
  }

  private static Reconstructor with(Settings settings) {
    return Reconstructor.of(MESH, settings).withReference(WATER);
  }

  private static double[] logContrast(Reconstruction result) {
    return Arrays.stream(result.conductivity())
        .map(k -> Math.log(k / result.background()))
        .toArray();
  }
}
