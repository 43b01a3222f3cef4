package eit.lungs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import eit.fem.Mesh;
import eit.fem.Mesher;
import eit.fem.Protocol;
import eit.fem.Simulator;
import eit.inverse.internal.Vectors;
import eit.io.internal.device.GetWriter;
import eit.lungs.internal.imaging.Imager;
import eit.lungs.internal.screening.Stretch;
import eit.lungs.internal.simulation.Breathing;
import eit.lungs.internal.simulation.Thorax;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The same minute with and without a fault. */
class FaultsTest {
  private static Ventilation sound;
  private static double tidal;

  @TempDir Path folder;

  @BeforeAll
  static void analyseTheSoundRecording(@TempDir Path own) {
    sound = analyse(Subject.record(own.resolve("sound.get")));
    tidal = sound.measures().get("tidalVariation");
    assertEquals(List.of(), stretches(sound));
  }

  private static Ventilation analyse(Path file) {
    return Lungs.defaults().analyse(List.of(file));
  }

  private static List<Stretch> stretches(Ventilation result) {
    return Subject.analysis(result).traces().get(0).stretches();
  }

  private Ventilation damaged(Subject.Damage damage) throws IOException {
    return analyse(Subject.damaged(folder.resolve("damaged.get"), damage));
  }

  private static void assertSameBreath(Ventilation result, double points) {
    for (String share :
        List.of("shareFrontRight", "shareFrontLeft", "shareBackRight", "shareBackLeft")) {
      assertEquals(sound.measures().get(share), result.measures().get(share), points, share);
    }
    assertEquals(tidal, result.measures().get("tidalVariation"), 0.04 * points * tidal);
  }

  private static void assertStretch(
      Stretch found, Stretch.Kind kind, int from, int to, Integer... electrodes) {
    assertEquals(kind, found.kind());
    assertEquals(List.of(electrodes), found.electrodes());
    assertTrue(
        found.from() <= from
            && found.from() > from - 30
            && found.to() >= to
            && found.to() < to + 30,
        found.toString());
  }

  @Test
  void theCurveStaysLevelWhileAnElectrodeFailsAndReturns() {
    Ventilation result =
        analyse(Subject.record(folder.resolve("a.get"), new Breathing.Failure(5, 20.1, 35.3)));
    assertEquals(1, stretches(result).size());
    assertStretch(stretches(result).get(0), Stretch.Kind.ELECTRODE, 402, 706, 5);
    assertEquals(List.of(), result.doubts());
    assertArrayEquals(sound.curve(), result.curve(), 0.03 * tidal);
    assertSameBreath(result, 0.3);
  }

