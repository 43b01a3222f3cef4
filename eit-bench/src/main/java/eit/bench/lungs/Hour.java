package eit.bench.lungs;

import eit.bench.speed.Programs;
import eit.lungs.internal.simulation.Breathing;
import eit.lungs.internal.simulation.Thorax;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** The whole process on an hour at 50 frames a second in a heap of 256 MB, in turns with NumPy. */
final class Hour {
  private static final int TURNS = 5;

  private Hour() {}

  static void run(Path scratch) throws IOException {
    Path file = scratch.resolve("hour.get");
    new Breathing(new Thorax(1, true, 0.018), 1)
        .write(file, 3600, 50, new double[] {5}, List.of(new Breathing.Failure(5, 1200, 1500)));
    Path out = scratch.resolve("hour");
    Path baseline = Programs.BASELINES.resolve("frames_product.py");
    double[][] seconds = new double[3][TURNS];
    // The first turn builds the command and fills the caches.
    for (int turn = -1; turn < TURNS; turn++) {
      int at = Math.max(0, turn);
      seconds[0][at] =
          time(
              Map.of("JAVA_OPTS", "-Xmx256m"),
              Programs.ROOT.resolve("eit"),
              "lungs",
              file,
              "--out",
              out,
              "--force");
      Map<String, String> threads =
          Map.of(
              "OPENBLAS_NUM_THREADS", String.valueOf(Runtime.getRuntime().availableProcessors()));
      seconds[1][at] = time(threads, Programs.PYTHON, baseline, file, "float64");
      seconds[2][at] = time(threads, Programs.PYTHON, baseline, file, "float32");
    }
    double[] medians = Arrays.stream(seconds).mapToDouble(new Median()::evaluate).toArray();
    System.out.printf(
        Locale.ROOT,
        "An hour takes %.2f s: %.2f times NumPy's %.2f s, and %.2f times its %.2f s in single precision.%nThe report has %.1f MB.%n",
        medians[0],
        medians[0] / medians[1],
        medians[1],
        medians[0] / medians[2],
        medians[2],
        Files.size(out.resolve("report.html")) / 1e6);
  }

  private static double time(Map<String, String> environment, Object... command)
      throws IOException {
    long start = System.nanoTime();
    Programs.run(environment, command);
    return (System.nanoTime() - start) / 1e9;
  }
}
