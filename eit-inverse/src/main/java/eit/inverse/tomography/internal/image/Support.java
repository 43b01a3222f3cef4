package eit.inverse.tomography.internal.image;

import eit.fem.internal.dense.Cholesky;
import eit.fem.internal.dense.Dense;
import eit.inverse.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Which of an image's blobs the data need, by a regression of the data on the blobs' signals.
 *
 * @param objects the blobs, strongest first, without the specks that the data do not need
 * @param unsupported how many of these the others can replace
 * @param specks how many were left out
 */
public record Support(List<Blob> objects, int unsupported, int specks) {
  /** A signal of fewer standard deviations is none. */
  public static final double SIGNIFICANT = 3;

  /** Judges an image. */
  public static Support of(ImageSpace space, Image image) {
    List<Blob> blobs = space.blobs(image.contrast());
    if (blobs.isEmpty()) {
      return new Support(blobs, 0, 0);
    }
    double[] scores = scores(space, image, blobs);
    List<Blob> objects = new ArrayList<>();
    int unsupported = 0;
    for (int b = 0; b < scores.length; b++) {
      Blob blob = blobs.get(b);
      boolean needed = scores[b] >= SIGNIFICANT;
      if (needed || !blob.isSpeck(space.domain()) || !blob.isSlightAmong(blobs)) {
        objects.add(blob);
        unsupported += needed ? 0 : 1;
      }
    }
    return new Support(objects, unsupported, blobs.size() - objects.size());
  }

  /** Returns each blob's coefficient over its standard error. */
  private static double[] scores(ImageSpace space, Image image, List<Blob> blobs) {
    double[][] slopes = space.startSlopes(image.misfit());
    double[] sizes = space.clusters().sums(space.domain().sizes());
    double[][] signals = new double[blobs.size()][];
    for (int b = 0; b < signals.length; b++) {
      double[] amounts = new double[sizes.length];
      for (int element : blobs.get(b).elements()) {
        int cluster = space.clusters().ofElements()[element];
        amounts[cluster] +=
            blobs.get(b).contrast() * space.domain().sizes()[element] / Math.sqrt(sizes[cluster]);
      }
      signals[b] = Dense.transposeTimes(slopes, amounts);
    }
    double[][] gram = Dense.symmetricProduct(signals, signals);
    for (int b = 0; b < gram.length; b++) {
      gram[b][b] = gram[b][b] * (1 + 1e-9) + 1e-9;
    }
    double[][] covariance = Cholesky.of(gram).inverse();
    double[] target = image.misfit().target();
    double[] amounts = Dense.times(covariance, Dense.times(signals, target));
    double scatter =
        Math.max(
            1,
            Dense.norm(Vectors.minus(target, Dense.transposeTimes(signals, amounts)))
                / Math.sqrt(Math.max(1, target.length - amounts.length)));
    Arrays.setAll(amounts, b -> amounts[b] / (scatter * Math.sqrt(covariance[b][b])));
    return amounts;
  }
}
