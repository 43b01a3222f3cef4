package eit.lungs.internal.imaging;

import eit.fem.Electrode;
import eit.fem.ElectrodeLayout;
import eit.fem.InvalidInputException;
import eit.fem.Mesh;
import eit.fem.Mesher;
import eit.fem.internal.meshing.DrawnChest;
import eit.fem.internal.meshing.Mounting;
import eit.fem.internal.model.Topology;
import eit.fem.internal.model.WallMotion;
import eit.inverse.internal.Vectors;
import eit.io.MeshFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.polygonize.Polygonizer;

/**
 * The body that images are made for. Its front is +y, the subject's left +x, and in 3D z runs along
 * the spine. Only its shape matters, and not its size.
 */
public final class Chest {
  /** A plane chest stands for a column of this height, with electrodes this high; in radii. */
  static final double HEIGHT = 2.4;

  static final double ELECTRODE_HEIGHT = 0.15;

  /** An electrode's width, as a share of the distance to the next. */
  private static final double ELECTRODE_WIDTH = 0.36;

  /**
   * Conductivities over the muscle's. They are milder than an adult's, since the drawn organs are
   * not where a subject's are.
   */
  private static final double LUNG = 0.5;

  private static final double HEART = 1.3;
  private static final double FAT = 0.4;
  private static final double BONE = 0.2;

  /** The thickness of the fat and the radius of the spine, in radii. */
  private static final double SKIN = 0.08;

  private static final double SPINE = 0.13;

  private final Mesh mesh;
  private final Polygon outline;
  private final double[] conductivity;

  private Chest(Mesh mesh, Polygon outline, double[] conductivity) {
    this.mesh = mesh;
    this.outline = outline;
    this.conductivity = conductivity;
  }

  /** Returns the outline that we drew, of an adult's size in m. */
  public static Polygon drawnOutline() {
    return DrawnChest.OUTLINE.in(new Envelope(-0.16, 0.16, -0.112, 0.112));
  }

  /** Returns an outline with a belt of evenly spaced electrodes, the first at the breastbone. */
  public static Chest of(Polygon outline, int electrodes, boolean towardsLeft) {
    ElectrodeLayout belt =
        ElectrodeLayout.evenly(
            electrodes, ELECTRODE_WIDTH * outline.getExteriorRing().getLength() / electrodes);
    Mesh mesh =
        Mesher.outline(outline)
            .electrodes(towardsLeft ? belt.clockwise() : belt)
            .size(Math.sqrt(outline.getArea()) / 18)
            .build();
    return new Chest(mesh, outline, organs(mesh, outline));
  }

  /**
   * Returns a mesh with its own electrodes, turned so that the first is at the front. It keeps its
   * file's conductivities unless they are all the same.
   */
  public static Chest of(MeshFile file) {
    Mesh mesh = turned(file.mesh());
    Polygon outline = mesh.dimension() == 2 ? new Mounting(mesh).outline() : section(mesh);
    double[] conductivity =
        file.conductivity()
            .filter(values -> Arrays.stream(values).anyMatch(value -> value != values[0]))
            .orElseGet(() -> organs(mesh, outline));
    return new Chest(mesh, outline, conductivity);
  }

  /** Returns this chest with its electrodes' numbers running from the first to one side. */
  public Chest numbered(boolean towardsLeft) {
    List<Coordinate> places = electrodes();
    if ((places.get(1).x > places.get(0).x) == towardsLeft) {
      return this;
    }
    List<Electrode> reversed = new ArrayList<>(mesh.electrodes());
    Collections.reverse(reversed.subList(1, reversed.size()));
    return new Chest(mesh.toBuilder().electrodes(reversed).build(), outline, conductivity);
  }

  /** Returns the quarter turns about z, from −2 to 2, that bring a mesh's first electrode to +y. */
  public static int quarterTurns(Mesh mesh) {
    Envelope belt = new Envelope();
    electrodes(mesh).forEach(belt::expandToInclude);
    Coordinate first = electrodes(mesh).get(0);
    return (int)
        Math.round(
            Math.atan2(first.x - belt.centre().x, first.y - belt.centre().y) / (Math.PI / 2));
  }

  private static Mesh turned(Mesh mesh) {
    double angle = quarterTurns(mesh) * Math.PI / 2;
    double cos = Math.rint(Math.cos(angle));
    double sin = Math.rint(Math.sin(angle));
    double[] moves = new double[mesh.dimension() * mesh.nodeCount()];
    for (int node = 0; node < mesh.nodeCount(); node++) {
      double x = mesh.coordinate(node, 0);
      double y = mesh.coordinate(node, 1);
      moves[mesh.dimension() * node] = cos * x - sin * y - x;
      moves[mesh.dimension() * node + 1] = sin * x + cos * y - y;
    }
    return WallMotion.moved(mesh, moves).orElseThrow();
  }

  /** Returns this chest in 3D and without organs, as GREIT trains on it. */
  Chest uniformSolid() {
    double radius = radius();
    Mesh solid =
        mesh.dimension() == 3
            ? mesh
            : Mesher.like(mesh)
                .size(radius / 7)
                .extrude(HEIGHT * radius)
                .rings(
                    mesh.electrodes().get(0).isPoint() ? 0 : ELECTRODE_HEIGHT * radius,
                    HEIGHT * radius / 2)
                .build();
    return new Chest(solid, outline, Vectors.filled(solid.elementCount(), 1));
  }

