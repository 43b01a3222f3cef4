package eit.lungs.internal.signal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Welch's spectra: the mean power of half-overlapping pieces, less their trend, under Hann's
 * window.
 */
final class Welch {
  private final int piece;
  private final int length;
  private final double rate;
  private final double[] hann;

  /**
   * Sets up for pieces of some seconds from signals of so many samples, which come at a rate in Hz.
   */
  Welch(int samples, double seconds, double rate) {
    this.rate = rate;
    piece = (int) Math.max(1, Math.min(samples, Math.max(16, seconds * rate)));
    length = Fourier.length(2 * piece);
    hann = new double[piece];
    Arrays.setAll(hann, i -> Math.pow(Math.sin(Math.PI * (i + 0.5) / piece), 2));
  }

  /** Returns the frequency, in Hz, that fits once into a piece. */
  double resolution() {
    return rate / piece;
  }

  double frequency(double bin) {
    return bin * rate / length;
  }

  /** Returns the power in each bin, up to a factor. */
  double[] power(double[] signal) {
    double[] power = new double[length / 2];
    int pieces = (int) Math.ceil(2.0 * (signal.length - piece) / piece) + 1;
    double cube = Math.pow(piece, 3);
    for (int p = 0; p < pieces; p++) {
      int from = (int) ((long) p * (signal.length - piece) / Math.max(1, pieces - 1));
      double middle = (piece - 1) / 2.0;
      double mean = 0;
      double slope = 0;
      for (int i = 0; i < piece; i++) {
        mean += signal[from + i] / piece;
        slope += signal[from + i] * (i - middle) * 12 / cube;
      }
      double[][] parts = new double[2][length];
      for (int i = 0; i < piece; i++) {
        parts[0][i] = (signal[from + i] - mean - slope * (i - middle)) * hann[i];
      }
      Fourier.forward(parts);
      for (int k = 0; k < power.length; k++) {
        power[k] += parts[0][k] * parts[0][k] + parts[1][k] * parts[1][k];
      }
    }
    return power;
  }

  /** Returns the local maximum of a spectrum that has the highest score above 0, or -1. */
  static int peak(double[] power, IntToDoubleFunction score) {
    int best = -1;
    double highest = 0;
    for (int k = 1; k + 1 < power.length; k++) {
      if (power[k] > power[k - 1] && power[k] >= power[k + 1]) {
        double value = score.applyAsDouble(k);
        best = value > highest ? k : best;
        highest = Math.max(highest, value);
      }
    }
    return best;
  }

  /** Returns a peak's frequency in Hz, from the parabola through three bins; NaN for no peak. */
  double refined(double[] power, int peak) {
    if (peak < 0) {
      return Double.NaN;
    }
    double below = Math.sqrt(power[peak - 1]);
    double above = Math.sqrt(power[peak + 1]);
    return frequency(peak + (above - below) / (2 * (2 * Math.sqrt(power[peak]) - below - above)));
  }
}
