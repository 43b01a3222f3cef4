package eit.lungs.internal.measures;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Collapse and overdistension over the steps of a PEEP trial (Costa et al., 2009). A pixel's
 * compliance is C = TV/(plateau − PEEP). Its loss 1 − C/C_best is collapse below the PEEP at which
 * it is best, and overdistension above. Each is averaged over the lung with the weights C_best.
 */
public final class PeepTrial {
  /** A step's pressures, in one unit. */
  public record Pressures(double peep, double plateau) {}

  private final List<Pressures> pressures;
  private final double[] peeps;
  private final double[][] compliances;

  /** Each pixel's best step, or -1 if it is lung in none. */
  private final int[] best;

  /** Compares the steps. One whose tidal image is NaN takes no part. */
  public PeepTrial(List<Pressures> pressures, List<double[]> tidals) {
    this.pressures = pressures;
    peeps = pressures.stream().mapToDouble(Pressures::peep).toArray();
    compliances = new double[peeps.length][];
    BitSet lung = new BitSet();
    for (int step = 0; step < peeps.length; step++) {
      double driving = pressures.get(step).plateau() - peeps[step];
      compliances[step] =
          Arrays.stream(tidals.get(step)).map(tv -> Math.max(0, tv) / driving).toArray();
      lung.or(TidalMeasures.lung(tidals.get(step)));
    }
    best = new int[compliances[0].length];
    Arrays.fill(best, -1);
    for (int p : lung.stream().toArray()) {
      double highest = 0;
      for (int step = 0; step < peeps.length; step++) {
        if (compliances[step][p] > highest) {
          highest = compliances[step][p];
          best[p] = step;
        }
      }
    }
  }

  public Pressures pressures(int step) {
    return pressures.get(step);
  }

  /**
   * Returns each pixel's loss in percent: positive for overdistension, and NaN outside the lung.
   */
  public double[] loss(int step) {
    double[] loss = new double[best.length];
    Arrays.setAll(
        loss,
        p ->
            best[p] < 0
                ? Double.NaN
                : Math.signum(peeps[step] - peeps[best[p]])
                    * 100
                    * (1 - compliances[step][p] / compliances[best[p]][p]));
    return loss;
  }

  /** Returns a step's collapse, in percent. */
  public double collapse(int step) {
    return mean(step, -1);
  }

  /** Returns a step's overdistension, in percent. */
  public double overdistension(int step) {
    return mean(step, 1);
  }

  /** Returns the PEEP of the step at which the two are most alike. */
  public double balance() {
    return IntStream.range(0, peeps.length)
        .boxed()
        .min(Comparator.comparingDouble(step -> Math.abs(collapse(step) - overdistension(step))))
        .filter(step -> !Double.isNaN(collapse(step)))
        .map(step -> peeps[step])
        .orElse(Double.NaN);
  }

  private double mean(int step, int sign) {
    double[] loss = loss(step);
    double sum = 0;
    double weights = 0;
    for (int p = 0; p < loss.length; p++) {
      if (best[p] >= 0) {
        sum += Math.max(0, sign * loss[p]) * compliances[best[p]][p];
        weights += compliances[best[p]][p];
      }
    }
    return sum / weights;
  }
}
