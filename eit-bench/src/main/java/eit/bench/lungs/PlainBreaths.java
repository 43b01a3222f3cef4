package eit.bench.lungs;

import eit.fem.ElectrodeData;
import eit.fem.ElectrodeLayout;
import eit.fem.Mesh;
import eit.fem.Mesher;
import eit.fem.internal.dense.Dense;
import eit.inverse.internal.Vectors;
import eit.inverse.tomography.Reconstruction;
import eit.inverse.tomography.Reconstructor;
import eit.io.EitReader;
import eit.io.internal.device.Recording;
import eit.io.internal.mat.MatFile;
import eit.io.internal.picture.Pixels;
import eit.io.internal.shapes.ShapeFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * What {@code eit reconstruct} makes of mean inspiration against mean expiration, with no option.
 */
final class PlainBreaths {
  private PlainBreaths() {}

  static void run(Path folder) throws IOException {
    Mesh mesh =
        Mesher.outline(ShapeFiles.outline(folder.resolve("shapes/adult-chest-outline.csv"), null))
            .electrodes(ElectrodeLayout.evenly(16, 0.02).clockwise())
            .build();
    Pixels pixels = Pixels.of(mesh, Recordings.SIDE);
    List<Path> files = Recordings.files(folder);
    double[][] figures = new double[2][files.size()];
    for (int i = 0; i < files.size(); i++) {
      try (Recording recording = Recording.open(files.get(i), EitReader.defaults(), null);
          MatFile expected = Recordings.expected(folder, files.get(i))) {
        Reconstruction result =
            Reconstructor.of(mesh)
                .withReference(mean(recording, Recordings.values(expected, "expiration_frames")))
                .reconstruct(mean(recording, Recordings.values(expected, "inspiration_frames")));
        double[] conductivity = result.conductivity();
        double[] air =
            IntStream.range(0, Recordings.SIDE * Recordings.SIDE)
                .map(p -> pixels.element(p / Recordings.SIDE, p % Recordings.SIDE))
                .mapToDouble(
                    e -> e < 0 ? Double.NaN : Math.log(result.background() / conductivity[e]))
                .toArray();
        figures[0][i] = Images.correlation(air, Recordings.tidal(expected));
        figures[1][i] =
            Arrays.stream(air).filter(value -> value < 0).sum()
                / -Arrays.stream(air).filter(Double::isFinite).map(Math::abs).sum();
      }
    }
    System.out.printf(
        Locale.ROOT,
        "eit reconstruct: a median correlation of %.3f, with %.1f%% of the wrong sign (at worst %.1f%%).%n%n",
        new Median().evaluate(figures[0]),
        100 * new Median().evaluate(figures[1]),
        100 * Vectors.largest(figures[1]));
  }

  /** Returns the mean of some frames, which are counted from 1. */
  private static ElectrodeData mean(Recording recording, double[] frames) {
    double[] mean = new double[recording.protocol().size()];
    double[] voltages = new double[mean.length];
    for (double frame : frames) {
      recording.read((int) frame - 1, 1, voltages);
      Dense.addScaled(mean, 1.0 / frames.length, voltages);
    }
    return ElectrodeData.of(recording.protocol(), mean)
        .withCurrentAssumed(recording.currentAssumed());
  }
}
