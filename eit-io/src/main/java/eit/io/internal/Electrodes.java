package eit.io.internal;

import eit.fem.Mesh;
import eit.fem.internal.model.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Where a mesh's electrodes lie. */
public final class Electrodes {
  private Electrodes() {}

  /** Returns the mean of an electrode's nodes. */
  public static List<Double> centre(Mesh mesh, int electrode) {
    int[] nodes = nodes(mesh.electrodes().get(electrode).facets()).toArray();
    List<Double> centre = new ArrayList<>();
    for (int axis = 0; axis < mesh.dimension(); axis++) {
      double sum = 0;
      for (int node : nodes) {
        sum += mesh.coordinate(node, axis);
      }
      centre.add(sum / nodes.length);
    }
    return List.copyOf(centre);
  }

  /** Returns the indices of the electrodes that have a node inside the body. */
  public static List<Integer> offBoundary(Mesh mesh) {
    if (mesh.electrodes().isEmpty()) {
      return List.of();
    }
    BitSet boundary = new BitSet();
    nodes(Topology.of(mesh).boundaryFacets()).forEach(boundary::set);
    return IntStream.range(0, mesh.electrodes().size())
        .filter(l -> !nodes(mesh.electrodes().get(l).facets()).allMatch(boundary::get))
        .boxed()
        .toList();
  }

  private static IntStream nodes(int[][] facets) {
    return Arrays.stream(facets).flatMapToInt(Arrays::stream).distinct();
  }
}
