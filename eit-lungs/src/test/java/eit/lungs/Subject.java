package eit.lungs;

import eit.inverse.tomography.Doubt;
import eit.lungs.internal.analysis.Analysis;
import eit.lungs.internal.report.LungResult;
import eit.lungs.internal.simulation.Breathing;
import eit.lungs.internal.simulation.Thorax;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** One simulated chest, whose back is collapsed at a low PEEP, and its recordings. */
final class Subject {
  static final int SEED = 1;
  static final double RATE = 20;
  static final Thorax THORAX = new Thorax(SEED, true, 0.024);
  static final Breathing BREATHING = new Breathing(THORAX, SEED);

  /** Changes a reading. */
  interface Damage {
    double of(int frame, int row, double value);
  }

  private Subject() {}

  /** Records a minute at a PEEP of 5. */
  static Path record(Path file, Breathing.Failure... failures) {
    BREATHING.write(file, 60, RATE, new double[] {5}, List.of(failures));
    return file;
  }

  /** Records the same minute with its readings changed. */
  static Path damaged(Path file, Damage damage) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.wrap(Files.readAllBytes(record(file))).order(ByteOrder.LITTLE_ENDIAN);
    for (int frame = 0; frame < bytes.limit() / 1024; frame++) {
      for (int row = 0; row < 208; row++) {
        int at = 1024 * frame + 4 * row;
        bytes.putFloat(at, (float) damage.of(frame, row, bytes.getFloat(at)));
      }
    }
    return Files.write(file, bytes.array());
  }

  /** Returns whether a place in a .get frame drives or reads an electrode. */
  static boolean uses(int row, int electrode) {
    int drive = row / 13;
    return Math.floorMod(electrode - drive, 16) < 2
        || Math.floorMod(electrode - drive - 2 - row % 13, 16) < 2;
  }

  static Analysis analysis(Ventilation result) {
    return ((LungResult) result).analysis();
  }

  static List<String> doubts(Ventilation result) {
    return result.doubts().stream().map(Doubt::kind).toList();
  }

  static double correlation(double[] a, double[] b) {
    SimpleRegression pairs = new SimpleRegression();
    IntStream.range(0, a.length)
        .filter(i -> !Double.isNaN(a[i] + b[i]))
        .forEach(i -> pairs.addData(a[i], b[i]));
    return pairs.getR();
  }
}
