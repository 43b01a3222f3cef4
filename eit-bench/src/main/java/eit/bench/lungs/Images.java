package eit.bench.lungs;

import eit.inverse.internal.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;

/** Compares square images that are given row by row, and curves. */
final class Images {
  private Images() {}

  /** Returns Pearson's correlation over the places that neither has as NaN. */
  static double correlation(double[] a, double[] b) {
    int[] both = IntStream.range(0, a.length).filter(i -> !Double.isNaN(a[i] + b[i])).toArray();
    return new PearsonsCorrelation()
        .correlation(
            Arrays.stream(both).mapToDouble(i -> a[i]).toArray(),
            Arrays.stream(both).mapToDouble(i -> b[i]).toArray());
  }

  /**
   * Returns the mean error of the four quadrants' shares, in points.
   *
   * @param least the value below which pixels are cut off
   */
  static double quadrantError(double[] image, double[] truth, double least) {
    return Arrays.stream(Vectors.minus(shares(image, least), shares(truth, least)))
            .map(Math::abs)
            .sum()
        / 4;
  }

  private static double[] shares(double[] image, double least) {
    int side = (int) Math.round(Math.sqrt(image.length));
    double[] sums = new double[4];
    for (int p = 0; p < image.length; p++) {
      sums[2 * (2 * (p / side) / side) + 2 * (p % side) / side] +=
          Double.isNaN(image[p]) ? 0 : Math.max(least, image[p]);
    }
    return Vectors.times(100 / Arrays.stream(sums).sum(), sums);
  }
}
