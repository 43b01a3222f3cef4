package eit.io.internal.picture;

import eit.fem.Mesh;
import java.util.Arrays;

/**
 * The plane on which one coordinate has a given value. A 2D mesh lies wholly in its section.
 *
 * @param normal the axis of that coordinate
 */
record Section(Mesh mesh, int normal, double level) {
  /** Returns the axis that runs to the right. */
  int across() {
    return normal == 0 ? 1 : 0;
  }

  /** Returns the axis that runs upwards. */
  int up() {
    return normal == 2 ? 1 : 2;
  }

  /** Returns an element's nodes, without the one at the corner {@code except}, which may be -1. */
  int[] nodes(int element, int except) {
    int[] nodes = new int[mesh.dimension() + (except < 0 ? 1 : 0)];
    for (int c = 0, next = 0; c <= mesh.dimension(); c++) {
      if (c != except) {
        nodes[next++] = mesh.node(element, c);
      }
    }
    return nodes;
  }

  /** Returns whether an element reaches the plane. */
  boolean meets(int element) {
    if (mesh.dimension() == 2) {
      return true;
    }
    boolean below = height(mesh.node(element, 0)) < 0;
    for (int c = 1; c < 4; c++) {
      if ((height(mesh.node(element, c)) < 0) != below) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns the corners of what a simplex has in the plane, as pairs of coordinates in no order:
   * none, a point, a segment or a convex polygon.
   */
  double[] cut(int[] nodes) {
    double[] points = new double[8];
    int count = 0;
    for (int a : nodes) {
      if (mesh.dimension() == 2) {
        points[count++] = mesh.coordinate(a, 0);
        points[count++] = mesh.coordinate(a, 1);
      } else if (height(a) < 0) {
        for (int b : nodes) {
          if (height(b) >= 0) {
            double share = height(a) / (height(a) - height(b));
            points[count++] = between(a, b, share, across());
            points[count++] = between(a, b, share, up());
          }
        }
      }
    }
    return Arrays.copyOf(points, count);
  }

  private double height(int node) {
    return mesh.coordinate(node, normal) - level;
  }

  private double between(int a, int b, double share, int axis) {
    return mesh.coordinate(a, axis) + share * (mesh.coordinate(b, axis) - mesh.coordinate(a, axis));
  }
}
