package eit.inverse.tomography.internal.unknowns;

import eit.fem.Mesh;
import eit.fem.internal.dense.Parallel;
import eit.inverse.internal.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Compact groups of elements, of about equal weight, made by halving along the longest side. */
public final class Clusters {
  private final int[] cluster;
  private int count;

  /** Groups a mesh's elements into at most so many clusters of equally many. */
  public Clusters(Mesh mesh, int most) {
    this(mesh, most, Vectors.filled(mesh.elementCount(), 1));
  }

  /** Groups a mesh's elements into at most so many clusters, given each element's weight. */
  public Clusters(Mesh mesh, int most, double[] weights) {
    cluster = new int[mesh.elementCount()];
    if (cluster.length <= most) {
      Arrays.setAll(cluster, e -> e);
      count = cluster.length;
    } else {
      new Halving(mesh, weights).split(0, cluster.length, most);
    }
  }

  /** Groups a mesh's elements into at most so many clusters of about one area or volume. */
  public static Clusters ofEqualSize(Mesh mesh, int most) {
    return new Clusters(mesh, most, elementSizes(mesh));
  }

  /** Returns the number of clusters. */
  public int count() {
    return count;
  }

  /** Returns each element's cluster. The array stays this object's. */
  public int[] ofElements() {
    return cluster;
  }

  /** Returns the sum over each cluster of a value that each element has. */
  public double[] sums(double[] values) {
    double[] sums = new double[count];
    for (int e = 0; e < values.length; e++) {
      sums[cluster[e]] += values[e];
    }
    return sums;
  }

  /** Returns each cluster's area in m², or volume in m³. */
  public double[] sizes(Mesh mesh) {
    return sums(elementSizes(mesh));
  }

  /** Returns each cluster's centroid, in m. */
  public double[][] centres(Mesh mesh) {
    double[][] centres = new double[count][mesh.dimension()];
    double[] sizes = sizes(mesh);
    for (int e = 0; e < cluster.length; e++) {
      for (int axis = 0; axis < mesh.dimension(); axis++) {
        centres[cluster[e]][axis] += mesh.size(e) * mesh.centroid(e, axis) / sizes[cluster[e]];
      }
    }
    return centres;
  }

  private static double[] elementSizes(Mesh mesh) {
    return IntStream.range(0, mesh.elementCount()).mapToDouble(mesh::size).toArray();
  }

  /** Halves ranges of elements. They are sorted along each axis once, and stay so in each half. */
  private final class Halving {
    private final double[] weights;
    private final double[][] centroids;
    private final int[][] orders;
    private final boolean[] isUpper = new boolean[cluster.length];
    private final int[] upper = new int[cluster.length];

    Halving(Mesh mesh, double[] weights) {
      this.weights = weights;
      centroids = new double[mesh.dimension()][cluster.length];
      orders = new int[mesh.dimension()][cluster.length];
      Parallel.forEach(orders.length, axis -> sort(mesh, axis));
    }

    private void sort(Mesh mesh, int axis) {
      double[] places = centroids[axis];
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int e = 0; e < places.length; e++) {
        places[e] = mesh.centroid(e, axis);
        low = Math.min(low, places[e]);
        high = Math.max(high, places[e]);
      }
      // The position goes into a key's high half and the element into its low half.
      long[] keys = new long[places.length];
      for (int e = 0; e < keys.length; e++) {
        keys[e] = (long) ((places[e] - low) / (high - low) * (1 << 30)) << 32 | e;
      }
      Arrays.sort(keys);
      for (int i = 0; i < keys.length; i++) {
        orders[axis][i] = (int) keys[i];
      }
    }

    void split(int from, int to, int parts) {
      if (parts == 1 || to - from == 1) {
        for (int i = from; i < to; i++) {
          cluster[orders[0][i]] = count;
        }
        count++;
        return;
      }
      int longest = 0;
      for (int axis = 1; axis < orders.length; axis++) {
        longest = extent(axis, from, to) > extent(longest, from, to) ? axis : longest;
      }
      int[] order = orders[longest];
      int half = parts / 2;
      double share = 0;
      for (int i = from; i < to; i++) {
        share += weights[order[i]] * half / parts;
      }
      int middle = from + 1;
      for (share -= weights[order[from]]; middle + 1 < to && 2 * share > weights[order[middle]]; ) {
        share -= weights[order[middle++]];
      }
      for (int i = from; i < to; i++) {
        isUpper[order[i]] = i >= middle;
      }
      for (int axis = 0; axis < orders.length; axis++) {
        if (axis != longest) {
          partition(orders[axis], from, to);
        }
      }
      split(from, middle, half);
      split(middle, to, parts - half);
    }

    private double extent(int axis, int from, int to) {
      return centroids[axis][orders[axis][to - 1]] - centroids[axis][orders[axis][from]];
    }

    private void partition(int[] order, int from, int to) {
      int kept = from;
      int moved = 0;
      for (int i = from; i < to; i++) {
        if (isUpper[order[i]]) {
          upper[moved++] = order[i];
        } else {
          order[kept++] = order[i];
        }
      }
      System.arraycopy(upper, 0, order, kept, moved);
    }
  }
}
