package eit.lungs.internal.signal;

import eit.fem.internal.dense.Dense;
import eit.inverse.internal.Vectors;
import eit.inverse.tomography.internal.misfit.Robust;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** The rates of breathing and of the heart, in Hz, as peaks of {@link Welch} spectra. */
public final class Rates {
  private static final double SLOWEST_BREATHING = 2 / 60.0;
  private static final double SLOWEST_HEART = 40 / 60.0;
  private static final double FASTEST_HEART = 220 / 60.0;

  /** A heartbeat stands this many times above the median power around it. */
  private static final double PROMINENCE = 3;

  /**
   * On a harmonic of the breathing, this share of a heartbeat's power is in an image of its own.
   */
  private static final double OWN_IMAGE = 0.45;

  private Rates() {}

  /** Returns the global curve's rate, or NaN if its spectrum has no peak. */
  public static double breathing(double[] curve, double rate) {
    return breathing(curve, rate, SLOWEST_BREATHING, rate);
  }

  /**
   * Returns the global curve's rate between two others, or NaN if its spectrum has no peak there.
   */
  public static double breathing(double[] curve, double rate, double least, double most) {
    Welch welch = new Welch(curve.length, 60, rate);
    double[] power = welch.power(curve);
    double slowest = Math.max(least, welch.resolution());
    // Power for each octave, so that a slow drift does not win.
    return welch.refined(
        power,
        Welch.peak(
            power,
            k -> welch.frequency(k) < slowest || welch.frequency(k) > most ? 0 : k * power[k]));
  }

  /** Returns whether a heart could beat at a frequency. */
  public static boolean couldBeHeart(double frequency) {
    return frequency >= SLOWEST_HEART && frequency <= FASTEST_HEART;
  }

  /** Returns whether so many frames at a rate could show a heartbeat. */
  public static boolean canShowHeart(int frames, double rate) {
    return rate >= 4 && frames >= 8 * rate;
  }

  /**
   * Returns the heart's rate, or NaN if none stands out. A breath's harmonics have the breath's
   * image and the heartbeat has another, so it is sought in what the global curve does not explain.
   *
   * @param amplitudes of orthonormal images, each over time
   * @param shares how each follows the global curve in a breath
   */
  static double heart(
      double[][] amplitudes, double[] shares, double[] curve, double breathing, double rate) {
    Welch welch = new Welch(curve.length, 16, rate);

    double[] ofCurve = welch.power(curve);
    double[] rest = new double[ofCurve.length];
    double explained = Dense.dot(shares, shares);
    for (int m = 0; m < amplitudes.length; m++) {
      Dense.addScaled(rest, 1, welch.power(Vectors.plus(amplitudes[m], -shares[m], curve)));
    }
    double[] own = new double[rest.length];
    for (int k = 0; k < own.length; k++) {
      own[k] = rest[k] / (rest[k] + explained * ofCurve[k]);
    }
    IntPredicate possible =
        k ->
            couldBeHeart(welch.frequency(k))
                && welch.frequency(k) <= 0.45 * rate
                && !isNear(welch.frequency(k), breathing);
    IntPredicate harmonic =
        k ->
            Math.abs(Math.IEEEremainder(welch.frequency(k), breathing)) < welch.resolution() / 2
                && own[k] < OWN_IMAGE;
    int peak =
        Welch.peak(
            rest, k -> possible.test(k) && !harmonic.test(k) ? k * rest[k] * own[k] * own[k] : 0);
    if (!isProminent(rest, peak)) {
      return Double.NaN;
    }
    // This may be the heart's second harmonic, if its first is slow or lies beside the breathing's.
    // Then the first has an image of its own, or the third shows too.
    int first = Welch.peak(rest, k -> Math.abs(2 * k - peak) <= 2 ? rest[k] - rest[peak] : 0);
    int third = Welch.peak(rest, k -> Math.abs(2 * k - 3 * peak) <= 4 ? rest[k] : 0);
    boolean second =
        first >= 0
            && (own[first] > OWN_IMAGE || (possible.test(first) && isProminent(rest, third)));
    return welch.refined(rest, peak) / (second ? 2 : 1);
  }

  private static boolean isProminent(double[] power, int peak) {
    return peak >= 0
        && power[peak]
            > PROMINENCE
                * Robust.median(
                    Arrays.copyOfRange(power, 2 * peak / 3, Math.min(power.length, 3 * peak / 2)));
  }

  /** Returns whether a frequency is too near the breathing's to be told from it. */
  static boolean isNear(double frequency, double breathing) {
    return Math.abs(frequency - breathing) < 0.3 * breathing;
  }
}
