package eit.fem.internal.model;

import eit.fem.Mesh;
import eit.fem.internal.dense.Cholesky;
import eit.fem.internal.dense.Dense;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A {@link TallBody} as a few plane problems.
 *
 * <p>With the current spread evenly over an electrode, each mode cos(kz), k = nπ/H, solves a plane
 * problem with the added term κk²u. An eigenfunction of the plane problem with the eigenvalue λ
 * therefore answers with g(λ) = Σ wₙ/(λ + kₙ²), in place of 1/(Hλ). A few fixed wavenumbers with
 * fitted weights give that sum. A far reading is a small difference of the answers at low λ, so the
 * fit is closest there.
 *
 * <p>An electrode also shunts the current that runs past it, and a short one less than a tall one.
 * So the first problem is the complete electrode model itself, and its weight is the share of that
 * shunting which is left. The others have even currents.
 */
public final class VerticalModes {
  /** The least wavenumber above 0, in reciprocal radii, and the ratio of each to the last. */
  private static final double FIRST = 1.5;

  private static final double RATIO = 2;

  /** The last wavenumber is at least this many reciprocal radii for each electrode. */
  private static final double LAST = 2.9;

  /** The fit eases off above this share of the last wavenumber, which electrodes hardly resolve. */
  private static final double RESOLVED = 0.125;

  /** The current that an electrode shunts has about this wavenumber, in reciprocal widths. */
  private static final double SHUNTED = 4;

  private static final int SAMPLES = 48;
  private static final int TERMS = 1500;

  /** Each problem's k in 1/m, of which the first two are 0. */
  final double[] wavenumbers;

  private final double width;

  /** Chooses the wavenumbers that suit a 2D mesh's size and its electrodes' spacing. */
  public VerticalModes(Mesh mesh) {
    double radius = Extent.radius(mesh);
    int count =
        3
            + (int)
                Math.ceil(
                    Math.log(LAST * Math.max(16, mesh.electrodes().size()) / FIRST)
                        / Math.log(RATIO));
    wavenumbers =
        IntStream.range(0, count)
            .mapToDouble(q -> q < 2 ? 0 : FIRST * Math.pow(RATIO, q - 2) / radius)
            .toArray();
    width =
        mesh.electrodes().stream()
            .filter(electrode -> !electrode.isPoint())
            .mapToDouble(
                electrode ->
                    Arrays.stream(electrode.facets())
                        .mapToDouble(facet -> Facet.size(mesh, facet))
                        .sum())
            .average()
            .orElse(radius);
  }

  /** Returns the weight of each problem, in 1/m. */
  public double[] weights(TallBody body) {
    double step = Math.PI / body.depth();
    double[] terms = new double[TERMS];
    terms[0] = 1 / body.depth();
    double spreading = 1;
    for (int n = 1; n < TERMS; n++) {
      double half = n * step * body.electrodeHeight() / 2;
      terms[n] =
          2
              * Math.pow(Math.cos(n * step * body.ringHeight()) * Math.sin(half) / half, 2)
              / body.depth();
      spreading += body.depth() * terms[n] / Math.hypot(1, n * step * width / SHUNTED);
    }
    double lowest = wavenumbers[2];
    double last = wavenumbers[wavenumbers.length - 1];
    double[][] relative = new double[SAMPLES][];
    double[] emphasis = new double[SAMPLES];
    for (int i = 0; i < SAMPLES; i++) {
      double lambda = Math.pow(lowest * Math.pow(RATIO * last / lowest, i / (SAMPLES - 1.0)), 2);
      double exact = 0;
      for (int n = 0; n < TERMS; n++) {
        exact += terms[n] / (lambda + n * step * n * step);
      }
      emphasis[i] = 1 / (1 + lambda / Math.pow(RESOLVED * last, 2));
      double scale = emphasis[i] / exact;
      relative[i] = Arrays.stream(wavenumbers).skip(1).map(k -> scale / (lambda + k * k)).toArray();
    }
    double[] weights = new double[wavenumbers.length];
    System.arraycopy(
        Cholesky.of(Dense.gram(relative)).solve(Dense.transposeTimes(relative, emphasis)),
        0,
        weights,
        1,
        weights.length - 1);
    weights[0] = terms[0] / spreading;
    weights[1] -= weights[0];
    return weights;
  }
}
