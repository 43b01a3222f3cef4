package eit.fem.internal.dense;

/**
 * A = L Lᵀ for a dense symmetric positive definite A. Immutable; results are new arrays.
 *
 * <p>LAPACK's factorization in Java makes a short run of {@code eit reconstruct} 5% slower, even
 * without MTJ's copies, as its long routines must be compiled first. The substitutions run on the
 * {@link Kernel}, like the products of {@link Dense} and for the same reason.
 */
public final class Cholesky {
  private static final int BLOCK = 32;

  private final int order;

  /** L, row after row. */
  private final double[] lower;

  Cholesky(int order, double[] lower) {
    this.order = order;
    this.lower = lower;
  }

  /** Factors the lower triangle of A, or throws {@link ArithmeticException} if it is indefinite. */
  public static Cholesky of(double[][] a) {
    Cholesky factor = new Cholesky(a.length, new double[a.length * a.length]);
    for (int i = 0; i < a.length; i++) {
      // Row i of L solves the system of the rows above it.
      double[] row = factor.solveLower(a[i], i);
      double pivot = a[i][i] - Dense.dot(row, row);
      if (!(pivot > 0 && Double.isFinite(pivot))) {
        throw new ArithmeticException("the matrix is not positive definite");
      }
      System.arraycopy(row, 0, factor.lower, i * a.length, i);
      factor.lower[i * a.length + i] = Math.sqrt(pivot);
    }
    return factor;
  }

  /** Returns log det A. */
  public double logDeterminant() {
    double sum = 0;
    for (int i = 0; i < order; i++) {
      sum += 2 * Math.log(lower[i * order + i]);
    }
    return sum;
  }

  /** Returns A⁻¹. */
  public double[][] inverse() {
    return Dense.gram(solveLower(Dense.identity(order)));
  }

  /** Returns A⁻¹ b. */
  public double[] solve(double[] b) {
    return solveUpper(solveLower(b));
  }

  /** Returns A⁻¹ B. */
  public double[][] solve(double[][] b) {
    return solveUpper(solveLower(b));
  }

  /** Returns L⁻¹ b. */
  public double[] solveLower(double[] b) {
    return solveLower(b, order);
  }

  /** Solves with the first rows and columns of L. */
  private double[] solveLower(double[] b, int size) {
    double[] x = new double[size];
    for (int i = 0; i < size; i++) {
      x[i] = (b[i] - rowTimes(i, x)) / lower[i * order + i];
    }
    return x;
  }

  /** Returns L⁻¹ B. */
  public double[][] solveLower(double[][] b) {
    return substitute(b, 0, order, 1);
  }

  /** Returns L⁻ᵀ b. */
  public double[] solveUpper(double[] b) {
    double[] x = b.clone();
    for (int i = order - 1; i >= 0; i--) {
      x[i] /= lower[i * order + i];
      subtractRow(i, x[i], x);
    }
    return x;
  }

  /** Returns L⁻ᵀ B. */
  public double[][] solveUpper(double[][] b) {
    return reversed(substitute(reversed(b), lower.length - 1, -1, -order));
  }

  /** Solves with the lower triangular matrix whose entry (i, k) is lower[at + i si + k sk]. */
  private double[][] substitute(double[][] b, int at, int si, int sk) {
    double[][] x = new double[order][];
    for (int i = 0; i < order; i++) {
      x[i] = b[i].clone();
      Dense.scale(x[i], -1);
    }
    // Until its turn, a row holds the negated right-hand side, so that the kernel can add to it.
    for (int first = 0; first < order; first += BLOCK) {
      int from = first;
      int to = Math.min(order, from + BLOCK);
      int width = x[0].length;
      for (int i = from; i < to; i++) {
        Kernel.multiplyAdd(
            x, i, 1, lower, at + i * si + from * sk, si, sk, x, from, i - from, width);
        Dense.scale(x[i], -1 / lower[at + i * (si + sk)]);
      }
      Parallel.ranges(
          order - to,
          width < BLOCK ? order : BLOCK,
          (i, end) ->
              Kernel.multiplyAdd(
                  x,
                  to + i,
                  end - i,
                  lower,
                  at + (to + i) * si + from * sk,
                  si,
                  sk,
                  x,
                  from,
                  to - from,
                  width));
    }
    return x;
  }

  private double rowTimes(int i, double[] x) {
    int at = i * order;
    double even = 0;
    double odd = 0;
    for (int k = 0; k < i; k += 2) {
      even += lower[at + k] * x[k];
      odd += lower[at + k + 1] * x[k + 1]; // x[i] is still 0.
    }
    return even + odd;
  }

  private void subtractRow(int i, double factor, double[] x) {
    for (int k = 0; k < i; k++) {
      x[k] -= factor * lower[i * order + k];
    }
  }

  private static double[][] reversed(double[][] rows) {
    double[][] result = new double[rows.length][];
    for (int i = 0; i < rows.length; i++) {
      result[i] = rows[rows.length - 1 - i];
    }
    return result;
  }
}
