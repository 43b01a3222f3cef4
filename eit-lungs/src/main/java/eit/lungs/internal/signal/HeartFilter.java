package eit.lungs.internal.signal;

import eit.fem.internal.dense.Parallel;
import eit.inverse.internal.Vectors;
import eit.inverse.tomography.internal.misfit.Robust;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Separates the heartbeat by band-stops at its rate and its harmonics, without a shift in time. The
 * rate is found anew about every minute, so the bands follow it.
 */
public final class HeartFilter {
  private static final int HARMONICS = 4;

  /** The first band is stopped this far to each side, in Hz, and lets all pass from twice that. */
  private static final double HALF_WIDTH = 7 / 60.0;

  /** A window's least length, and what it adds at each end against the FFT's wrapping, in s. */
  private static final double WINDOW = 60;

  private static final double MARGIN = 10;

  /** The heart is sought in this many of the largest modes. */
  private static final int MODES = 8;

  private final double rate;
  private final double breathing;
  private final int margin;
  private final int length;
  private final int windows;
  private final int frames;
  private final double[] heartRates;

  /**
   * Finds the heart's rates.
   *
   * @param amplitudes of orthonormal images, each over time
   * @param curve the global one
   * @param breathing its rate in Hz
   */
  public HeartFilter(float[][] amplitudes, double[] curve, double breathing, double rate) {
    this.rate = rate;
    this.breathing = breathing;
    frames = curve.length;
    margin = (int) Math.min(frames - 1, MARGIN * rate);
    length = Fourier.length((int) Math.min(frames, WINDOW * rate) + 2 * margin);
    windows = (frames - 1) / (length - 2 * margin) + 1;
    heartRates = Vectors.filled(windows, Double.NaN);
    double[] shares =
        Arrays.stream(amplitudes)
            .limit(MODES)
            .mapToDouble(signal -> share(signal, curve))
            .toArray();
    Parallel.forEach(
        Rates.canShowHeart(frames, rate) ? windows : 0,
        w -> {
          double[][] largest = new double[shares.length][];
          Arrays.setAll(largest, k -> piece(amplitudes[k], start(w), start(w + 1) - start(w)));
          heartRates[w] =
              Rates.heart(
                  largest,
                  shares,
                  Arrays.copyOfRange(curve, start(w), start(w + 1)),
                  breathing,
                  rate);
        });
  }

  /** Returns the median of the heart's rates in Hz between two frames, or NaN if none was found. */
  public double heartRate(int from, int to) {
    return Robust.median(
        IntStream.range(0, windows)
            .filter(w -> start(w) < to && start(w + 1) > from)
            .mapToDouble(w -> heartRates[w])
            .toArray());
  }

  /** Returns the heartbeat's part of each signal. */
  public float[][] heartbeat(float[][] signals) {
    float[][] beats = new float[signals.length][frames];
    double usual = heartRate(0, frames);
    Parallel.forEach(
        Double.isNaN(usual) ? 0 : windows,
        w -> {
          double[] bands = bands(Double.isNaN(heartRates[w]) ? usual : heartRates[w]);
          // The bands are real and even, so two signals pass as one complex signal.
          for (int k = 0; k < signals.length; k += 2) {
            int other = Math.min(k + 1, signals.length - 1);
            double[][] parts = {periodic(signals[k], w), periodic(signals[other], w)};
            Fourier.forward(parts);
            parts =
                new double[][] {Vectors.product(parts[0], bands), Vectors.product(parts[1], bands)};
            Fourier.inverse(parts);
            for (int i = 0, from = start(w), to = start(w + 1); from + i < to; i++) {
              beats[k][from + i] = (float) parts[0][margin + i];
              beats[other][from + i] = (float) parts[1][margin + i];
            }
          }
        });
    return beats;
  }

  /**
   * Returns how a signal follows the global curve over a third of a breath, in which drift is
   * small.
   */
  private double share(float[] signal, double[] curve) {
    int lag =
        (int)
            Math.max(
                1, Math.min(frames / 4.0, Double.isNaN(breathing) ? rate : rate / breathing / 3));
    double product = 0;
    double square = 0;
    for (int i = lag; i < frames; i++) {
      product += (signal[i] - signal[i - lag]) * (curve[i] - curve[i - lag]);
      square += (curve[i] - curve[i - lag]) * (curve[i] - curve[i - lag]);
    }
    return product / square;
  }

  private int start(int window) {
    return (int) ((long) window * frames / windows);
  }

  /** Returns the share of each bin that is the heartbeat's. */
  private double[] bands(double heart) {
    double[] bands = new double[length];
    for (int k = 0; k < length; k++) {
      double f = Math.min(k, length - k) * rate / length;
      double harmonic = Math.max(1, Math.min(HARMONICS, Math.rint(f / heart)));
      double away = Math.abs(f - harmonic * heart) / (HALF_WIDTH * (1 + harmonic) / 2);
      if (away < 2 && !Rates.isNear(f, breathing)) {
        bands[k] = away < 1 ? 1 : (1 - Math.cos(Math.PI * away)) / 2;
      }
    }
    return bands;
  }

  /** Returns a window with its margins, less the ramp that keeps its ends apart. */
  private double[] periodic(float[] signal, int window) {
    double[] piece = piece(signal, start(window) - margin, length);
    double slope = (piece[length - 1] - piece[0]) / (length - 1);
    for (int i = 0; i < length; i++) {
      piece[i] -= slope * i;
    }
    return piece;
  }

  /** Returns some samples, mirrored at the signal's ends. */
  private double[] piece(float[] signal, int from, int count) {
    double[] piece = new double[count];
    for (int i = 0; i < count; i++) {
      int at = from + i;
      if (at < 0 || at >= frames) {
        at = Math.floorMod(at, 2 * frames);
        at = Math.min(at, 2 * frames - 1 - at);
      }
      piece[i] = signal[at];
    }
    return piece;
  }
}
