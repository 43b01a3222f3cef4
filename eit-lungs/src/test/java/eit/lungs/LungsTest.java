package eit.lungs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import eit.fem.InvalidInputException;
import eit.fem.Mesher;
import eit.inverse.internal.Vectors;
import eit.inverse.tomography.internal.misfit.Robust;
import eit.io.EitReader;
import eit.io.MeshFile;
import eit.lungs.internal.analysis.Analysis;
import eit.lungs.internal.imaging.Chest;
import eit.lungs.internal.imaging.Grid;
import eit.lungs.internal.measures.Distribution;
import eit.lungs.internal.measures.TidalMeasures;
import eit.lungs.internal.measures.Zone;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LungsTest {
  @TempDir Path folder;

  private Path recording() {
    return Subject.record(folder.resolve("chest.get"));
  }

  private void assertRefused(String part, Lungs lungs, Path... files) {
    String message =
        assertThrows(InvalidInputException.class, () -> lungs.analyse(List.of(files))).getMessage();
    assertTrue(message.contains(part), message);
  }

  @Test
  void findsTheTrueVentilationAndBothRates() {
    Ventilation result = Lungs.defaults().analyse(List.of(recording()));
    assertEquals(List.of(), result.doubts());
    double[] truth = Subject.THORAX.tidalImage(32, 5);
    double ours = Subject.correlation(Vectors.flatten(result.tidalImage()), truth);
    Ventilation greit =
        Lungs.defaults().withMethod(Lungs.Method.GREIT).analyse(List.of(recording()));
    double theirs = Subject.correlation(Vectors.flatten(greit.tidalImage()), truth);
    assertTrue(ours > 0.8 && ours > theirs && theirs > 0.65, ours + " and " + theirs);
    Grid grid = Subject.analysis(result).imager().grid();
    Distribution expected = new TidalMeasures(grid).of(grid.inside(truth));
    Map<String, Double> measures = result.measures();
    assertEquals(expected.centreFromFront(), measures.get("centreFromFront"), 3);
    assertEquals(expected.share(Zone.RIGHT), measures.get("shareRight"), 6);
    assertEquals(1, measures.get("respiratoryRate") / Subject.BREATHING.breathsAMinute(), 0.03);
    assertEquals(1, measures.get("heartRate") / Subject.BREATHING.beatsAMinute(), 0.06);
    assertEquals(Subject.BREATHING.breathsAMinute(), measures.get("breaths"), 2);
    assertEquals(0, measures.get("endExpiratoryLevel"), 1e-4);
    assertEquals(1199 / Subject.RATE, result.time()[1199]);
    assertEquals(1200, result.curve().length);
  }

  @Test
  void theLateLungHasTheLongerDelay() {
    // A lag of 0.06 breaths is about a fifth of the part of an inspiration that is timed.
    assertEquals(19, delayOfTheLeft(Lungs.defaults()), 6);
  }

  private double delayOfTheLeft(Lungs lungs) {
    Analysis analysis = Subject.analysis(lungs.analyse(List.of(recording())));
    double[] delays = analysis.whole().delays();
    ToDoubleFunction<Zone> median =
        zone ->
            Robust.median(
                IntStream.range(0, delays.length)
                    .filter(
                        p -> (analysis.imager().grid().fromRight(p) > 0.5) == (zone == Zone.LEFT))
                    .mapToDouble(p -> delays[p])
                    .toArray());
    return median.applyAsDouble(Zone.LEFT) - median.applyAsDouble(Zone.RIGHT);
  }

  @Test
  void recordingsShareOneReference() {
    Path high = folder.resolve("high.get");
    Subject.BREATHING.write(high, 30, Subject.RATE, new double[] {14}, List.of());
    Path both = folder.resolve("both.get");
    Subject.BREATHING.write(both, 60, Subject.RATE, new double[] {5, 14}, List.of());
    List<Map<String, Double>> apart = Lungs.defaults().analyse(List.of(recording(), high)).steps();
    double[] curve = Lungs.defaults().analyse(List.of(both)).curve();
    double rise = StatUtils.min(curve, 800, 400) - StatUtils.min(curve, 0, 400);
    assertEquals(0, apart.get(0).get("endExpiratoryLevel"), 1e-4);
    assertEquals(1, apart.get(1).get("endExpiratoryLevel") / rise, 0.1);
    // A recording's own measures do not depend on its company.
    assertEquals(
        Lungs.defaults().analyse(List.of(high)).measures().get("shareBack"),
        apart.get(1).get("shareBack"),
        1e-3);
  }

  @Test
  void anotherGainMakesTheLevelsDoubtful() throws IOException {
    Path louder = Subject.damaged(folder.resolve("louder.get"), (frame, row, value) -> 1.5 * value);
    assertEquals(
        List.of("level"), Subject.doubts(Lungs.defaults().analyse(List.of(recording(), louder))));
  }

  @Test
  void theBeltsDirectionOverridesAMeshs() {
    MeshFile mesh =
        MeshFile.of(Mesher.outline(Chest.drawnOutline()).electrodes(16, 0.02).size(0.015).build());
    double left = Lungs.defaults().analyse(List.of(recording())).measures().get("shareBackLeft");
    Lungs meshed = Lungs.defaults().withMesh(mesh);
    assertEquals(
        left,
        meshed
            .withBelt(Lungs.Belt.LEFT)
            .analyse(List.of(recording()))
            .measures()
            .get("shareBackLeft"),
        0.7);
    assertEquals(19, delayOfTheLeft(meshed.withBelt(Lungs.Belt.LEFT)), 6);
    assertTrue(delayOfTheLeft(meshed) < 0);
  }

  @Test
  void lostFramesLeaveTheRatesAsTheyAre() {
    String kept =
        IntStream.rangeClosed(1, 1200)
            .filter(frame -> frame % 6 != 2 && frame % 6 != 3)
            .mapToObj(String::valueOf)
            .collect(Collectors.joining(","));
    Ventilation whole = Lungs.defaults().analyse(List.of(recording()));
    Ventilation thinned =
        Lungs.defaults()
            .withReader(EitReader.defaults().withFrames(kept))
            .analyse(List.of(recording()));
    assertArrayEquals(whole.time(), thinned.time(), 1e-9);
    assertEquals(Double.NaN, thinned.curve()[1]);
    for (String key : List.of("breaths", "respiratoryRate", "heartRate")) {
      assertEquals(whole.measures().get(key), thinned.measures().get(key), 0.2, key);
    }
  }

  @Test
  void aPartKeepsItsTimes() {
    double[] time =
        Lungs.defaults().withTimes(10, 30).withPixels(9).analyse(List.of(recording())).time();
    assertArrayEquals(
        new double[] {401, 10, 30}, new double[] {time.length, time[0], time[400]}, 1e-9);
  }

  @Test
  void aFrameRateThatIsAssumedOrUnlikelyIsDoubted() throws IOException {
    Path file = recording();
    Files.writeString(folder.resolve("chest.prl"), "Framerate = 150 per second\n");
    assertEquals(List.of("frame-rate"), Subject.doubts(Lungs.defaults().analyse(List.of(file))));
    Files.delete(folder.resolve("chest.prl"));
    assertEquals(List.of("frame-rate"), Subject.doubts(Lungs.defaults().analyse(List.of(file))));
  }

  @Test
  void refusesChoicesThatCannotBeMet() {
    Path file = recording();
    Lungs lungs = Lungs.defaults();
    assertRefused("chest.get: only 0 of its frames", lungs.withTimes(70, 80), file);
    assertRefused("hold no time", lungs.withTimes(8, 7), file);
    assertRefused("give 8 to 128", lungs.withPixels(0), file);
    assertRefused("no recording", lungs);
    MeshFile mesh = MeshFile.of(Mesher.disk(1).electrodes(16, 0.1).size(0.3).build());

    assertRefused("give one of them", lungs.withMesh(mesh).withOutline(Chest.drawnOutline()), file);
    assertRefused(
        "8",
        lungs.withMesh(MeshFile.of(Mesher.disk(1).electrodes(8, 0.1).size(0.3).build())),
        file);
  }
}
