package eit.lungs.internal.imaging;

import eit.fem.internal.dense.Cholesky;
import eit.fem.internal.dense.Dense;
import eit.fem.internal.dense.PivotedCholesky;
import eit.fem.internal.dense.Spectrum;
import java.util.Arrays;

/**
 * A linear estimate as a few dozen orthonormal images, each with its amplitude as a weighted sum of
 * the readings. They are its singular vectors for whitened data. A frame is held as the amplitudes,
 * which take a twentieth of its pixels' room and can be filtered in their place.
 */
public final class Modes {
  /** The share of the images' expected variance that is left out. */
  private static final double LEFT_OUT = 1e-4;

  private final double[][] images;

  /** For each reading, its weight in each amplitude. */
  private final double[][] weights;

  Modes(Moments moments, double noise) {
    Cholesky covariance = Cholesky.of(moments.covariance(noise));
    double[][] whitened = covariance.solveLower(moments.cross);
    double[][] gram = Dense.symmetricProduct(whitened, whitened);
    double total = Moments.trace(gram);
    // A factor of low rank keeps the eigenproblem small, however many readings there are.
    double[][] factor = new PivotedCholesky(gram, 0.1 * LEFT_OUT * total / gram.length).rows();
    Spectrum spectrum = Spectrum.ofSymmetric(Dense.symmetricProduct(factor, factor));
    double[] variances = spectrum.values();
    int count = 0;
    for (double rest = total; count < variances.length && rest > LEFT_OUT * total; count++) {
      rest -= variances[count];
    }
    double[][] directions = Dense.times(Arrays.copyOf(spectrum.vectors(), count), factor);
    images = Dense.times(directions, whitened);
    for (int k = 0; k < count; k++) {
      Dense.scale(images[k], 1 / variances[k]);
    }
    weights = covariance.solveUpper(Dense.transpose(directions));
  }

  public int count() {
    return images.length;
  }

  /** Returns the amplitudes of each frame of relative changes. */
  public double[][] amplitudes(double[]... frames) {
    return Dense.times(frames, weights);
  }

  /** Returns the image that amplitudes stand for. */
  public double[] image(double[] amplitudes) {
    return Dense.transposeTimes(images, amplitudes);
  }

  /** Returns what a unit of each amplitude adds to a weighted sum of the pixels. */
  public double[] sums(double[] pixelWeights) {
    return Dense.times(images, pixelWeights);
  }

  /** Returns one mode's image, which stays this object's. */
  public double[] mode(int k) {
    return images[k];
  }
}
