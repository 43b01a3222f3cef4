package eit.fem.internal.dense;

import no.uib.cipr.matrix.DenseMatrix;

/** The way to MTJ. It names netlib-java's Java routines, which spares a noisy search for others. */
final class Lapack {
  static {
    for (String library : new String[] {"BLAS", "LAPACK"}) {
      System.getProperties()
          .putIfAbsent(
              "com.github.fommil.netlib." + library, "com.github.fommil.netlib.F2j" + library);
    }
  }

  private Lapack() {}

  /** Returns a copy of a matrix for MTJ. LAPACK may never return from a NaN, so it is refused. */
  static DenseMatrix matrix(double[][] rows) {
    for (double[] row : rows) {
      for (double entry : row) {
        if (!Double.isFinite(entry)) {
          throw new ArithmeticException("the matrix holds " + entry);
        }
      }
    }
    return new DenseMatrix(rows);
  }
}
