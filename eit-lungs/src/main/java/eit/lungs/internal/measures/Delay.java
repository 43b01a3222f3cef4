package eit.lungs.internal.measures;

import eit.inverse.internal.Vectors;
import eit.lungs.internal.signal.Breath;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The regional ventilation delay (Muders et al., 2012): the time until a pixel has 40% of its rise,
 * in percent of the inflation. It is taken from the mean breath.
 */
public final class Delay {
  /** The mean inflation is sampled at this many even steps, its ends included. */
  public static final int PHASES = 21;

  private static final double THRESHOLD = 0.4;

  /** An inflation lasts while the global curve is this share of its rise away from both ends. */
  private static final double EDGE = 0.05;

  private static final double LEAST_FRAMES = 3;

  private Delay() {}

  /**
   * Returns the frames, with fractions, at which a breath's inflation is sampled; none if it is
   * over too soon. A pause before it or a hold after it is no part of it.
   */
  public static double[] phases(Breath breath, double[] curve) {
    double edge = EDGE * (curve[breath.peak()] - curve[breath.start()]);
    double low = curve[breath.start()] + edge;
    double high = curve[breath.peak()] - edge;
    int last = breath.peak();
    while (curve[last] > low) {
      last--;
    }
    int first = last;
    while (curve[first] < high) {
      first++;
    }
    double from = last + (low - curve[last]) / (curve[last + 1] - curve[last]);
    double to = first - (curve[first] - high) / (curve[first] - curve[first - 1]);
    double[] phases = new double[to - from < LEAST_FRAMES ? 0 : PHASES];
    Arrays.setAll(phases, i -> from + (to - from) * i / (PHASES - 1));
    return phases;
  }

  /**
   * Returns each pixel's delay, and NaN outside the lung.
   *
   * @param inflation the images at the phases, less that at the breath's start
   */
  public static double[] map(double[][] inflation, double[] tidal) {
    double[] delays = Vectors.filled(tidal.length, Double.NaN);
    for (int p : TidalMeasures.lung(tidal).stream().toArray()) {
      double level = THRESHOLD * tidal[p];
      int i = 0;
      while (i < inflation.length && inflation[i][p] < level) {
        i++;
      }
      double phase =
          i == 0 || i == inflation.length
              ? Math.max(0, i - 1)
              : i - (inflation[i][p] - level) / (inflation[i][p] - inflation[i - 1][p]);
      delays[p] = 100 * phase / (inflation.length - 1);
    }
    return delays;
  }

  /** Returns the standard deviation of the delays over the lung. */
  public static double deviation(double[] delays) {
    double[] known = Arrays.stream(delays).filter(Double::isFinite).toArray();
    return Math.sqrt(StatUtils.populationVariance(known));
  }
}
