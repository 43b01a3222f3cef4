package eit.lungs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import eit.fem.InvalidInputException;
import eit.lungs.internal.measures.PeepTrial;
import eit.lungs.internal.screening.Stretch;
import eit.lungs.internal.simulation.Breathing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PeepTrialTest {
  private static final double[] PEEPS = {16, 10, 4};

  @TempDir static Path folder;
  private static Path file;

  @BeforeAll
  static void record() {
    file = folder.resolve("trial.get");
    Subject.BREATHING.write(file, 90, Subject.RATE, PEEPS, List.of());
  }

  private static Ventilation analyse(String table, Path... files) throws IOException {
    return Lungs.defaults()
        .withPressures(Files.writeString(folder.resolve("steps.csv"), table))
        .analyse(List.of(files));
  }

  private static double[] column(Ventilation result, String key) {
    return result.steps().stream().mapToDouble(step -> step.get(key)).toArray();
  }

  @Test
  void collapseAndOverdistensionAreNearThoseOfTheTrueImages() throws IOException {
    Ventilation result =
        analyse("from,to,peep,plateau\n0,30,16,28\n34,60,10,22\n64,90,4,16\n", file);
    PeepTrial truth =
        new PeepTrial(
            Arrays.stream(PEEPS)
                .mapToObj(peep -> new PeepTrial.Pressures(peep, peep + 12))
                .toList(),
            Arrays.stream(PEEPS).mapToObj(peep -> Subject.THORAX.tidalImage(32, peep)).toList());
    assertTrue(truth.collapse(2) > 20 && truth.overdistension(0) > 20);
    assertArrayEquals(
        IntStream.range(0, 3).mapToDouble(truth::collapse).toArray(),
        column(result, "collapse"),
        8);
    assertArrayEquals(
        IntStream.range(0, 3).mapToDouble(truth::overdistension).toArray(),
        column(result, "overdistension"),
        8);
    assertEquals(List.of(), result.doubts());
    double[] levels = column(result, "endExpiratoryLevel");
    assertTrue(Math.abs(levels[0]) < 1e-3 && levels[1] < 0 && levels[2] < levels[1]);

    Ventilation untimed =
        analyse(
            "PEEP (kPa);driving pressure (mbar)\n1,569;11,77\n0,981;11,77\n0,392;11,77\n", file);
    assertArrayEquals(PEEPS, column(untimed, "peep"), 0.01);
    assertArrayEquals(column(result, "collapse"), column(untimed, "collapse"), 1);
    assertArrayEquals(levels, column(untimed, "endExpiratoryLevel"), 0.03 * -levels[2]);
  }

  @Test
  void anElectrodeThatFailsOnlyAtTheLowestStepServesInTheOthers() {
    Path failing = folder.resolve("failing.get");
    Subject.BREATHING.write(
        failing, 90, Subject.RATE, PEEPS, List.of(new Breathing.Failure(5, 60, 90)));
    List<Stretch> found =
        Subject.analysis(Lungs.defaults().analyse(List.of(failing))).traces().get(0).stretches();
    assertEquals(List.of(5), found.get(0).electrodes());
    assertEquals(60 * Subject.RATE, found.get(0).from(), 30);
  }

  @ParameterizedTest
  @ValueSource(strings = {"4,16/10,22/16,28", "16,28/4,16", "16,28/13,25/10,22/4,16"})
  void aTableThatDoesNotFitTheLevelsIsDoubted(String rows) throws IOException {
    assertTrue(
        Subject.doubts(analyse("peep,plateau\n" + rows.replace('/', '\n') + "\n", file))
            .contains("steps"));
  }

  @Test
  void rowsMayNameTheirRecordings() throws IOException {
    Path low = Subject.record(folder.resolve("low.get"));
    Ventilation result =
        analyse(
            "recording,start (min),end (min),peep,plateau\nlow.get,0,1,5,17\n1,0,0.5,16,28\n1,0.6,0.61,10,22\n",
            file,
            low);
    assertTrue(column(result, "collapse")[0] > 15);
    assertEquals(0, column(result, "collapse")[1]);
    assertEquals(Double.NaN, column(result, "collapse")[2]);
    assertEquals(List.of("breaths"), Subject.doubts(result));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "from,to,peep/0,9,5/9,19,8|plateau",
        "peep,plateau/5,15|fewer than two",
        "t_start,peep,plateau/0,5,15/40,8,18|may hold times",
        "from,to,peep,plateau/0,90,5,15/40,90,8,18|after the next one has begun",
        "from,peep,plateau/0,5,15/0:40,8,18|seconds since",
        "peep,plateau/5,15/8,8|line 3",
        "peep,plateau/5,15/8,high|line 3",
        "peep (psi),plateau/5,15/8,18|unit",
        "from,to,peep,plateau/0,30,5,15/40,35,8,18|not after",
        "from,to,peep,plateau/0,30,5,15/400,450,8,18|line 3: the step lies outside",
        "recording,peep,plateau/1,5,15/other.get,8,18|line 3: it is not clear"
      })
  void refusesATableWithItsPlace(String table, String part) {
    String message =
        assertThrows(
                InvalidInputException.class, () -> analyse(table.replace('/', '\n') + "\n", file))
            .getMessage();
    assertTrue(message.contains("steps.csv") && message.contains(part), message);
  }
}
