package eit.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A body cut into triangles or tetrahedra, with its regions and electrodes. Immutable.
 *
 * <p>Elements keep the order and the orientation in which they were given. Nodes keep their order
 * too, less those that no element uses. A label is the number that a file gave to a node or an
 * element; it appears in messages and in output.
 */
public final class Mesh {
  /** An element is flat when its size is below this share of its longest edge's square or cube. */
  private static final double FLAT = 1e-12;

  private final int dimension;
  private final double[] coordinates;
  private final int[] corners;
  private final long[] nodeLabels;
  private final long[] elementLabels;
  private final double[] sizes;
  private final int[] regionOf;
  private final List<Region> regions;
  private final List<Electrode> electrodes;

  private Mesh(Builder from) {
    dimension = from.dimension;
    int given = from.coordinates.length / dimension;
    elementLabels = labels(from.elementLabels, from.corners.length / (dimension + 1));
    long[] givenLabels = labels(from.nodeLabels, given);
    int[] index = indexUsedNodes(from.corners, given);
    int[] used = IntStream.range(0, given).filter(n -> index[n] >= 0).toArray();
    corners = from.corners.clone();
    if (used.length < given) {
      Arrays.setAll(corners, i -> index[corners[i]]);
    }
    nodeLabels = Arrays.stream(used).mapToLong(n -> givenLabels[n]).toArray();
    coordinates = new double[used.length * dimension];
    for (int i = 0; i < coordinates.length; i++) {
      coordinates[i] = from.coordinates[used[i / dimension] * dimension + i % dimension];
      if (!Double.isFinite(coordinates[i])) {
        throw new InvalidInputException(
            "node %d has the coordinate %s; give it a finite one",
            nodeLabels[i / dimension], coordinates[i]);
      }
    }
    sizes = new double[elementLabels.length];
    Arrays.setAll(sizes, this::measure);

    int[] tagOf =
        from.tags == null ? IntStream.generate(() -> 1).limit(sizes.length).toArray() : from.tags;
    int[] tags = distinct(tagOf);
    regionOf = new int[sizes.length];
    double[] total = new double[tags.length];
    for (int e = 0; e < sizes.length; e++) {
      regionOf[e] = Arrays.binarySearch(tags, tagOf[e]);
      total[regionOf[e]] += sizes[e];
    }
    regions =
        IntStream.range(0, tags.length)
            .mapToObj(
                r ->
                    new Region(
                        tags[r], from.names.getOrDefault(tags[r], "region" + tags[r]), total[r]))
            .toList();
    electrodes = attach(from.electrodes, index);
  }

  /**
   * Starts a mesh. The arrays are read when {@link Builder#build} is called, and not kept.
   *
   * @param dimension 2 or 3
   * @param coordinates x, y and in 3D z of each node in turn, in m
   * @param corners the {@code dimension + 1} node indices of each element in turn
   */
  public static Builder builder(int dimension, double[] coordinates, int[] corners) {
    return new Builder(dimension, coordinates, corners);
  }

  /** Returns a builder that holds this mesh, for a copy with other regions or electrodes. */
  public Builder toBuilder() {
    Map<Integer, String> names = new HashMap<>();
    regions.forEach(region -> names.put(region.tag(), region.name()));
    return new Builder(dimension, coordinates, corners)
        .regions(Arrays.stream(regionOf).map(r -> regions.get(r).tag()).toArray(), names)
        .electrodes(electrodes)
        .nodeLabels(nodeLabels)
        .elementLabels(elementLabels);
  }

  /** Returns 2 for triangles and 3 for tetrahedra. */
  public int dimension() {
    return dimension;
  }

  /** Returns the number of nodes. */
  public int nodeCount() {
    return nodeLabels.length;
  }

  /** Returns the number of elements. */
  public int elementCount() {
    return sizes.length;
  }

  /** Returns a node's coordinate along an axis, in m. */
  public double coordinate(int node, int axis) {
    return coordinates[node * dimension + axis];
  }

  /** Returns the node at one of an element's {@code dimension + 1} corners. */
  public int node(int element, int corner) {
    return corners[element * (dimension + 1) + corner];
  }

  /** Returns the coordinate of an element's centroid along an axis, in m. */
  public double centroid(int element, int axis) {
    double sum = 0;
    for (int c = 0; c <= dimension; c++) {
      sum += coordinate(node(element, c), axis);
    }
    return sum / (dimension + 1);
  }

  /** Returns an element's area in m², or its volume in m³. */
  public double size(int element) {
    return sizes[element];
  }

  /** Returns the index in {@link #regions} of an element's region. */
  public int region(int element) {
    return regionOf[element];
  }

  /** Returns the regions by ascending tag; there is at least one. */
  public List<Region> regions() {
    return regions;
  }

  /** Returns the electrodes. Files and messages call the one at index 0 electrode 1. */
  public List<Electrode> electrodes() {
    return electrodes;
  }

  /** Returns a node's label. */
  public long nodeLabel(int node) {
    return nodeLabels[node];
  }

  /** Returns an element's label. */
  public long elementLabel(int element) {
    return elementLabels[element];
  }

  /** Spreads one value for each of {@link #regions} to one for each element. */
  public double[] perElement(double... perRegion) {
    if (perRegion.length != regions.size()) {
      throw new InvalidInputException(
          "%d values were given for %d regions; give one for each",
          perRegion.length, regions.size());
    }
    return Arrays.stream(regionOf).mapToDouble(r -> perRegion[r]).toArray();
  }

