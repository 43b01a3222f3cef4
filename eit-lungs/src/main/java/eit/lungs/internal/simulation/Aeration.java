package eit.lungs.internal.simulation;

import java.util.Arrays;

/**
 * How much air each place of a supine subject's lungs holds at an airway pressure, in cmH₂O.
 *
 * <p>An open unit fills as 1 − exp(−p/K), where p is the pressure less the weight of the lung
 * above. It stiffens as it fills, which is overdistension. A unit is collapsed while the PEEP is
 * below its closing pressure, which rises towards the back. A consolidated patch never opens.
 */
final class Aeration {
  /** The conductivity of lung without air, in S/m. */
  static final double AIRLESS = 0.4;

  private static final double STIFFENING = 22;
  private static final double WEIGHT = 8;

  private final Anatomy anatomy;
  private final double resting;
  private final double capacity;

  /** Slopes of the compliance's logarithm along x and y, and its step from right to left. */
  private final double[] unevenness;

  /** The closing pressure at the back, of the right and the left lung. */
  private final double[] closing;

  private final double patchX;
  private final double patchY;
  private final double patchRadius;
  private final double slowSide;

  Aeration(Anatomy anatomy, Draw draw, boolean injured) {
    this.anatomy = anatomy;
    resting = draw.between(0.5, 0.9);
    capacity = draw.between(0.45, 0.9);
    unevenness = new double[] {draw.normal(0.15), draw.normal(0.25), draw.normal(0.12)};
    int kind = draw.below(3);
    double both = draw.between(7, 13);
    closing = new double[] {both + draw.normal(1.5), both + draw.normal(1.5)};
    int side = draw.below(2);
    if (!injured || kind == 2) {
      Arrays.fill(closing, 0);
    } else if (kind == 1) {
      closing[side] = 0;
    }
    patchX = (2 * side - 1) * draw.between(0.35, 0.7) * anatomy.halfWidth;
    patchY = draw.between(-0.5, 0.5) * anatomy.halfDepth;
    patchRadius = draw.between(0.035, 0.06) * (injured && kind == 2 ? 1 : 0);
    slowSide = injured ? 2 * draw.below(2) - 1 : 0;
  }

  /** Returns ln of the resistivity over that of airless lung. */
  double at(double x, double y, double peep, double pressure) {
    double back = (1 - y / anatomy.halfDepth) / 2;
    double open =
        Math.hypot(x - patchX, y - patchY) < patchRadius
            ? 0
            : 1 / (1 + Math.exp(3 * (closing[x > 0 ? 1 : 0] * (1.6 * back - 0.45) - peep)));
    double compliance =
        Math.exp(
            unevenness[0] * x / anatomy.halfWidth
                + unevenness[1] * y / anatomy.halfDepth
                + unevenness[2] * Math.signum(x));
    double filling = 1 - Math.exp(-(pressure - WEIGHT * (back - 0.5)) / STIFFENING);
    return open * (resting + capacity * compliance * filling);
  }

  /** Returns whether a place fills late, as one lung of an injured chest does. */
  boolean isSlow(double x) {
    return x * slowSide > 0;
  }
}
