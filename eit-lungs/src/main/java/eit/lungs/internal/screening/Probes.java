package eit.lungs.internal.screening;

import eit.fem.internal.dense.Parallel;
import eit.inverse.internal.Vectors;
import eit.io.internal.device.Recording;
import eit.lungs.internal.imaging.Ratios;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * One frame from each short block of a recording: the one that strays furthest from the block's
 * mean. A lasting fault shows in every frame and a brief one in that, so the probes stand for all.
 */
public final class Probes {
  private static final double SECONDS = 0.4;
  private static final int MOST = 3600;
  private static final int PLAIN = 600;
  private static final double GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

  final int frames;

  /** The frames in a block. */
  final int length;

  /** Each block's voltages, with NaN where most of its frames lack the reading. */
  final double[][] voltages;

  /** Some frames as they come, by their numbers. They show what is usual, as the probes do not. */
  final Map<Integer, double[]> plain = new TreeMap<>();

  /** Reads so many frames from the first on, which come at a rate in Hz. */
  public Probes(Recording recording, int first, int frames, double rate) {
    this.frames = frames;
    length = Math.max((frames - 1) / MOST + 1, (int) Math.min(frames / 16.0, SECONDS * rate));
    voltages = new double[(frames - 1) / length + 1][];
    int rows = recording.protocol().size();
    for (int i = 0; i < Math.min(PLAIN, frames); i++) {
      int frame = scattered(i, frames);
      double[] read = new double[rows];
      recording.read(first + frame, 1, read);
      plain.put(frame, read);
    }
    Parallel.ranges(
        voltages.length,
        64,
        (from, to) -> {
          double[] block = new double[length * rows];
          for (int b = from; b < to; b++) {
            int count = Math.min(length, frames - b * length);
            recording.read(first + b * length, count, block);
            voltages[b] = probe(block, count, rows);
          }
        });
  }

  /** Returns the i-th of some frames that are spread evenly, and fall in with no rhythm. */
  public static int scattered(int i, int frames) {
    return (int) (i * GOLDEN_RATIO % 1 * frames);
  }

  /** Returns each reading's median over the plain frames, or NaN if most lack it. */
  double[] median() {
    List<double[]> sample = List.copyOf(plain.values());
    double[] medians = new double[voltages[0].length];
    for (int row = 0; row < medians.length; row++) {
      int at = row;
      double[] known =
          sample.stream().mapToDouble(v -> v[at]).filter(Double::isFinite).sorted().toArray();
      medians[row] = 4 * known.length < sample.size() ? Double.NaN : known[known.length / 2];
    }
    return medians;
  }

  /** Returns frames as changes relative to a reference. */
  static List<double[]> changes(List<double[]> frames, double[] reference) {
    double[] weights = Ratios.weights(reference);
    return frames.stream()
        .map(voltages -> Vectors.product(Vectors.minus(voltages, reference), weights))
        .toList();
  }

  /** Returns each reading's mean where it is known, or else the fallback's. */
  static double[] mean(List<double[]> frames, double[] fallback) {
    double[] sums = new double[fallback.length];
    int[] known = new int[fallback.length];
    frames.forEach(frame -> accumulate(frame, 0, sums, known));
    Arrays.setAll(sums, row -> known[row] == 0 ? fallback[row] : sums[row] / known[row]);
    return sums;
  }

  /** Returns at most so many items, evenly spread. */
  static <T> List<T> sample(List<T> items, int most) {
    int count = Math.min(most, items.size());
    return IntStream.range(0, count)
        .mapToObj(i -> items.get((int) ((i + 0.5) * items.size() / count)))
        .toList();
  }

  private static double[] probe(double[] block, int count, int rows) {
    double[] mean = new double[rows];
    int[] known = new int[rows];
    for (int frame = 0; frame < count; frame++) {
      accumulate(block, frame * rows, mean, known);
    }
    double[] scale = new double[rows];
    for (int row = 0; row < rows; row++) {
      mean[row] = 2 * known[row] < count ? Double.NaN : mean[row] / known[row];
      scale[row] = 1 / (Math.abs(mean[row]) + Double.MIN_NORMAL);
    }
    int furthest = 0;
    double largest = -1;
    for (int frame = 0; frame < count; frame++) {
      double distance = distance(block, frame * rows, mean, scale);
      furthest = distance > largest ? frame : furthest;
      largest = Math.max(largest, distance);
    }
    double[] probe = Arrays.copyOfRange(block, furthest * rows, (furthest + 1) * rows);
    for (int row = 0; row < rows; row++) {
      probe[row] = Double.isNaN(mean[row]) ? Double.NaN : probe[row];
    }
    return probe;
  }

  private static void accumulate(double[] block, int at, double[] sum, int[] known) {
    for (int row = 0; row < sum.length; row++) {
      if (!Double.isNaN(block[at + row])) {
        sum[row] += block[at + row];
        known[row]++;
      }
    }
  }

  private static double distance(double[] block, int at, double[] mean, double[] scale) {
    double sum = 0;
    for (int row = 0; row < mean.length; row++) {
      double change = (block[at + row] - mean[row]) * scale[row];
      sum += Double.isNaN(change) ? 0 : change * change;
    }
    return sum;
  }
}
