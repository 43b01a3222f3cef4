package eit.fem.internal.model;

import eit.fem.InvalidInputException;
import eit.fem.Mesh;
import eit.fem.internal.sparse.Buckets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;

/** Which elements of a mesh share a facet (an edge in 2D, a triangle in 3D). Immutable. */
public final class Topology {
  /** Reading, solving and drawing all ask for a mesh's topology, which is found only once. */
  private static final Map<Mesh, Links> KNOWN = Collections.synchronizedMap(new WeakHashMap<>());

  private final Mesh mesh;
  private final int corners;
  private final Buckets facets;
  private final int[] neighbours;

  /**
   * All but the mesh, which would otherwise never leave the map.
   *
   * @param facets each numbered {@code element * corners + oppositeCorner}, by their least node
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Links(Buckets facets, int[] neighbours) {}

  private Topology(Mesh mesh) {
    this.mesh = mesh;
    corners = mesh.dimension() + 1;
    Links links = KNOWN.get(mesh);
    if (links == null) {
      links = link(mesh);
      KNOWN.put(mesh, links);
    }
    facets = links.facets;
    neighbours = links.neighbours;
  }

  /** Returns a mesh's topology, or refuses a mesh whose elements overlap at a facet. */
  public static Topology of(Mesh mesh) {
    return new Topology(mesh);
  }

  /** Returns the element across the facet opposite a corner, or -1 on the boundary. */
  public int neighbour(int element, int oppositeCorner) {
    return neighbours[element * corners + oppositeCorner];
  }

  /** Returns the nodes of the facet opposite a corner. In 2D the element lies to their left. */
  public int[] facet(int element, int oppositeCorner) {
    int[] nodes = new int[corners - 1];
    fill(mesh, element, oppositeCorner, nodes);
    if (corners == 3) {
      int tip = mesh.node(element, oppositeCorner);
      if (offset(nodes[0], tip, 0) * offset(nodes[1], tip, 1)
          < offset(nodes[0], tip, 1) * offset(nodes[1], tip, 0)) {
        return new int[] {nodes[1], nodes[0]};
      }
    }
    return nodes;
  }

  /** Returns the nodes of each boundary facet, as {@link #facet} gives them. */
  public int[][] boundaryFacets() {
    List<int[]> boundary = new ArrayList<>();
    for (int f = 0; f < neighbours.length; f++) {
      if (neighbours[f] < 0) {
        boundary.add(facet(f / corners, f % corners));
      }
    }
    return boundary.toArray(new int[0][]);
  }

  /** Returns whether some nodes, in any order, are a boundary facet. */
  public boolean isBoundary(int[] facet) {
    int[] nodes = facet.clone();
    long key = sortedKey(nodes);
    int least = nodes[0];
    for (int i = facets.start[least]; i < facets.start[least + 1]; i++) {
      int f = facets.items[i];
      fill(mesh, f / corners, f % corners, nodes);
      if (sortedKey(nodes) == key) {
        return neighbours[f] < 0;
      }
    }
    return false;
  }

  private static Links link(Mesh mesh) {
    int corners = mesh.dimension() + 1;
    int[] neighbours = new int[mesh.elementCount() * corners];
    long[] keys = new long[neighbours.length];
    int[] nodes = new int[corners - 1];
    for (int f = 0; f < neighbours.length; f++) {
      fill(mesh, f / corners, f % corners, nodes);
      keys[f] = sortedKey(nodes);
      neighbours[f] = nodes[0];
    }
    Links links = new Links(new Buckets(neighbours, mesh.nodeCount()), neighbours);
    Arrays.fill(neighbours, -1);
    int[] latest = new int[mesh.nodeCount()];
    int[] earlier = new int[neighbours.length + 1];
    for (int node = 0; node < mesh.nodeCount(); node++) {
      match(mesh, links, node, keys, latest, earlier);
    }
    return links;
  }

  /**
   * Pairs the facets that have one least node. Those that also share their second node form a
   * chain, by their places among the facets, counted from 1.
   */
  private static void match(
      Mesh mesh, Links links, int node, long[] keys, int[] latest, int[] earlier) {
    int corners = mesh.dimension() + 1;
    int from = links.facets.start[node];
    for (int place = from + 1; place <= links.facets.start[node + 1]; place++) {
      int f = links.facets.items[place - 1];
      int second = (int) (keys[f] >> 32);
      for (int other = latest[second]; other > from; other = earlier[other]) {
        int g = links.facets.items[other - 1];
        if (keys[f] == keys[g]) {
          if (links.neighbours[g] >= 0) {
            throw new InvalidInputException(
                "elements %d, %d and %d share one facet, so they overlap; remove the repeated elements or mesh the body again",
                mesh.elementLabel(links.neighbours[g]),
                mesh.elementLabel(g / corners),
                mesh.elementLabel(f / corners));
          }
          links.neighbours[f] = g / corners;
          links.neighbours[g] = f / corners;
        }
      }
      earlier[place] = latest[second];
      latest[second] = place;
    }
  }

  private static void fill(Mesh mesh, int element, int oppositeCorner, int[] nodes) {
    for (int c = 0; c < nodes.length; c++) {
      nodes[c] = mesh.node(element, c < oppositeCorner ? c : c + 1);
    }
  }

  /** Moves the least node to the front, and returns a number that tells the others. */
  private static long sortedKey(int[] nodes) {
    for (int c = 1; c < nodes.length; c++) {
      int least = Math.min(nodes[0], nodes[c]);
      nodes[c] = Math.max(nodes[0], nodes[c]);
      nodes[0] = least;
    }
    int last = nodes[nodes.length - 1];
    return ((long) Math.min(nodes[1], last) << 32) | Math.max(nodes[1], last);
  }

  private double offset(int node, int origin, int axis) {
    return mesh.coordinate(node, axis) - mesh.coordinate(origin, axis);
  }
}
