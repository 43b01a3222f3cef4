package eit.lungs.internal.imaging;

import eit.fem.Protocol;
import eit.fem.internal.dense.Dense;
import eit.inverse.internal.Vectors;
import eit.io.internal.data.Rows;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/**
 * Readings whose drives and whose pairs lie near each other change alike, whatever the chest. That
 * predicts a failed electrode's readings better than the model alone, whose errors grow in the gap.
 */
final class Nearness {
  /** Each part's length in radii, and its variance as a multiple of the model's. */
  private static final double[][] PARTS = {{1.5, 20}, {0.45, 0.4}};

  /** Each reading's own variance, as a share of the model's summed variances. */
  private static final double NOISE = 6e-4;

  private Nearness() {}

  /** Returns the model's covariance of the readings, with that of their nearness added. */
  static double[][] broadened(Moments model, Chest chest, Protocol protocol) {
    int count = protocol.electrodeCount();
    double[][] drives = new double[protocol.size()][];
    double[][] pairs = new double[protocol.size()][];
    for (int row = 0; row < drives.length; row++) {
      drives[row] = shares(Rows.currents(protocol, row));
      pairs[row] = shares(Rows.weights(protocol, row));
    }
    List<Coordinate> places = chest.electrodes();
    double[][] covariance = model.covariance(NOISE);
    for (double[] part : PARTS) {
      double length = part[0] * chest.radius();
      double[][] kernel = new double[count][count];
      for (int l = 0; l < count; l++) {
        Coordinate place = places.get(l);
        Arrays.setAll(
            kernel[l], k -> Math.exp(-Math.pow(place.distance3D(places.get(k)) / length, 2) / 2));
      }
      double[][] spread = Dense.times(drives, kernel);
      double[][] near = Dense.timesTransposed(spread, drives);
      double[][] ofPairs = Dense.timesTransposed(Dense.times(pairs, kernel), pairs);
      // By reciprocity, a reading is also near those with drive and pair swapped.
      double[][] swapped = Dense.timesTransposed(spread, pairs);
      for (int i = 0; i < near.length; i++) {
        for (int j = 0; j < near.length; j++) {
          near[i][j] = near[i][j] * ofPairs[i][j] + swapped[i][j] * swapped[j][i];
        }
      }
      Moments.add(covariance, near, part[1] * Moments.trace(model.signal));
    }
    return covariance;
  }

  private static double[] shares(double[] pattern) {
    double[] sizes = Arrays.stream(pattern).map(Math::abs).toArray();
    return Vectors.times(1 / Arrays.stream(sizes).sum(), sizes);
  }
}