  @Test
  void twoElectrodesThatAreOutFromStartToEndAreBothFound() {
    Ventilation result =
        analyse(
            Subject.record(
                folder.resolve("a.get"),
                new Breathing.Failure(3, 0, 60),
                new Breathing.Failure(5, 0, 60)));
    assertEquals(
        List.of(new Stretch(0, 1200, Stretch.Kind.ELECTRODE, List.of(3, 5))), stretches(result));
    assertEquals(List.of("electrodes"), Subject.doubts(result));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, Double.NaN, 0.3})
  void anElectrodeThatIsDeadOrStuckForMostOfTheTimeIsFound(double reading) throws IOException {
    Ventilation result =
        damaged((frame, row, value) -> frame < 800 && Subject.uses(row, 0) ? reading : value);
    assertEquals(List.of(0), stretches(result).get(0).electrodes());
    assertTrue(stretches(result).get(0).to() >= 800);
    assertSameBreath(result, 2.5);
  }

  @Test
  void anElectrodeThatRepeatsItsFirstReadingsIsFound() throws IOException {
    double[] first = new double[208];
    Ventilation result =
        damaged(
            (frame, row, value) -> {
              first[row] = frame == 0 ? value : first[row];
              return Subject.uses(row, 13) ? first[row] : value;
            });
    assertEquals(
        List.of(new Stretch(0, 1200, Stretch.Kind.ELECTRODE, List.of(13))), stretches(result));
  }

  @Test
  void aSwingThatIsNoBreathDoesNotCount() throws IOException {
    Ventilation result = damaged((frame, row, value) -> frame > 600 ? 1.4 * value : value);
    assertEquals(sound.measures().get("breaths") - 1, result.measures().get("breaths"), 1);
    assertEquals(sound.measures().get("shareFront"), result.measures().get("shareFront"), 0.5);
  }

  @Test
  void threeElectrodesWithoutReadingsAreNamed() throws IOException {
    Ventilation result =
        damaged(
            (frame, row, value) ->
                Subject.uses(row, 2) || Subject.uses(row, 7) || Subject.uses(row, 12) ? 0 : value);
    assertEquals(List.of(2, 7, 12), stretches(result).get(0).electrodes());
    assertEquals(List.of("electrodes"), Subject.doubts(result));
  }

  @Test
  void breathsInADisturbanceOrInMissingFramesDoNotCount() throws IOException {
    Random random = new Random(1);
    Ventilation result =
        damaged(
            (frame, row, value) ->
                frame >= 300 && frame < 400
                    ? value * Math.exp(0.3 * random.nextGaussian())
                    : frame >= 800 && frame < 860 ? 0 : value);
    assertEquals(2, stretches(result).size(), stretches(result).toString());
    assertStretch(stretches(result).get(0), Stretch.Kind.DISTURBANCE, 300, 400);
    assertStretch(stretches(result).get(1), Stretch.Kind.MISSING, 800, 860);
    assertEquals(Double.NaN, result.curve()[830]);
    assertEquals(sound.measures().get("breaths") - 5, result.measures().get("breaths"), 1);
    assertSameBreath(result, 0.5);
  }

  @Test
  void singleLostReadingsAndFramesAreBridged() throws IOException {
    Random random = new Random(1);
    Ventilation result =
        damaged((frame, row, value) -> frame % 50 == 25 || random.nextInt(200) == 0 ? 0 : value);
    assertEquals(List.of(), stretches(result));
    assertEquals(sound.measures().get("breaths"), result.measures().get("breaths"));
    assertSameBreath(result, 0.3);
  }

  @Test
  void noiseIsNoBreathing() throws IOException {
    for (double level : new double[] {0, 1e-4, 0.02}) {
      Random random = new Random(1);
      double[] still = new double[208];
      Ventilation result =
          damaged(
              (frame, row, value) -> {
                still[row] = frame == 0 ? value : still[row];
                return still[row] * (1 + level * random.nextGaussian());
              });
      assertTrue(
          Subject.doubts(result).contains(level < 0.01 ? "breaths" : "noise"),
          result.doubts().toString());
      assertEquals(level < 0.01, Double.isNaN(result.tidalImage()[16][16]));
      result.write(folder.resolve("out"), true);
    }
  }

  @Test
  void aHeartbeatAloneIsNotTakenForBreathing() throws IOException {
    double[] rest = Subject.THORAX.voltages(5, 0, 0, 0);
    double[] beat = Vectors.minus(Subject.THORAX.voltages(5, 0, 0, 1), rest);
    Protocol protocol = Thorax.PROTOCOL;
    Path file = folder.resolve("still.get");
    try (OutputStream out = Files.newOutputStream(file)) {
      GetWriter writer = new GetWriter(out, protocol);
      for (int frame = 0; frame < 600; frame++) {
        writer.write(Vectors.plus(rest, Math.pow(Math.sin(frame / 5.0), 2), beat));
      }
      Files.writeString(folder.resolve("still.prl"), writer.prl(Subject.RATE));
    }
    assertTrue(Subject.doubts(analyse(file)).contains("heartbeat"));
  }

  @Test
  void electrodesThatFailInTurnAreEachMended() throws IOException {
    Random random = new Random(1);
    Ventilation result =
        damaged(
            (frame, row, value) ->
                frame % 400 > 50 && Subject.uses(row, 2 + 5 * (frame / 400))
                    ? value * (1 + 0.2 * random.nextGaussian())
                    : value);
    assertEquals(
        List.of(2, 7, 12),
        stretches(result).stream().flatMap(s -> s.electrodes().stream()).distinct().toList());
    assertEquals(sound.measures().get("breaths"), result.measures().get("breaths"));
    assertSameBreath(result, 1.5);
  }

  @Test
  void aDeviceThatRepeatsOneFrameHasStopped() throws IOException {
    double[] last = new double[208];
    Ventilation result =
        damaged(
            (frame, row, value) -> {
              last[row] = frame < 600 ? value : last[row];
              return last[row];
            });
    assertEquals(
        List.of(new Stretch(600, 1200, Stretch.Kind.MISSING, List.of())),
        stretches(result).stream().filter(stretch -> !stretch.isTrusted()).toList());
    assertEquals(List.of("untrusted"), Subject.doubts(result));
    assertSameBreath(result, 0.5);
  }

  @Test
  void swappedCablesAreNamed() {
    Imager imager = Subject.analysis(sound).imager();
    Protocol.Builder swapped = Protocol.builder(16);
    IntUnaryOperator place = l -> l % 16 == 2 ? 3 : l % 16 == 3 ? 2 : l % 16;
    for (int drive = 0; drive < 16; drive++) {
      for (int pair = 0; pair < 16; pair++) {
        if (Math.floorMod(pair - drive + 1, 16) > 2) {
          swapped.add(
              place.applyAsInt(drive),
              place.applyAsInt(drive + 1),
              1,
              place.applyAsInt(pair),
              place.applyAsInt(pair + 1));
        }
      }
    }
    Mesh tank = Mesher.disk(1).electrodes(16, 0.1).size(0.25).extrude(2).rings(0.2, 1).build();
    Simulator water = Simulator.of(tank, tank.perElement(1));
    assertEquals(List.of(2, 3), imager.wiring().swapped(water.measure(swapped.build()).voltages()));
    assertEquals(List.of(), imager.wiring().swapped(water.measure(Thorax.PROTOCOL).voltages()));
  }

  @Test
  void readingsInAnotherOrderAreDoubted() throws IOException {
    assertTrue(Subject.doubts(damaged((frame, row, value) -> 1e-3 / value)).contains("protocol"));
  }
}