  /** Returns the outline in the belt's plane. */
  public Polygon outline() {
    return outline;
  }

  /** Returns the middle of each electrode. */
  public List<Coordinate> electrodes() {
    return electrodes(mesh);
  }

  public Mesh mesh() {
    return mesh;
  }

  double[] conductivity() {
    return conductivity;
  }

  double radius() {
    return radius(outline);
  }

  /** Returns the radius of the disk that is as large as an outline. */
  static double radius(Polygon outline) {
    return Math.sqrt(outline.getArea() / Math.PI);
  }

  /** Returns the z of a 3D mesh's belt. */
  static double beltHeight(Mesh mesh) {
    return electrodes(mesh).stream().mapToDouble(Coordinate::getZ).average().orElseThrow();
  }

  private static List<Coordinate> electrodes(Mesh mesh) {
    List<Coordinate> middles = new ArrayList<>();
    for (Electrode electrode : mesh.electrodes()) {
      int[] nodes = Arrays.stream(electrode.facets()).flatMapToInt(Arrays::stream).toArray();
      double[] sum = new double[3];
      for (int i = 0; i < nodes.length * mesh.dimension(); i++) {
        int axis = i / nodes.length;
        sum[axis] += mesh.coordinate(nodes[i % nodes.length], axis) / nodes.length;
      }
      middles.add(new Coordinate(sum[0], sum[1], sum[2]));
    }
    return middles;
  }

  /** Takes the regions that are named as lungs or heart, or else the drawn organs. */
  private static double[] organs(Mesh mesh, Polygon outline) {
    double[] named =
        mesh.regions().stream()
            .map(region -> region.name().toLowerCase(Locale.ROOT))
            .mapToDouble(name -> name.contains("lung") ? LUNG : name.contains("heart") ? HEART : 1)
            .toArray();
    if (Arrays.stream(named).anyMatch(value -> value != 1)) {
      return mesh.perElement(named);
    }
    Envelope box = outline.getEnvelopeInternal();
    double radius = radius(outline);
    Coordinate spine = new Coordinate(box.centre().x, box.getMinY() + 0.19 * box.getHeight());
    double[] conductivity = Vectors.filled(mesh.elementCount(), FAT);
    paint(mesh, outline.buffer(-SKIN * radius), 1, conductivity);
    paint(mesh, DrawnChest.HEART.in(box), HEART, conductivity);
    paint(mesh, DrawnChest.RIGHT_LUNG.in(box), LUNG, conductivity);
    paint(mesh, DrawnChest.LEFT_LUNG.in(box), LUNG, conductivity);
    paint(mesh, outline.getFactory().createPoint(spine).buffer(SPINE * radius), BONE, conductivity);
    return conductivity;
  }

  private static void paint(Mesh mesh, Geometry shape, double value, double[] conductivity) {
    IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(shape);
    for (int e = 0; e < conductivity.length; e++) {
      if (locator.locate(new Coordinate(mesh.centroid(e, 0), mesh.centroid(e, 1)))
          == Location.INTERIOR) {
        conductivity[e] = value;
      }
    }
  }

  /** Cuts a 3D mesh's skin with the belt's plane, and returns the largest piece. */
  private static Polygon section(Mesh mesh) {
    Envelope across = new Envelope();
    electrodes(mesh).forEach(across::expandToInclude);
    DoubleSummaryStatistics heights =
        electrodes(mesh).stream().mapToDouble(Coordinate::getZ).summaryStatistics();
    if (heights.getMax() - heights.getMin() > across.minExtent()) {
      throw new InvalidInputException(
          "the mesh's electrodes do not lie in a belt around the z axis; turn it so that z runs along the spine");
    }
    // Just off the belt's height, where a layer of nodes may lie.
    double z = beltHeight(mesh) + 1e-6 * across.minExtent();
    Polygonizer pieces = new Polygonizer();
    for (int[] facet : Topology.of(mesh).boundaryFacets()) {
      List<Coordinate> ends = new ArrayList<>();
      for (int i = 0; i < 3; i++) {
        int a = Math.min(facet[i], facet[(i + 1) % 3]);
        int b = Math.max(facet[i], facet[(i + 1) % 3]);
        double t = (z - mesh.coordinate(a, 2)) / (mesh.coordinate(b, 2) - mesh.coordinate(a, 2));
        if (t > 0 && t < 1) {
          ends.add(
              new Coordinate(
                  (1 - t) * mesh.coordinate(a, 0) + t * mesh.coordinate(b, 0),
                  (1 - t) * mesh.coordinate(a, 1) + t * mesh.coordinate(b, 1)));
        }
      }
      if (ends.size() == 2) {
        pieces.add(new GeometryFactory().createLineString(ends.toArray(Coordinate[]::new)));
      }
    }
    Geometry all = pieces.getGeometry();
    return IntStream.range(0, all.getNumGeometries())
        .mapToObj(i -> (Polygon) all.getGeometryN(i))
        .max(Comparator.comparingDouble(Polygon::getArea))
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "the mesh's skin is not closed at the height of its electrodes; mend the mesh, or give --outline"));
  }
}
