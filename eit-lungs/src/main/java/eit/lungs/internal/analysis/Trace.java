package eit.lungs.internal.analysis;

import eit.fem.internal.dense.Dense;
import eit.inverse.internal.Vectors;
import eit.inverse.tomography.internal.misfit.Robust;
import eit.io.internal.device.Recording;
import eit.lungs.internal.imaging.Imager;
import eit.lungs.internal.imaging.Modes;
import eit.lungs.internal.screening.Probes;
import eit.lungs.internal.screening.Screening;
import eit.lungs.internal.screening.Stretch;
import eit.lungs.internal.signal.Breath;
import eit.lungs.internal.signal.BreathDetection;
import eit.lungs.internal.signal.HeartFilter;
import eit.lungs.internal.signal.Rates;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** One recording over time: its images without the heartbeat, its breaths and its faults. */
public final class Trace {
  /** A breath changes the mean pixel by at least this much; quiet ones by 30 times more. */
  private static final double LEAST_BREATH = 7e-4;

  /** A swing is looked into from this many times the median; images are alike from this cosine. */
  private static final double LARGE = 2.5;

  private static final double ALIKE = 0.85;

  /** The heartbeat's image is taken from about this many frames. */
  private static final int SAMPLES = 500;

  private final Clip clip;
  private final Modes modes;
  private final double[] sums;
  private final double[] time;
  private final float[][] series;
  private final double[] curve;
  private final double[] breathing;
  private final double[] heartbeat;
  private final double[] heartImage;
  private final HeartFilter filter;
  private final List<Stretch> stretches;
  private final BitSet untrusted = new BitSet();
  private final List<Breath> breaths;

  /** The peaks of swings that are no breaths. */
  private final BitSet odd = new BitSet();

  private final List<Recording.Event> events;

  Trace(Clip clip, Screening screening, Imager imager) {
    this.clip = clip;
    modes = imager.modes();
    int pixels = imager.grid().size();
    sums = modes.sums(Vectors.filled(pixels, 1));
    time = IntStream.range(0, clip.frames()).mapToDouble(clip::time).toArray();
    Amplitudes amplitudes = new Amplitudes(clip, screening, modes, sums);
    series = amplitudes.series;
    curve = amplitudes.curve;
    stretches = List.copyOf(amplitudes.stretches);
    stretches.stream().filter(s -> !s.isTrusted()).forEach(s -> untrusted.set(s.from(), s.to()));
    double[] bridged = combine(series, sums);
    double rate = Rates.breathing(bridged, clip.rate());
    filter = new HeartFilter(series, bridged, rate, clip.rate());
    float[][] beats = filter.heartbeat(series);
    for (int k = 0; k < series.length; k++) {
      subtract(series[k], beats[k]);
    }
    heartbeat = combine(beats, sums);
    heartImage = rootMeanSquare(beats, pixels);
    breathing = Vectors.minus(bridged, heartbeat);
    double period = Double.isNaN(rate) ? time.length : clip.rate() / rate;
    breaths = BreathDetection.find(breathing, period, LEAST_BREATH * pixels);
    markOddBreaths();
    events =
        clip.recording().events().stream()
            .map(event -> new Recording.Event(event.frame() - clip.first(), event.text()))
            .filter(event -> event.frame() >= 0 && event.frame() < time.length)
            .toList();
  }

  /** Returns the file's name, which is the user's text. */
  public String name() {
    return String.valueOf(clip.file().getFileName());
  }

  public String format() {
    return clip.recording().format();
  }

  /** Returns the frames in a second. */
  public double rate() {
    return clip.rate();
  }

  /** Returns each frame's seconds since the recording's start. Like all arrays here, not a copy. */
  public double[] time() {
    return time;
  }

  /** Returns the global curve as measured, with NaN for a missing frame. */
  public double[] curve() {
    return curve;
  }

  /** Returns the global curve without the heartbeat, with straight lines over untrusted frames. */
  public double[] breathing() {
    return breathing;
  }

  /** Returns a weighted sum of the pixels over time, as {@link #breathing()} has it. */
  public double[] breathing(double[] pixelWeights) {
    return combine(series, modes.sums(pixelWeights));
  }

