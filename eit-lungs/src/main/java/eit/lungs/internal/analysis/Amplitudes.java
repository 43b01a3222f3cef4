package eit.lungs.internal.analysis;

import eit.fem.internal.dense.Dense;
import eit.fem.internal.dense.Parallel;
import eit.inverse.internal.Vectors;
import eit.lungs.internal.imaging.Modes;
import eit.lungs.internal.screening.Screening;
import eit.lungs.internal.screening.Stretch;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** Every frame of a recording as amplitudes of the {@link Modes}, with untrusted frames bridged. */
final class Amplitudes {
  private static final int CHUNK = 512;

  /** Frames may be missing for this long, in s, before the stretch is distrusted. */
  private static final double BRIDGED = 0.15;

  /** A device that repeats one frame for this long, in s, has stopped. */
  private static final double FROZEN = 4;

  /** For each mode, its amplitude in each frame. */
  final float[][] series;

  /** The sum of the pixels in each frame as measured, or NaN. */
  final double[] curve;

  final List<Stretch> stretches = new ArrayList<>();

  Amplitudes(Clip clip, Screening screening, Modes modes, double[] sums) {
    int frames = clip.frames();
    series = new float[modes.count()][frames];
    curve = Vectors.filled(frames, Double.NaN);
    Parallel.ranges(frames, CHUNK, (from, to) -> project(clip, screening, modes, sums, from, to));
    BitSet unknown = new BitSet();
    BitSet repeated = new BitSet();
    for (int frame = 0; frame < frames; frame++) {
      unknown.set(frame, Double.isNaN(curve[frame]));
      repeated.set(frame, frame > 0 && curve[frame] == curve[frame - 1]);
      if (frame > 0
          && (clip.time(frame) - clip.time(frame - 1)) * clip.rate()
              > EvenFrames.most(clip.rate())) {
        stretches.add(new Stretch(frame - 1, frame + 1, Stretch.Kind.GAP, List.of()));
      }
    }
    runs(repeated).stream()
        .filter(run -> run[1] - run[0] > FROZEN * clip.rate())
        .forEach(run -> unknown.set(run[0], run[1]));
    for (int[] run : runs(unknown)) {
      if (run[1] - run[0] > BRIDGED * clip.rate() + 1e-9) {
        stretches.add(new Stretch(run[0], run[1], Stretch.Kind.MISSING, List.of()));
      }
    }
    for (Stretch stretch : screening.stretches()) {
      if (stretch.kind() != Stretch.Kind.MISSING) {
        stretches.add(stretch);
      }
      if (stretch.kind() == Stretch.Kind.DISTURBANCE) {
        unknown.set(stretch.from(), stretch.to());
      }
    }
    stretches.sort(Comparator.comparingInt(Stretch::from));
    runs(unknown).forEach(run -> bridge(run[0], run[1]));
  }

  private void project(
      Clip clip, Screening screening, Modes modes, double[] sums, int from, int to) {
    int rows = clip.recording().protocol().size();
    double[] voltages = new double[(to - from) * rows];
    clip.recording().read(clip.first() + from, to - from, voltages);
    double[][] changes = new double[to - from][];
    BitSet known = new BitSet();
    for (int i = 0; i < changes.length; i++) {
      double[] change = screening.change(from + i, voltages, i * rows);
      changes[i] = change == null ? new double[rows] : change;
      known.set(i, change != null);
    }
    double[][] amplitudes = modes.amplitudes(changes);
    for (int i = known.nextSetBit(0); i >= 0; i = known.nextSetBit(i + 1)) {
      curve[from + i] = Dense.dot(sums, amplitudes[i]);
      store(amplitudes[i], from + i);
    }
  }

  private void store(double[] amplitudes, int frame) {
    for (int k = 0; k < series.length; k++) {
      series[k][frame] = (float) amplitudes[k];
    }
  }

  /** Puts a straight line in the place of some frames, which would otherwise ring in a filter. */
  private void bridge(int from, int to) {
    for (float[] signal : series) {
      float before = from > 0 ? signal[from - 1] : to < signal.length ? signal[to] : 0;
      float after = to < signal.length ? signal[to] : before;
      for (int frame = from; frame < to; frame++) {
        signal[frame] = before + (after - before) * (frame - from + 1) / (to - from + 1);
      }
    }
  }

  /** Returns the start and the end of each run of set bits. */
  private static List<int[]> runs(BitSet bits) {
    List<int[]> runs = new ArrayList<>();
    for (int from = bits.nextSetBit(0);
        from >= 0;
        from = bits.nextSetBit(bits.nextClearBit(from))) {
      runs.add(new int[] {from, bits.nextClearBit(from)});
    }
    return runs;
  }
}
