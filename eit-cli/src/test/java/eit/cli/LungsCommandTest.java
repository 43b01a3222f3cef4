package eit.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.grack.nanojson.JsonObject;
import eit.io.internal.mat.MatFile;
import eit.io.internal.mat.MatValue;
import eit.io.internal.output.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LungsCommandTest {
  @TempDir static Path shared;
  private static Path recording;

  @TempDir Path folder;

  @BeforeAll
  static void record() {
    recording = shared.resolve("chest.get");
    Run.eit(
            "simulate-breathing",
            "--injured",
            "--seconds",
            30,
            "--fail",
            "6:10-18",
            "--out",
            recording)
        .succeeds("breathes 20.8 times", "chest-truth.mat");
  }

  private Run lungs(Object... options) {
    return Run.eit(
        Stream.concat(
                Stream.of("lungs", recording, "--out", folder.resolve("out")), Stream.of(options))
            .toArray());
  }

  private JsonObject run() {
    return Json.read(folder.resolve("out/run.json")).orElseThrow();
  }

  private double measure(String key) {
    return run().getObject("measures").getDouble(key);
  }

  @Test
  void printsTheMeasuresTheFaultsAndWhatItIsFor() {
    lungs().succeeds("Breaths a minute", "Electrode 6 failed", "For research only", "report.html");
    assertEquals("sound", run().getString("verdict"));
    assertEquals(64, run().getArray("inputs").getObject(0).getString("sha256").length());
    lungs().isRefused("earlier result", "--force");
  }

  @Test
  void everyOptionHasItsEffect() throws IOException {
    lungs().succeeds();
    double left = measure("shareBackLeft");
    double rate = measure("respiratoryRate");
    double tidal = measure("tidalVariation");
    lungs("--force", "--belt", "right", "--frame-rate", 50, "--pixels", 64).succeeds();
    assertEquals(left, measure("shareBackRight"), 1.5);
    assertEquals(2 * rate, measure("respiratoryRate"), 0.5);
    assertEquals(4, measure("tidalVariation") / tidal, 0.2);
    Path box = Files.writeString(folder.resolve("box.csv"), "x,y\n0,0\n30,0\n30,24\n0,24\n");
    lungs("--force", "--outline", box, "--length-unit", "cm", "--from", 20, "--to", 28).succeeds();
    assertEquals(201, run().getArray("recordings").getObject(0).getInt("frames"));
    try (MatFile mat = MatFile.open(folder.resolve("out/lungs.mat"))) {
      assertTrue(
          Arrays.stream(((MatValue.Matrix) mat.get("tidal")).values()).allMatch(Double::isFinite));
    }
    lungs("--force", "--mesh", "../meshes/chest.msh", "--method", "greit").succeeds();
    assertEquals("greit", run().getObject("settings").getString("method"));
    assertEquals(5, run().getArray("figuresOfMerit").size());
  }

  @Test
  void aCutRecordingGivesItsWholeFrames() throws IOException {
    Path cut =
        Files.write(
            folder.resolve("cut.get"),
            Arrays.copyOf(Files.readAllBytes(recording), 200 * 1024 + 300));
    Run.eit("lungs", cut, "--out", folder.resolve("out"))
        .succeeds("This result is doubtful", "--frame-rate", String.valueOf(200 * 1024));
    assertEquals(200, run().getArray("recordings").getObject(0).getInt("frames"));
  }

  @Test
  void refusesWhatItCannotUseAndLeavesNoFolder() {
    lungs("--belt", "up").isRefused("left, right");
    lungs("--method", "linear").isRefused("smooth, greit");
    lungs("--region-array", "tags").isRefused("give --mesh");
    lungs("--pressures", folder.resolve("none.csv")).isRefused("none.csv");
    Run.eit("lungs", "../data/chest.csv", "--out", folder.resolve("out"))
        .isRefused("chest.csv", "--frame-rate");
    Run.eit("lungs", "../data/chest.csv", "--frame-rate", 10, "--out", folder.resolve("out"))
        .isRefused("chest.csv", "at least one breath");
    assertFalse(Files.exists(folder.resolve("out")));
    Run.eit("simulate-breathing", "--out", recording).isRefused("--force");
    Run.eit("simulate-breathing", "--out", folder.resolve("a.csv")).isRefused(".get");
    Run.eit("simulate-breathing", "--fail", "17:1-2", "--out", folder.resolve("a.get"))
        .isRefused("1 to 16");
  }
}