  /** Returns the heartbeat's part of the global curve. */
  public double[] heartbeat() {
    return heartbeat;
  }

  /** Returns the root mean square of each pixel's heartbeat. */
  public double[] heartImage() {
    return heartImage;
  }

  /** Returns the amplitudes without the heartbeat at a frame, or between two. */
  public double[] amplitudes(double frame) {
    int before = (int) frame;
    int after = (int) Math.ceil(frame);
    double[] amplitudes = new double[series.length];
    for (int k = 0; k < series.length; k++) {
      amplitudes[k] = series[k][before] + (frame - before) * (series[k][after] - series[k][before]);
    }
    return amplitudes;
  }

  /** Returns a breath's amplitudes at the end of inspiration less those at its start. */
  public double[] rise(Breath breath) {
    return Vectors.minus(amplitudes(breath.peak()), amplitudes(breath.start()));
  }

  /** Returns all breaths, trusted or not. */
  public List<Breath> breaths() {
    return breaths;
  }

  /** Returns whether a breath counts: no untrusted stretch touches it, and it is no movement. */
  public boolean isTrusted(Breath breath) {
    int next = untrusted.nextSetBit(Math.max(0, breath.start() - 1));
    return (next < 0 || next > breath.end() + 1) && !odd.get(breath.peak());
  }

  public List<Stretch> stretches() {
    return stretches;
  }

  public List<Recording.Event> events() {
    return events;
  }

  /** Returns the heart's rate between two frames in Hz, or NaN. */
  double heartRate(int from, int to) {
    return filter.heartRate(from, to);
  }

  boolean isRateAssumed() {
    return clip.rateAssumed();
  }

  /** Adds an image, given as amplitudes, to every frame. */
  void shift(double[] amplitudes) {
    double sum = Dense.dot(sums, amplitudes);
    Arrays.setAll(curve, frame -> curve[frame] + sum);
    Arrays.setAll(breathing, frame -> breathing[frame] + sum);
    for (int k = 0; k < series.length; k++) {
      for (int frame = 0; frame < time.length; frame++) {
        series[k][frame] += (float) amplitudes[k];
      }
    }
  }

  /**
   * Marks the swings that are far larger than the others, and have another image or do not come
   * back. A sigh passes; turning over, or a step of the PEEP, does not.
   */
  private void markOddBreaths() {
    List<double[]> rises = breaths.stream().map(this::rise).toList();
    double[] sizes = rises.stream().mapToDouble(Dense::norm).toArray();
    double usualSize = Robust.median(sizes);
    double[] usual = new double[series.length];
    for (int i = 0; i < sizes.length; i++) {
      Dense.addScaled(usual, 1 / sizes[i], rises.get(i));
    }
    for (int i = 0; i < sizes.length; i++) {
      Breath breath = breaths.get(i);
      boolean alike = Dense.dot(usual, rises.get(i)) > ALIKE * Dense.norm(usual) * sizes[i];
      boolean returns =
          2 * breathing[breath.end()] < breathing[breath.start()] + breathing[breath.peak()];
      odd.set(breath.peak(), sizes[i] > LARGE * usualSize && !(alike && returns));
    }
  }

  private double[] rootMeanSquare(float[][] beats, int pixels) {
    double[] squares = new double[pixels];
    for (int i = 0; i < SAMPLES; i++) {
      int frame = Probes.scattered(i, time.length);
      double[] image = modes.image(Arrays.stream(beats).mapToDouble(beat -> beat[frame]).toArray());
      Dense.addScaled(squares, 1.0 / SAMPLES, Vectors.product(image, image));
    }
    return Arrays.stream(squares).map(Math::sqrt).toArray();
  }

  private static void subtract(float[] signal, float[] part) {
    for (int frame = 0; frame < signal.length; frame++) {
      signal[frame] -= part[frame];
    }
  }

  private static double[] combine(float[][] signals, double[] weights) {
    double[] sum = new double[signals[0].length];
    for (int k = 0; k < signals.length; k++) {
      float[] signal = signals[k];
      for (int frame = 0; frame < sum.length; frame++) {
        sum[frame] += weights[k] * signal[frame];
      }
    }
    return sum;
  }
}
