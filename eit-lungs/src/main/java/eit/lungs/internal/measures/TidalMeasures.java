package eit.lungs.internal.measures;

import eit.fem.internal.dense.Dense;
import eit.inverse.tomography.internal.misfit.Robust;
import eit.lungs.internal.imaging.Grid;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Takes the measures of tidal images on one grid. An image of NaN has NaN for each. */
public final class TidalMeasures {
  /** The lung is where the tidal image has at least this share of its largest value. */
  private static final double LUNG = 0.15;

  private final Map<Zone, double[]> zones = new EnumMap<>(Zone.class);
  private final double[] fromFront;
  private final double[] fromRight;

  public TidalMeasures(Grid grid) {
    for (Zone zone : Zone.values()) {
      zones.put(zone, zone.weights(grid));
    }
    fromFront = IntStream.range(0, grid.size()).mapToDouble(grid::fromFront).toArray();
    fromRight = IntStream.range(0, grid.size()).mapToDouble(grid::fromRight).toArray();
  }

  /** Returns the pixels of the lung. */
  public static BitSet lung(double[] tidal) {
    double least = LUNG * Arrays.stream(tidal).max().orElseThrow();
    BitSet lung = new BitSet();
    for (int p = 0; p < tidal.length; p++) {
      lung.set(p, tidal[p] >= least && least > 0);
    }
    return lung;
  }

  public Distribution of(double[] tidal) {
    double[] air = new double[tidal.length];
    double sum = 0;
    double positive = 0;
    for (int p = 0; p < tidal.length; p++) {
      air[p] = Math.max(0, tidal[p]);
      sum += tidal[p];
      positive += air[p];
    }
    double percent = 100 / positive;
    double[] lung = lung(tidal).stream().mapToDouble(p -> tidal[p]).toArray();
    double median = Robust.median(lung);
    Map<Zone, Double> shares = new EnumMap<>(Zone.class);
    zones.forEach((zone, weights) -> shares.put(zone, percent * Dense.dot(air, weights)));
    return new Distribution(
        sum,
        percent * Dense.dot(air, fromFront),
        percent * Dense.dot(air, fromRight),
        Arrays.stream(lung).map(value -> Math.abs(value - median)).sum()
            / Arrays.stream(lung).sum(),
        Double.isNaN(sum) ? sum : 100.0 * lung.length / tidal.length,
        100 * (positive - sum) / (2 * positive - sum),
        shares);
  }
}
