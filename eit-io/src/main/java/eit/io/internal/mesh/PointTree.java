package eit.io.internal.mesh;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Points in nested boxes. JTS's trees are plane, and slow for the points of a 3D surface. */
final class PointTree {
  private static final int LEAF = 8;

  private final double[][] points;
  private final int dimension;

  /** The points' indices, of which each box has a range. */
  private final int[] order;

  private final Box root;

  /** Takes at least one point. */
  PointTree(double[][] points, int dimension) {
    this.points = points;
    this.dimension = dimension;
    order = IntStream.range(0, points.length).toArray();
    root = new Box(0, points.length);
  }

  /** Returns a point between two corners that passes a test, or -1. */
  int find(double[] low, double[] high, IntPredicate test) {
    return root.find(low, high, test);
  }

  private boolean overlaps(double[] low, double[] high, double[] least, double[] most) {
    for (int axis = 0; axis < dimension; axis++) {
      if (most[axis] < low[axis] || least[axis] > high[axis]) {
        return false;
      }
    }
    return true;
  }

  private final class Box {
    private final int from;
    private final int to;
    private final double[] least;
    private final double[] most;
    private final Box[] halves;

    Box(int from, int to) {
      this.from = from;
      this.to = to;
      least = points[order[from]].clone();
      most = least.clone();
      int longest = 0;
      for (int axis = 0; axis < dimension; axis++) {
        for (int i = from; i < to; i++) {
          least[axis] = Math.min(least[axis], points[order[i]][axis]);
          most[axis] = Math.max(most[axis], points[order[i]][axis]);
        }
        longest = most[axis] - least[axis] > most[longest] - least[longest] ? axis : longest;
      }
      int middle = to - from > LEAF ? split(longest) : to;
      halves =
          middle == from || middle == to
              ? new Box[0]
              : new Box[] {new Box(from, middle), new Box(middle, to)};
    }

    /** Moves the points of the lower half to the front, and returns where they end. */
    private int split(int axis) {
      int end = from;
      for (int i = from; i < to; i++) {
        int point = order[i];
        if (points[point][axis] < (least[axis] + most[axis]) / 2) {
          order[i] = order[end];
          order[end++] = point;
        }
      }
      return end;
    }

    int find(double[] low, double[] high, IntPredicate test) {
      if (!overlaps(low, high, least, most)) {
        return -1;
      } else if (halves.length > 0) {
        int found = halves[0].find(low, high, test);
        return found >= 0 ? found : halves[1].find(low, high, test);
      }
      for (int i = from; i < to; i++) {
        if (overlaps(low, high, points[order[i]], points[order[i]]) && test.test(order[i])) {
          return order[i];
        }
      }
      return -1;
    }
  }
}
