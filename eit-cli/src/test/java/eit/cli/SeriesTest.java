package eit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A series holds its folder, lists its frames as they come, and goes on after any stop. */
@DisabledOnOs(OS.WINDOWS)
class SeriesTest {
  /** Far more than a slowed run does between printing a frame and being stopped. */
  private static final int MANY = 30;

  @TempDir Path dir;
  private Path out;
  private final List<Process> started = new ArrayList<>();

  @BeforeEach
  void copy() throws IOException {
    out = Release.copyTo(dir).resolve("out");
  }

  @AfterEach
  void endProcesses() throws InterruptedException {
    for (Process process : started) {
      process.destroyForcibly().waitFor();
    }
  }

  @Test
  void aKilledSeriesListsItsFramesAndGoesOn() throws Exception {
    film(MANY);
    Process process = startAndAwaitTwoFrames("--write=vtu");
    eit("--write=vtu").isRefused("in use by another run");
    eit("--write=vtu", "--force", "--frames=1").isRefused("in use by another run");
    Run.eit("study", dir.resolve("study.toml"), "--out", out).isRefused("in use by another run");
    process.destroyForcibly().waitFor();

    assertEquals(List.of("f1", "f2"), listed().subList(0, 2));
    assertTrue(text("series.pvd").matches("(?s).*\"f2/result.vtu\".*</VTKFile>\n"));
    assertFalse(Files.exists(out.resolve("run.json")));
    Map<String, Integer> second = Snapshot.of(out.resolve("f2"));
    eit("--write=vtu", "--tau=3").isRefused("unfinished series", "other data or settings");
    eit("--write=vtu", "--frames=1-1", "--colour-range=2").isRefused("earlier result");

    Run rest = eit("--write=vtu").succeeds("Going on after", "Wrote " + MANY + " frames");
    assertFalse(rest.out().contains("f2: "));
    assertEquals(second, Snapshot.of(out.resolve("f2")));
    assertWhole(MANY);
    eit("--write=vtu").isRefused("earlier result");
  }

  @Test
  void aKilledSeriesWithoutFoldersGoesOn() throws Exception {
    film(MANY);
    eit("--write=series", "--frames=1").isRefused("several frames");
    startAndAwaitTwoFrames("--write=series").destroyForcibly().waitFor();

    Run rest = eit("--write=series").succeeds("Going on after", "series.html plays them");
    assertFalse(rest.out().contains("f2: "));
    assertEquals(
        Set.of("series.mat", "series.html", "frames.csv", "run.json"), Set.of(out.toFile().list()));
    assertEquals(MANY, listed().size());
    assertTrue(text("series.html").contains("Frame " + MANY + " · f" + MANY));
    eit("--write=series").isRefused("earlier result");
  }

  @Test
  void forceLeavesOnlyTheNewSeriesWhereOneWasKilled() throws Exception {
    film(MANY);
    startAndAwaitTwoFrames("--write=vtu", "--frames=2-").destroyForcibly().waitFor();
    eit("--write=vtu", "--frames=1-2", "--force").succeeds();
    assertWhole(2);
  }

  @Test
  void anEarlierResultOutlastsAStoppedRunWhoseFramesAreKept() throws Exception {
    film(MANY);
    eit("--write=vtu", "--frames=4-5").succeeds();
    Map<String, Integer> earlier = Snapshot.of(out);
    Process process = startAndAwaitTwoFrames("--write=vtu", "--force");
    process.toHandle().destroy();
    assertTrue(process.inputReader(UTF_8).lines().anyMatch(line -> line.contains("stays until")));
    process.waitFor();
    Map<String, Integer> now = Snapshot.of(out);
    now.keySet().removeIf(name -> name.startsWith("."));
    assertEquals(earlier, now);
    eit("--write=vtu", "--force").succeeds("Going on after");
    assertWhole(MANY);
  }

  @Test
  void anInterruptedSeriesGoesOnAndRedoesTheFrameThatWasCut() throws Exception {
    film(MANY);
    // The interpreter is nearly always within a frame.
    Process process =
        startAndAwaitTwoFrames(Stream.of("-Xint", Main.class.getName()), "--write=vtu");
    process.toHandle().destroy();
    process.waitFor();
    assertTrue(text("run.json").contains("\"interrupted\": true"));
    eit("--write=vtu").succeeds("Going on after");
    assertWhole(MANY);
    assertFalse(text("frames.csv").contains("interrupted"));
  }

