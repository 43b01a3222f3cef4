package eit.lungs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.grack.nanojson.JsonObject;
import eit.fem.Browser;
import eit.fem.InvalidInputException;
import eit.io.internal.mat.MatFile;
import eit.io.internal.mat.MatValue;
import eit.io.internal.output.Json;
import eit.io.internal.output.Staging;
import eit.lungs.internal.signal.Breath;
import eit.lungs.internal.simulation.Breathing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FilesTest {
  private static final String NAME = "=<b>&\"x\".get";

  /** Works the player as a user would, with the clock in its own hands, and keeps what is shown. */
  private static final String USING =
      """
      <script>
      const failures = [];
      addEventListener("error", event => failures.push(event.message));
      addEventListener("load", () => {
        const byId = id => document.getElementById(id);
        const set = (id, value, kind) => { byId(id).value = value; byId(id).dispatchEvent(new Event(kind)); };
        const red = ([x, y]) => byId("frame").getContext("2d").getImageData(x, y, 1, 1).data[0];
        const shown = [];
        for (const frame of [%d, %d]) {
          set("scrub", frame, "input");
          shown.push([[8, 10], [8, 24], [0, 0]].map(red).join(" "));
        }
        set("scrub", 500, "input");
        shown.push(byId("clock").textContent.replace(/darkest[^;]*; /, ""));
        let next;
        window.requestAnimationFrame = step => { next = step; return 1; };
        set("speed", 4, "change");
        byId("play").click();
        next(0);
        next(500);
        shown.push(byId("scrub").value + " " + byId("play").textContent);
        set("curves", "right,left", "change");
        shown.push(byId("legend").textContent);
        const ink = byId("detail").getContext("2d").getImageData(0, 0, byId("detail").width, byId("detail").height);
        shown.push(new Uint32Array(ink.data.buffer).includes(0xff005ed5) ? "two curves" : "no second curve");
        set("recording", 1, "change");
        shown.push(byId("scrub").max + " " + byId("recording").options[0].text);
        shown.push([...document.images].every(image => image.naturalWidth > 0) + " " + document.querySelectorAll("b").length);
        shown.push(performance.getEntriesByType("resource").length + " requests, " + failures.length + " errors");
        document.body.textContent = shown.join("\\n");
      });
      </script>
      """;

  @TempDir static Path folder;
  private static Ventilation result;
  private static Path out;

  @BeforeAll
  static void write() {
    Path first = Subject.record(folder.resolve(NAME), new Breathing.Failure(5, 20, 35));
    Path second = folder.resolve("second.get");
    Subject.BREATHING.write(second, 20, Subject.RATE, new double[] {5}, List.of());
    result = Lungs.defaults().analyse(List.of(first, second));
    out = folder.resolve("out");
    result.write(out, false);
  }

  @Test
  void theMatFileHasTheImageTheRightWayRound() throws IOException {
    try (MatFile mat = MatFile.open(out.resolve("lungs.mat"))) {
      MatValue.Matrix tidal = (MatValue.Matrix) mat.get("tidal");
      assertEquals(List.of(32, 32), List.of(tidal.rows(), tidal.columns()));
      assertEquals(result.tidalImage()[10][8], tidal.get(10, 8));
      assertEquals(Double.NaN, tidal.get(0, 0));
      assertArrayEquals(result.curve(), ((MatValue.Matrix) mat.get("curve")).values());
      assertArrayEquals(result.time(), ((MatValue.Matrix) mat.get("time")).values());
      MatValue.Matrix regions = (MatValue.Matrix) mat.get("region_curves");
      double beat = ((MatValue.Matrix) mat.get("heartbeat")).get(1300, 0);
      assertEquals(result.curve()[1300], regions.get(1300, 0) + regions.get(1300, 1) + beat, 1e-3);
    }
  }

  @Test
  void theTablesAndTheRecordAgree() throws IOException {
    JsonObject run = Json.read(out.resolve("run.json")).orElseThrow();
    assertEquals("sound", run.getString("verdict"));
    assertEquals(
        result.measures().get("shareLeft"), run.getObject("measures").getDouble("shareLeft"));
    assertEquals(
        List.of(6),
        run.getArray("recordings")
            .getObject(0)
            .getArray("stretches")
            .getObject(0)
            .getArray("electrodes"));
    List<String> lines = Files.readAllLines(out.resolve("breaths.csv"));
    assertEquals(result.measures().get("breaths"), lines.size() - 1);
    assertTrue(lines.get(1).startsWith("\"'=<b>&\"\"x\"\".get\",1,1,"), lines.get(1));
    int column = List.of(lines.get(0).split(",", -1)).indexOf("tidal_variation");
    double mean =
        lines.stream()
            .skip(1)
            .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[column]))
            .average()
            .orElseThrow();
    assertEquals(result.measures().get("tidalVariation"), mean, 1e-4);
    assertEquals(3, Files.readAllLines(out.resolve("steps.csv")).size());
  }

  @Test
  void anEarlierResultIsReplacedOnlyIfAllowed() throws IOException {
    Path again = folder.resolve("again");
    result.write(again, false);
    assertThrows(InvalidInputException.class, () -> result.write(again, false));
    Files.writeString(again.resolve("mine.txt"), "kept");
    result.write(again, true);
    assertEquals(
        List.of(
            "breaths.csv",
            "lungs.mat",
            "mine.txt",
            "report.html",
            "run.json",
            "steps.csv",
            "tidal.png"),
        Staging.names(again));
  }

  @Test
  void thePlayerWorksInABrowser() throws Exception {
    Breath breath = Subject.analysis(result).traces().get(0).breaths().get(2);
    List<String> shown =
        Browser.body(
                out.resolve("report.html"), USING.formatted(breath.start(), breath.peak()), folder)
            .lines()
            .toList();
    assertEquals("255 255 226", shown.get(0));
    // At the peak the front of the right lung is dark blue, and its collapsed back is not.
    int[] reds = Arrays.stream(shown.get(1).split(" ", -1)).mapToInt(Integer::parseInt).toArray();
    assertTrue(reds[0] < 100 && reds[1] > 200, shown.get(1));
    assertEquals(
        List.of(
            "25.00 s; without electrode 6",
            "540 Pause",
            "— right— left",
            "two curves",
            "399 =&lt;b&gt;&amp;\"x\".get",
            "true 0",
            "0 requests, 0 errors"),
        shown.subList(2, shown.size()));
  }
}
