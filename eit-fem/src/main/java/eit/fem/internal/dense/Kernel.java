package eit.fem.internal.dense;

/** The one product that the factorizations, the solves and the Jacobians spend their time in. */
public final class Kernel {
  /** Widths that are a multiple of this have no scalar remainder. */
  public static final int LANES = 8;

  static final Product PLAIN = new PlainProduct();

  /** A run that multiplies less often than this is over before the Vector API would pay. */
  private static final long PATIENCE = 15_000_000_000L;

  private static volatile Product fastest = PLAIN;

  /** Threads may overwrite each other's counts, which only delays the trial. */
  private static long plainWork;

  private Kernel() {}

  /** Returns the least multiple of {@link #LANES} that holds a width. */
  public static int padded(int width) {
    return (width + LANES - 1) & -LANES;
  }

  /**
   * Adds A B to C: {@code c[c0 + i][j] += a[a0 + i * ai + k * ak] * b[b0 + k][j]} for {@code i <
   * rows} and {@code j < width}, for each {@code k < depth} in turn.
   */
  public static void multiplyAdd(
      double[][] c,
      int c0,
      int rows,
      double[] a,
      int a0,
      int ai,
      int ak,
      double[][] b,
      int b0,
      int depth,
      int width) {
    Product product = fastest;
    if (product == PLAIN && plainWork < PATIENCE) {
      plainWork += (long) rows * depth * width;
      if (plainWork >= PATIENCE) {
        VectorTrial.start();
      }
    }
    product.multiplyAdd(c, c0, rows, a, a0, ai, ak, b, b0, depth, width);
  }

  /**
   * Substitutes within up to four rows, which lie a step apart: row i gains {@code a[a0 + i * ai +
   * k * ak]} times row k, for each {@code k < i} in turn.
   */
  public static void triangle(
      double[][] x, int first, int step, int rows, double[] a, int a0, int ai, int ak, int width) {
    if (rows == 4) {
      (width % LANES == 0 ? fastest : PLAIN).triangle(x, first, step, a, a0, ai, ak, width);
      return;
    }
    for (int k = 0; k + 1 < rows; k++) {
      int lowest = step > 0 ? k + 1 : rows - 1;
      int at = a0 + lowest * ai + k * ak;
      fastest.multiplyAdd(
          x,
          first + lowest * step,
          rows - k - 1,
          a,
          at,
          ai * step,
          0,
          x,
          first + k * step,
          1,
          width);
    }
  }

  /** Tells that much work is to come, so that the Vector API is worth warming up at once. */
  public static void expectMuch() {
    VectorTrial.start();
  }

  /** Waits until the kernel is chosen, and returns whether it uses the Vector API. */
  public static boolean settle() {
    VectorTrial.finish();
    return fastest != PLAIN;
  }

  static void use(Product product) {
    fastest = product;
  }
}
