package eit.inverse.tomography.internal.unknowns;

import eit.fem.Mesh;
import eit.fem.internal.dense.Cholesky;
import eit.fem.internal.model.Extent;
import eit.inverse.Box;
import eit.inverse.internal.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * An unknown inside, as a Gaussian random field of ln κ on coarse cells. It stands in for the image
 * while the set-up is judged, and is quieter at the wall, where a set-up's errors show.
 */
public final class SmoothField {
  private static final int CELLS_PER_ELECTRODE = 6;
  private static final int MOST_CELLS = 256;

  /** The correlation length, and the depth at which the deviation is whole, in radii. */
  private static final double LENGTH = 0.3;

  private static final double RIM = 0.35;

  private final LogConductivity cells;
  private final double[][] precision;
  private final double logVolume;

  /** Divides a mesh. */
  public SmoothField(Mesh mesh) {
    Clusters clusters =
        Clusters.ofEqualSize(
            mesh,
            Math.min(MOST_CELLS, CELLS_PER_ELECTRODE * Math.max(16, mesh.electrodes().size())));
    cells = LogConductivity.of(clusters.ofElements(), clusters.count(), Box.of(-5, 5));
    double[][] centres = clusters.centres(mesh);
    double radius = Extent.radius(mesh);
    double[][] wall =
        mesh.electrodes().stream()
            .map(electrode -> electrode.facets()[electrode.facets().length / 2][0])
            .map(
                node ->
                    IntStream.range(0, mesh.dimension())
                        .mapToDouble(axis -> mesh.coordinate(node, axis))
                        .toArray())
            .toArray(double[][]::new);
    double[] deviations =
        Arrays.stream(centres)
            .mapToDouble(
                centre ->
                    Math.min(
                        1,
                        Arrays.stream(wall)
                                .mapToDouble(at -> MathArrays.distance(at, centre))
                                .min()
                                .orElseThrow()
                            / (RIM * radius)))
            .toArray();
    double[][] covariance = new double[centres.length][centres.length];
    for (int i = 0; i < centres.length; i++) {
      for (int j = 0; j <= i; j++) {
        covariance[i][j] =
            Math.pow(deviations[i] * deviations[j], 1.5)
                * Math.exp(-MathArrays.distance(centres[i], centres[j]) / (LENGTH * radius));
      }
      covariance[i][i] += 1e-6;
    }
    Cholesky factor = Cholesky.of(covariance);
    precision = factor.inverse();
    logVolume = factor.logDeterminant() / 2;
  }

  /** Returns the block for a field of some deviation. */
  public Block of(double spread) {
    double[][] scaled =
        Arrays.stream(precision)
            .map(row -> Vectors.times(1 / (spread * spread), row))
            .toArray(double[][]::new);
    return cells.withPrior(
        x -> NegativeLogPrior.gaussian(x, scaled, logVolume + x.length * Math.log(spread)));
  }
}
