package eit.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import eit.fem.Browser;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportInBrowserTest {
  /** Points at places in the body's box, and at the picture's corner, and keeps what is shown. */
  private static final String POINTING =
      """
      <script>
      addEventListener("load", () => {
        const image = document.getElementById("image");
        const label = document.getElementById("value");
        const [left, top, width, height] =
          JSON.parse(document.getElementById("probes").textContent).panels[0].place;
        const box = image.getBoundingClientRect();
        const zoom = box.width / image.naturalWidth;
        const shown = [[0.75, 0.9], [0.25, 0.1], [-0.1, 0]].map(([x, y]) => {
          image.dispatchEvent(new PointerEvent("pointermove", {
            clientX: box.left + zoom * (left + x * width),
            clientY: box.top + zoom * (top + y * height)
          }));
          return label.hidden ? "hidden" : label.textContent;
        });
        shown.push(document.querySelectorAll("svg").length + " plots");
        shown.push(performance.getEntriesByType("resource").length + " requests");
        document.body.textContent = shown.join("\\n");
      });
      </script>
      """;

  @Test
  void showsTheValueUnderThePointer(@TempDir Path folder) throws Exception {

    ResultWriter.defaults().write(GivenResult.halves(4), folder);

    assertEquals(
        """
        bath: 1.000 S/m
        x = 0.750 m, y = 0.100 m
        =&lt;/script&gt;&lt;b&gt;Körper, "left": 4.000 S/m
        x = 0.250 m, y = 0.900 m
        hidden
        4 plots
        0 requests""",
        Browser.body(folder.resolve("report.html"), POINTING, folder));
  }
}