  @Test
  void aMendedFileGoesOnAndGivesTheOverviewOfAllFrames() throws IOException {
    Path film = film(4);
    String whole = Files.readString(film);
    Files.writeString(film, whole.replaceFirst("(?m)^(f4,.*,)[^,]*$", "$1oops"));
    String[] options = {"--write=png,html", "--unknowns=elements", "--method=linear"};
    eit(options).isRefused("oops");
    int done = listed().size();
    assertTrue(done >= 2);

    Files.writeString(film, whole.replaceFirst("(?m)^(f1,.*,)[^,]*$", "$10.001"));
    eit(options).isRefused("frame 'f1' had other data");
    Files.writeString(film, whole);
    Files.delete(out.resolve("f1/conductivity.png"));
    Run run = eit(options).succeeds("f1: ", "Going on after", "Wrote 4 frames");
    assertFalse(run.out().contains("f2: "));
    assertEquals(List.of("f1", "f2", "f3", "f4"), listed());

    Path resumed = out;
    out = dir.resolve("straight");
    eit(options).succeeds();
    assertEquals(Snapshot.of(out).keySet(), Snapshot.of(resumed).keySet());
    assertEquals(-1, Files.mismatch(out.resolve("series.png"), resumed.resolve("series.png")));
  }

  @Test
  void aShorterSeriesDoesNotDropFinishedFramesUnasked() throws IOException {
    Path film = film(5);
    Files.writeString(film, Files.readString(film).replaceFirst("(?m)^(f5,.*,)[^,]*$", "$1oops"));
    eit("--write=vtu").isRefused("oops");
    Map<String, Integer> before = Snapshot.of(out);
    film(2);
    eit("--write=vtu").isRefused("more frames", "--force");
    assertEquals(before, Snapshot.of(out));
  }

  @Test
  void framesKeepTheirNamesAndColumnsAreUnique() throws IOException {
    Path film = film(2);
    Files.writeString(
        film, Files.readString(film).replace("f1,", "-5 min,").replace("f2,", "<é>,"));
    Run run = eit("--write=html").succeeds("-5 min: ", "<é>: ");
    assertTrue(text("report.html").contains("<a href=\"_5_min/report.html\">-5 min</a>"));
    assertTrue(text("report.html").contains("<a href=\"_é_/report.html\">&lt;é&gt;</a>"));
    assertTrue(Files.exists(out.resolve("_5_min/report.html")));
    assertFalse(run.out().contains("_5_min"));
    assertTrue(
        text("frames.csv").contains(",background,lowest,highest,region_background,rod,verdict\n"));
  }

  /** Writes a file of so many frames, f1, f2 and so on, with the rod in every other one. */
  private Path film(int frames) throws IOException {
    List<String> lines = Files.readAllLines(Release.file("stored/film.csv"));
    StringBuilder text = new StringBuilder(lines.get(0) + "\n");
    for (int frame = 1; frame <= frames; frame++) {
      String name = frame % 2 == 0 ? "rod," : "water,";
      for (String line : lines) {
        if (line.startsWith(name)) {
          text.append("f" + frame + "," + line.substring(name.length()) + "\n");
        }
      }
    }
    return Files.writeString(dir.resolve("film.csv"), text);
  }

  private Process startAndAwaitTwoFrames(String... options) throws IOException {
    return startAndAwaitTwoFrames(Stream.of(Paced.class.getName()), options);
  }

  private Process startAndAwaitTwoFrames(Stream<String> slow, String... options)
      throws IOException {
    Process process = Jvm.start(dir, Stream.concat(slow, command(options)).toArray());
    started.add(process);
    BufferedReader output = process.inputReader(UTF_8);
    assertEquals(2, output.lines().filter(line -> line.matches("f\\d+: .*")).limit(2).count());
    return process;
  }

  private Run eit(String... options) {
    return Run.eit(command(options).toArray());
  }

  private Stream<Object> command(String... options) {
    return Stream.concat(
        Stream.of("reconstruct", dir.resolve("disk.msh"), dir.resolve("film.csv"), "--out", out),
        Stream.of(options));
  }

  /** Asserts that the folder holds a finished series of so many frames, and nothing else. */
  private void assertWhole(int frames) throws IOException {
    List<String> names =
        new ArrayList<>(IntStream.rangeClosed(1, frames).mapToObj(n -> "f" + n).toList());
    assertEquals(names, listed());
    assertEquals(frames, text("series.pvd").lines().filter(l -> l.contains(".vtu")).count());
    assertTrue(text("run.json").contains("\"interrupted\": false"));
    names.addAll(List.of("frames.csv", "series.pvd", "run.json"));
    assertEquals(Set.copyOf(names), Set.of(out.toFile().list()));
  }

  private List<String> listed() throws IOException {
    return text("frames.csv").lines().skip(1).map(row -> row.split(",", -1)[0]).toList();
  }

  private String text(String name) throws IOException {
    return Files.readString(out.resolve(name));
  }
}
