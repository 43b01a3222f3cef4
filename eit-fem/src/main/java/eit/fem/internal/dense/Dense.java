package eit.fem.internal.dense;

import java.util.Arrays;

/**
 * Products of dense matrices, each an array of rows. Results are new arrays.
 *
 * <p>They run on the {@link Kernel} and not on MTJ, whose Java BLAS uses neither vectors nor
 * threads. With its products and substitutions, a short image takes 11% more processor time, and
 * the shapes of a tank with 32 electrodes 35% more.
 */
public final class Dense {
  /** Rows of the result that one thread takes at a time. */
  private static final int ROWS = 32;

  /** Rows of the right factor that stay in the cache together. */
  private static final int DEPTH = 64;

  /** Multiplications that are worth handing to another thread. */
  private static final int GRAIN = 1 << 18;

  /** Rows of a factor that are transposed at a time. */
  private static final int PANEL = 256;

  private Dense() {}

  /** Returns x·y over the length of x. */
  public static double dot(double[] x, double[] y) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < x.length - 3; i += 4) {
      s0 += x[i] * y[i];
      s1 += x[i + 1] * y[i + 1];
      s2 += x[i + 2] * y[i + 2];
      s3 += x[i + 3] * y[i + 3];
    }
    for (; i < x.length; i++) {
      s0 += x[i] * y[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** Returns the Euclidean norm. */
  public static double norm(double[] x) {
    return Math.sqrt(dot(x, x));
  }

  /** Adds a x to y, in place. */
  public static void addScaled(double[] y, double a, double[] x) {
    PlainProduct.addOne(y, a, x, x.length);
  }

  /** Multiplies x by a factor, in place. */
  public static void scale(double[] x, double factor) {
    for (int j = 0; j < x.length; j++) {
      x[j] *= factor;
    }
  }

  /** Returns Aᵀ. */
  public static double[][] transpose(double[][] a) {
    double[][] result = new double[width(a)][a.length];
    for (int first = 0; first < a.length; first += ROWS) {
      for (int j = 0; j < result.length; j++) {
        copyColumn(a, first, Math.min(a.length, first + ROWS), j, result[j]);
      }
    }
    return result;
  }

  /** Returns A x. */
  public static double[] times(double[][] a, double[] x) {
    double[] result = new double[a.length];
    Parallel.ranges(
        a.length,
        1 + GRAIN / (1 + x.length),
        (from, to) -> {
          for (int i = from; i < to; i++) {
            result[i] = dot(x, a[i]);
          }
        });
    return result;
  }

  /** Returns Aᵀ x. */
  public static double[] transposeTimes(double[][] a, double[] x) {
    double[][] result = new double[1][width(a)];
    Kernel.multiplyAdd(result, 0, 1, x, 0, 0, 1, a, 0, a.length, width(a));
    return result[0];
  }

  /** Returns A B. */
  public static double[][] times(double[][] a, double[][] b) {
    return product(
        a.length,
        b,
        false,
        (first, rows, k0, depth, block) -> {
          for (int i = 0; i < rows; i++) {
            for (int k = 0; k < depth; k++) {
              block[k * ROWS + i] = a[first + i][k0 + k];
            }
          }
        });
  }

  /** Returns Aᵀ B. */
  public static double[][] transposeTimes(double[][] a, double[][] b) {
    return product(width(a), b, false, columnsOf(a));
  }

  /** Returns A Bᵀ, copying only the smaller factor, and that in parts. */
  public static double[][] timesTransposed(double[][] a, double[][] b) {
    return a.length > 0 && a.length < b.length
        ? transpose(byPanels(b, a, false))
        : byPanels(a, b, false);
  }

  /** Returns A Bᵀ where that is known to be symmetric, which halves the work. */
  public static double[][] symmetricProduct(double[][] a, double[][] b) {
    double[][] c = byPanels(a, b, true);
    for (int j = 0; j < c.length; j++) {
      copyColumn(c, j + 1, c.length, j, c[j]);
    }
    return c;
  }

  /** Returns the identity matrix. */
  public static double[][] identity(int order) {
    double[][] identity = new double[order][order];
    for (int i = 0; i < order; i++) {
      identity[i][i] = 1;
    }
    return identity;
  }

  /** Returns the rows and columns with the given indices. */
  public static double[][] submatrix(double[][] a, int[] indices) {
    double[][] part = new double[indices.length][indices.length];
    for (int i = 0; i < part.length; i++) {
      for (int j = 0; j < part.length; j++) {
        part[i][j] = a[indices[i]][indices[j]];
      }
    }
    return part;
  }

  /** Returns Σ rowᵀ row, which is AᵀA. */
  public static double[][] gram(double[][] rows) {
    return product(width(rows), rows, true, columnsOf(rows));
  }

  /** Returns Σ weight rowᵀ row. */
  public static double[][] gram(double[][] rows, double[] weights) {
    return product(
        width(rows),
        rows,
        true,
        (first, count, k0, depth, block) -> {
          for (int k = 0; k < depth; k++) {
            double[] row = rows[k0 + k];
            for (int i = 0; i < count; i++) {
              block[k * ROWS + i] = weights[k0 + k] * row[first + i];
            }
          }
        });
  }

  /** A product's left factor, which writes its entry (first + i, k0 + k) to block[k ROWS + i]. */
  private interface Left {
    void pack(int first, int rows, int k0, int depth, double[] block);
  }

  private static double[][] byPanels(double[][] a, double[][] b, boolean lowerOnly) {
    double[][] c = new double[a.length][b.length];
    for (int from = 0; from < b.length; from += PANEL) {
      int first = lowerOnly ? from : 0;
      double[][] panel = transpose(Arrays.copyOfRange(b, from, Math.min(b.length, from + PANEL)));
      double[][] part = times(Arrays.copyOfRange(a, first, a.length), panel);
      for (int i = 0; i < part.length; i++) {
        System.arraycopy(part[i], 0, c[first + i], from, part[i].length);
      }
    }
    return c;
  }

  private static Left columnsOf(double[][] a) {
    return (first, rows, k0, depth, block) -> {
      for (int k = 0; k < depth; k++) {
        System.arraycopy(a[k0 + k], first, block, k * ROWS, rows);
      }
    };
  }

  private static double[][] product(int height, double[][] b, boolean symmetric, Left a) {
    int width = width(b);
    double[][] c = new double[height][width];
    long work = (long) ROWS * width * b.length;
    Parallel.ranges(
        height,
        ROWS * (int) (1 + GRAIN / (1 + work)),
        (from, to) -> {
          double[] block = new double[ROWS * Math.min(DEPTH, b.length)];
          for (int first = from; first < to; first += ROWS) {
            int rows = Math.min(ROWS, to - first);
            for (int k0 = 0; k0 < b.length; k0 += DEPTH) {
              int depth = Math.min(DEPTH, b.length - k0);
              a.pack(first, rows, k0, depth, block);
              int columns = symmetric ? first + rows : width;
              Kernel.multiplyAdd(c, first, rows, block, 0, 1, ROWS, b, k0, depth, columns);
            }
          }
        });
    for (int j = 0; symmetric && j < height; j++) {
      copyColumn(c, j + 1, height, j, c[j]);
    }
    return c;
  }

  private static void copyColumn(double[][] a, int from, int to, int column, double[] target) {
    for (int i = from; i < to; i++) {
      target[i] = a[i][column];
    }
  }

  private static int width(double[][] a) {
    return a.length == 0 ? 0 : a[0].length;
  }
}
