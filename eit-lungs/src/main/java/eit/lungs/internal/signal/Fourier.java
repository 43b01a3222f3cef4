package eit.lungs.internal.signal;

import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** The FFT of real and imaginary parts, in place. */
final class Fourier {
  private Fourier() {}

  /** Returns the least length that the FFT takes and that holds so many samples. */
  static int length(int samples) {
    return 2 * Integer.highestOneBit(Math.max(2, samples) - 1);
  }

  static void forward(double[][] parts) {
    FastFourierTransformer.transformInPlace(
        parts, DftNormalization.STANDARD, TransformType.FORWARD);
  }

  static void inverse(double[][] parts) {
    FastFourierTransformer.transformInPlace(
        parts, DftNormalization.STANDARD, TransformType.INVERSE);
  }
}
