package eit.lungs.internal.analysis;

import eit.fem.Protocol;
import eit.io.internal.device.Recording;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A recording with an empty frame in the place of each one that its clock shows to be lost, so that
 * frames are evenly spaced in time. A longer gap stays as it is.
 */
final class EvenFrames implements Recording {
  /** A step of the clock by this many frames has lost some. */
  private static final double STEP = 1.6;

  private final Recording stored;

  /** For each frame the stored one, or -1 if it is lost. */
  private final int[] sources;

  private final double[] times;

  private EvenFrames(Recording stored, int[] sources, double[] times) {
    this.stored = stored;
    this.sources = sources;
    this.times = times;
  }

  /** Returns the most frames that are put in at one place, at a rate in Hz. */
  static double most(double rate) {
    return Math.max(4, rate);
  }

  /** Takes over a recording. */
  static Recording of(Recording stored) {
    double rate = stored.frameRate().orElse(Double.NaN);
    IntStream.Builder sources = IntStream.builder();
    DoubleStream.Builder times = DoubleStream.builder();
    for (int frame = 0; frame < stored.frames(); frame++) {
      double time = stored.time(frame);
      double step = frame == 0 ? 0 : time - stored.time(frame - 1);
      // A frame that is only stamped late is followed at once by the next.
      boolean late = frame + 1 < stored.frames() && (stored.time(frame + 1) - time) * rate < 0.5;
      long slots = Math.round(step * rate);
      for (long lost = slots - 1;
          lost > 0 && step * rate > STEP && slots <= most(rate) && !late;
          lost--) {
        sources.add(-1);
        times.add(time - step * lost / slots);
      }
      sources.add(frame);
      times.add(time);
    }
    int[] all = sources.build().toArray();
    return all.length == stored.frames()
        ? stored
        : new EvenFrames(stored, all, times.build().toArray());
  }

  @Override
  public void read(int first, int count, double[] voltages) {
    int rows = protocol().size();
    double[] one = new double[rows];
    for (int i = 0; i < count; i++) {
      if (sources[first + i] < 0) {
        Arrays.fill(one, Double.NaN);
      } else {
        stored.read(sources[first + i], 1, one);
      }
      System.arraycopy(one, 0, voltages, i * rows, rows);
    }
  }

  @Override
  public List<Event> events() {
    return stored.events().stream()
        .map(
            event ->
                new Event(Arrays.binarySearch(times, stored.time(event.frame())), event.text()))
        .toList();
  }

  @Override
  public int frames() {
    return times.length;
  }

  @Override
  public double time(int frame) {
    return times[frame];
  }

  @Override
  public String format() {
    return stored.format();
  }

  @Override
  public Protocol protocol() {
    return stored.protocol();
  }

  @Override
  public boolean currentAssumed() {
    return stored.currentAssumed();
  }

  @Override
  public OptionalDouble frameRate() {
    return stored.frameRate();
  }

  @Override
  public void close() {
    stored.close();
  }
}
