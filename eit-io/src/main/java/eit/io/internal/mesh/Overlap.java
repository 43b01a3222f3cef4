package eit.io.internal.mesh;

import eit.fem.InvalidInputException;
import eit.fem.Mesh;
import eit.fem.internal.meshing.Ints;
import eit.fem.internal.model.Topology;

/**
 * Finds elements that cover one another. Either two neighbours lie on one side of their common
 * facet, so that the mesh folds, or one part lies on another, and then an element at the boundary
 * does.
 */
final class Overlap {
  /**
   * A point is in an element if none of its barycentric coordinates is further below 0 than this.
   */
  private static final double MARGIN = 1e-9;

  private final Mesh mesh;
  private final int dimension;
  private final double[] edges = new double[9];

  private Overlap(Mesh mesh) {
    this.mesh = mesh;
    dimension = mesh.dimension();
  }

  /** Refuses a mesh whose elements overlap. */
  static void check(Mesh mesh) {
    Overlap overlap = new Overlap(mesh);
    overlap.checkLayers(overlap.checkFolds());
  }

  /** Returns the elements that have a facet on the boundary. */
  private int[] checkFolds() {
    Topology topology = Topology.of(mesh);
    Ints outer = new Ints();
    double[] tip = new double[dimension];
    for (int e = 0; e < mesh.elementCount(); e++) {
      double own = volume(e, -1, tip);
      boolean atBoundary = false;
      for (int c = 0; c <= dimension; c++) {
        int other = topology.neighbour(e, c);
        atBoundary |= other < 0;
        if (other > e) {
          // The two share all nodes but their tips, so the sums of their nodes differ by those.
          long node = mesh.node(e, c);
          for (int k = 0; k <= dimension; k++) {
            node += mesh.node(other, k) - mesh.node(e, k);
          }
          for (int axis = 0; axis < dimension; axis++) {
            tip[axis] = mesh.coordinate((int) node, axis);
          }
          if (volume(e, c, tip) / own > 0) {
            throw refusal(e, other);
          }
        }
      }
      if (atBoundary) {
        outer.add(e);
      }
    }
    return outer.toArray();
  }

  /** Looks for the centroid of an outer element within any other element. */
  private void checkLayers(int[] outer) {
    double[][] centroids = new double[outer.length][3];
    for (int i = 0; i < outer.length; i++) {
      for (int axis = 0; axis < dimension; axis++) {
        centroids[i][axis] = mesh.centroid(outer[i], axis);
      }
    }
    PointTree tree = new PointTree(centroids, dimension);
    double[] low = new double[3];
    double[] high = new double[3];
    for (int e = 0; e < mesh.elementCount(); e++) {
      int element = e;
      bound(e, low, high);
      int found = tree.find(low, high, i -> outer[i] != element && holds(element, centroids[i]));
      if (found >= 0) {
        throw refusal(element, outer[found]);
      }
    }
  }

  private void bound(int element, double[] low, double[] high) {
    for (int c = 0; c <= dimension; c++) {
      int node = mesh.node(element, c);
      for (int axis = 0; axis < dimension; axis++) {
        double value = mesh.coordinate(node, axis);
        low[axis] = c == 0 || value < low[axis] ? value : low[axis];
        high[axis] = c == 0 || value > high[axis] ? value : high[axis];
      }
    }
  }

  private boolean holds(int element, double[] point) {
    double own = volume(element, -1, point);
    for (int c = 0; c <= dimension; c++) {
      if (!(volume(element, c, point) / own > -MARGIN)) {
        return false;
      }
    }
    return true;
  }

  /** Returns a multiple of an element's signed size, with one corner, or none, moved to a point. */
  private double volume(int element, int moved, double[] point) {
    for (int axis = 0; axis < dimension; axis++) {
      double origin = moved == 0 ? point[axis] : mesh.coordinate(mesh.node(element, 0), axis);
      for (int c = 1; c <= dimension; c++) {
        edges[3 * (c - 1) + axis] =
            (c == moved ? point[axis] : mesh.coordinate(mesh.node(element, c), axis)) - origin;
      }
    }
    double plane = edges[0] * edges[4] - edges[1] * edges[3];
    return dimension == 2
        ? plane
        : edges[8] * plane
            + edges[7] * (edges[2] * edges[3] - edges[0] * edges[5])
            + edges[6] * (edges[1] * edges[5] - edges[2] * edges[4]);
  }

  private InvalidInputException refusal(int one, int other) {
    return new InvalidInputException(
        "elements %d and %d overlap near (%.6g, %.6g); mesh the body again, or check whether the"
            + " elements count the nodes from 0 or from 1",
        mesh.elementLabel(one),
        mesh.elementLabel(other),
        mesh.centroid(one, 0),
        mesh.centroid(one, 1));
  }
}
