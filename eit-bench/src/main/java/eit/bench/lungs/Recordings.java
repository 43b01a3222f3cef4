package eit.bench.lungs;

import eit.fem.internal.dense.Dense;
import eit.inverse.internal.Vectors;
import eit.io.internal.mat.MatFile;
import eit.io.internal.mat.MatValue;
import eit.lungs.Lungs;
import eit.lungs.internal.analysis.Analysis;
import eit.lungs.internal.analysis.Step;
import eit.lungs.internal.measures.Zone;
import eit.lungs.internal.report.LungResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Both methods on the real recordings of 16 electrodes, beside EIDORS's GREIT. */
final class Recordings {
  static final int SIDE = 64;

  private Recordings() {}

  static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(file -> file.toString().matches(".*(\\.get|\\.RAW|draeger.*\\.eit)"))
          .sorted()
          .toList();
    }
  }

  static MatFile expected(Path folder, Path file) throws IOException {
    return MatFile.open(
        folder.resolve(
            "expected/" + String.valueOf(file.getFileName()).replaceFirst("\\w+$", "mat")));
  }

  /** Returns EIDORS's tidal image row by row. */
  static double[] tidal(MatFile expected) throws IOException {
    return Vectors.flatten(
        Dense.transpose(Vectors.rows(values(expected, "greit_tidal_image"), SIDE)));
  }

  static void run(Path folder) throws IOException {
    for (Lungs.Method method : Lungs.Method.values()) {
      System.out.println(
          "| "
              + method
              + " | Tidal image | Global curve | Wrong sign | Left share | Breaths a minute | Heart |");
      System.out.println("|---|---|---|---|---|---|---|");
      List<double[]> rows = new ArrayList<>();
      for (Path file : files(folder)) {
        Analysis analysis =
            ((LungResult)
                    Lungs.defaults().withMethod(method).withPixels(SIDE).analyse(List.of(file)))
                .analysis();
        Step whole = analysis.whole();
        try (MatFile expected = expected(folder, file)) {
          rows.add(
              new double[] {
                Images.correlation(analysis.imager().grid().square(whole.tidal()), tidal(expected)),
                Images.correlation(
                    analysis.traces().get(0).curve(), values(expected, "greit_global_curve")),
                whole.distribution().wrongSign(),
                whole.distribution().share(Zone.LEFT),
                whole.breathingRate(),
                whole.heartRate()
              });
        }
        print(whole.name(), rows.get(rows.size() - 1));
      }
      print(
          "median",
          Arrays.stream(Dense.transpose(rows.toArray(double[][]::new)))
              .mapToDouble(column -> new Median().evaluate(column))
              .toArray());
      System.out.println();
    }
  }

  static double[] values(MatFile file, String name) throws IOException {
    return ((MatValue.Matrix) file.get(name)).values();
  }

  private static void print(String name, double[] row) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %.3f | %.3f | %.1f%% | %.1f%% | %.1f | %.0f |%n",
        name,
        row[0],
        row[1],
        row[2],
        row[3],
        row[4],
        row[5]);
  }
}