  private static long[] labels(long @Nullable [] given, int count) {
    return given == null ? LongStream.rangeClosed(1, count).toArray() : given.clone();
  }

  /** Returns the tags in use, ascending. They mostly come in long runs. */
  private static int[] distinct(int[] tagOf) {
    Set<Integer> tags = new TreeSet<>();
    for (int e = 0; e < tagOf.length; e++) {
      if (e == 0 || tagOf[e] != tagOf[e - 1]) {
        tags.add(tagOf[e]);
      }
    }
    return tags.stream().mapToInt(Integer::intValue).toArray();
  }

  /** Returns each given node's index among the nodes in use, or -1. */
  private int[] indexUsedNodes(int[] givenCorners, int given) {
    boolean[] used = new boolean[given];
    for (int i = 0; i < givenCorners.length; i++) {
      if (givenCorners[i] < 0 || givenCorners[i] >= given) {
        throw new InvalidInputException(
            "element %d has a corner that is none of the %d nodes; check whether they count from 0 or 1",
            elementLabels[i / (dimension + 1)], given);
      }
      used[givenCorners[i]] = true;
    }
    int[] index = new int[given];
    int next = 0;
    for (int n = 0; n < given; n++) {
      index[n] = used[n] ? next++ : -1;
    }
    return index;
  }

  private double measure(int element) {
    double[] e = {0, 0, 0, 0, 0, 0, 0, 0, dimension == 2 ? 1 : 0};
    double longest = 0;
    for (int c = 0; c < dimension; c++) {
      double square = 0;
      for (int axis = 0; axis < dimension; axis++) {
        double step = coordinate(node(element, c + 1), axis) - coordinate(node(element, 0), axis);
        e[3 * c + axis] = step;
        square += step * step;
      }
      longest = Math.max(longest, square);
    }
    double determinant =
        Math.abs(
            e[0] * (e[4] * e[8] - e[5] * e[7])
                - e[1] * (e[3] * e[8] - e[5] * e[6])
                + e[2] * (e[3] * e[7] - e[4] * e[6]));
    if (!(determinant > FLAT * longest * (dimension == 2 ? 1 : Math.sqrt(longest)))) {
      throw new InvalidInputException(
          "element %d near (%.6g, %.6g) is flat; move its nodes apart or mesh the body again",
          elementLabels[element], centroid(element, 0), centroid(element, 1));
    }
    return determinant / (dimension == 2 ? 2 : 6);
  }

  private List<Electrode> attach(List<Electrode> given, int[] index) {
    List<Electrode> attached = new ArrayList<>();
    for (Electrode electrode : given) {
      for (int[] facet : electrode.facets()) {
        boolean known =
            Arrays.stream(facet).allMatch(n -> n >= 0 && n < index.length && index[n] >= 0);
        if (!known || facet.length != (electrode.isPoint() ? 1 : dimension)) {
          throw new InvalidInputException(
              "electrode %d does not lie on the body's elements; mesh the two together",
              attached.size() + 1);
        }
      }
      attached.add(electrode.renumbered(n -> index[n]));
    }
    return List.copyOf(attached);
  }

  /** The parts of a mesh. Without more, it has one region, no electrodes and labels from 1. */
  public static final class Builder {
    private final int dimension;
    private final double[] coordinates;
    private final int[] corners;
    private int @Nullable [] tags;
    private Map<Integer, String> names = Map.of();
    private List<Electrode> electrodes = List.of();
    private long @Nullable [] nodeLabels;
    private long @Nullable [] elementLabels;

    private Builder(int dimension, double[] coordinates, int[] corners) {
      if (dimension != 2 && dimension != 3) {
        throw new InvalidInputException("a mesh has 2 or 3 dimensions, not %d", dimension);
      }
      if (corners.length == 0) {
        throw new InvalidInputException(
            "the mesh has no triangles or tetrahedra; mesh the body's inside too");
      }
      if (coordinates.length % dimension != 0 || corners.length % (dimension + 1) != 0) {
        throw new InvalidInputException(
            "give %d coordinates for each node and %d corners for each element",
            dimension, dimension + 1);
      }
      this.dimension = dimension;
      this.coordinates = coordinates;
      this.corners = corners;
    }

    /** Sets each element's region tag, and names for any of the tags. */
    public Builder regions(int[] tagOfElement, Map<Integer, String> names) {
      requireOneEach(tagOfElement.length, corners.length / (dimension + 1), "element");
      this.tags = tagOfElement;
      this.names = Map.copyOf(names);
      return this;
    }

    /** Sets the electrodes, whose node indices count the coordinates given to this builder. */
    public Builder electrodes(List<Electrode> electrodes) {
      this.electrodes = List.copyOf(electrodes);
      return this;
    }

    /** Sets each node's label. */
    public Builder nodeLabels(long[] labels) {
      requireOneEach(labels.length, coordinates.length / dimension, "node");
      this.nodeLabels = labels;
      return this;
    }

    /** Sets each element's label. */
    public Builder elementLabels(long[] labels) {
      requireOneEach(labels.length, corners.length / (dimension + 1), "element");
      this.elementLabels = labels;
      return this;
    }

    /** Returns the mesh, or throws {@link InvalidInputException} if its parts do not fit. */
    public Mesh build() {
      return new Mesh(this);
    }

    private static void requireOneEach(int given, int count, String kind) {
      if (given != count) {
        throw new InvalidInputException(
            "%d values were given for %d %ss; give one for each", given, count, kind);
      }
    }
  }
}
