package eit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** Frames from standard input, as an instrument sends them: a line of bare voltages for each. */
@Isolated
class StandardInputTest {
  @TempDir Path dir;
  private Path out;
  private String water;
  private String rod;

  @BeforeEach
  void copy() throws IOException {
    out = Release.copyTo(dir).resolve("out");
    water = line("water.csv");
    rod = line("rod.csv");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void eachFrameIsWrittenBeforeTheNextComesAndASignalEndsTheWait() throws Exception {
    Process process =
        Jvm.start(
            dir,
            Stream.concat(Stream.of(Main.class.getName()), command("--reference-frames=1"))
                .toArray());
    try (Writer instrument = process.outputWriter(UTF_8);
        BufferedReader output = process.inputReader(UTF_8)) {
      int count = 0;
      for (String frame : List.of(water, rod, rod)) {
        instrument.write(frame);
        instrument.flush();
        assertTrue(output.lines().anyMatch(line -> line.contains("S/m;")));
        assertEquals(++count, rows().size());
      }
      assertFalse(Files.exists(out.resolve("run.json")));
      process.toHandle().destroy();
      assertTrue(output.lines().anyMatch(line -> line.startsWith("Wrote 3 frames")));
      process.waitFor();
    } finally {
      process.destroyForcibly();
    }
    assertEquals(3, rodIn(2), 0.1);
    assertTrue(Files.readString(out.resolve("run.json")).contains("\"interrupted\": true"));
    assertFalse(Files.exists(out.resolve(".eit-lock")));
  }

  @Test
  void cutEndsArePassedOverAndTheReferenceMayComeAfterAFrame() throws IOException {
    String cut = rod.substring(rod.indexOf(',', 200) + 1) + rod + water + rod.substring(0, 300);
    eit(cut, "--reference-frames=2").succeeds("Wrote 2 frames", "standard input: ");
    assertEquals(3, rodIn(0), 0.1);
    assertEquals(1, rodIn(1), 0.01);
  }

  @Test
  void oneFrameIsASeriesAndReplacesAnEarlierOneOnlyWhenAsked() throws IOException {
    eit(water + water + rod).succeeds("Wrote 3 frames");
    eit(rod).isRefused("earlier result");
    eit("", "--force").isRefused("standard input");
    assertEquals(3, rows().size());
    eit(rod, "--force").succeeds("Wrote 1 frame");
    assertEquals(4, out.toFile().list().length);
    assertEquals(3, rodIn(0), 0.1);
  }

  @Test
  void aFrameThatCannotBeReconstructedDoesNotEndTheRecording() throws IOException {
    String dead = "0,".repeat(39) + "0\n";
    eit(water + dead + rod).succeeds("Passed over", "Wrote 2 frames");
    assertEquals(3, rodIn(1), 0.1);
  }

  @Test
  void itStandsAlone() {
    Run.eit("reconstruct", dir.resolve("disk.msh"), "-", dir.resolve("rod.csv"), "--out", out)
        .isRefused("- stands for all");
  }

  @Test
  void otherCommandsTakeItTooOrSayWhatToDo() throws IOException {
    String film = Files.readString(dir.resolve("film.csv"));
    fed(film, "convert", "-", "--out", dir.resolve("copy.csv")).succeeds();
    assertEquals(film, Files.readString(dir.resolve("copy.csv")));
    fed(film, "diagnose", dir.resolve("disk.msh"), "-").succeeds("rod");
    fed(film, "info", "-").isRefused("eit convert -");
  }

  private Run eit(String text, String... options) {
    return fed(text, command(options).toArray());
  }

  private static Run fed(String text, Object... arguments) {
    InputStream usual = System.in;
    System.setIn(new ByteArrayInputStream(text.getBytes(UTF_8)));
    try {
      return Run.eit(arguments);
    } finally {
      System.setIn(usual);
    }
  }

  private Stream<Object> command(String... options) {
    return Stream.of(
            Stream.of("reconstruct", dir.resolve("disk.msh"), "-", "--out", out, "--write=vtu"),
            Stream.of("--protocol=adjacent", "--current=1mA"),
            Stream.of(options))
        .flatMap(words -> words);
  }

  private String line(String table) throws IOException {
    return Files.readAllLines(dir.resolve(table)).stream()
        .skip(1)
        .map(StandardInputTest::lastCell)
        .collect(Collectors.joining(",", "", "\n"));
  }

  private List<String> rows() throws IOException {
    return Files.readString(out.resolve("frames.csv")).lines().skip(1).toList();
  }

  private double rodIn(int frame) throws IOException {
    return Double.parseDouble(rows().get(frame).split(",", -1)[9]);
  }

  private static String lastCell(String row) {
    return row.substring(row.lastIndexOf(',') + 1);
  }
}
