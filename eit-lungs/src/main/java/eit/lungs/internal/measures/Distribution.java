package eit.lungs.internal.measures;

import java.util.Map;
import java.util.Objects;

/**
 * Where a tidal image has its air. Shares and centres are in percent, and are those of the image's
 * positive part.
 *
 * @param sum of all pixels
 * @param centreFromFront the centre of ventilation, from 0 at the front to 100 at the back
 * @param centreFromRight the same, from 0 at the subject's right to 100 at the left
 * @param inhomogeneity Σ |TV − median TV| / Σ TV over the lung (Zhao et al., 2009)
 * @param lungArea the lung's share of the pixels
 * @param wrongSign the negative part's share of the absolute sum
 * @param shares of every zone
 */
public record Distribution(
    double sum,
    double centreFromFront,
    double centreFromRight,
    double inhomogeneity,
    double lungArea,
    double wrongSign,
    Map<Zone, Double> shares) {
  public double share(Zone zone) {
    return Objects.requireNonNull(shares.get(zone));
  }
}
