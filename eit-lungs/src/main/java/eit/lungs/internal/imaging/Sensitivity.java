package eit.lungs.internal.imaging;

import eit.fem.Mesh;
import eit.fem.Protocol;
import eit.fem.internal.dense.Dense;
import eit.fem.internal.model.ElectrodeModel;
import eit.fem.internal.model.ModalFields;
import eit.fem.internal.model.Observation;
import eit.fem.internal.model.Symmetric;
import eit.fem.internal.model.TallBody;
import eit.fem.internal.model.VerticalModes;
import eit.inverse.internal.Vectors;
import eit.inverse.tomography.internal.misfit.Robust;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * How a protocol's {@link Ratios} answer to changes in a chest, from one solution of its fields.
 */
final class Sensitivity {
  /** Elements are gathered into this many cells along each side of the outline's box. */
  private static final int CELLS = 48;

  /** The contact impedance times the conductivity, in radii. */
  private static final double CONTACT = 0.045;

  private static final int DEGREE = 3;

  /** Where the rise of ln resistivity in some elements is centred, and how readings answer. */
  record Cells(List<Coordinate> centres, List<Double> sizes, List<double[]> answers) {
    int nearest(Coordinate point) {
      return IntStream.range(0, centres.size())
          .boxed()
          .min(Comparator.comparingDouble(cell -> centres.get(cell).distance(point)))
          .orElseThrow();
    }
  }

  private final Chest chest;
  private final Mesh mesh;
  private final ModalFields fields;
  private final double[] voltages;
  private final Observation ratios;

  Sensitivity(Chest chest, Protocol protocol) {
    this.chest = chest;
    mesh = chest.mesh();
    Observation.requireFit(protocol, mesh);
    double radius = chest.radius();
    double[] conductivity = chest.conductivity();
    double[] contacts =
        Vectors.filled(protocol.electrodeCount(), CONTACT * radius / Robust.median(conductivity));
    ElectrodeModel model = new ElectrodeModel(mesh);
    if (mesh.dimension() == 2) {
      VerticalModes modes = new VerticalModes(mesh);
      double height = Chest.HEIGHT * radius;
      TallBody column = new TallBody(height, Chest.ELECTRODE_HEIGHT * radius, height / 2);
      fields = model.solve(conductivity, contacts, new double[0], modes, modes.weights(column));
    } else {
      fields = model.solve(conductivity, contacts, new double[0]);
    }
    Observation observation = Observation.of(protocol);
    voltages = observation.apply(fields.value());
    ratios = observation.scaled(Ratios.weights(voltages));
  }

  double[][] resistances() {
    return Symmetric.unpack(fields.value());
  }

  double[] voltages() {
    return voltages;
  }

  /** Returns the cells of the elements within so many radii of the belt's plane; in 2D, of all. */
  Cells cells(double reach) {
    Envelope box = chest.outline().getEnvelopeInternal();
    double belt = mesh.dimension() == 3 ? Chest.beltHeight(mesh) : 0;
    double far = reach * chest.radius();
    Map<Integer, Integer> numbers = new HashMap<>();
    double[][] moments = new double[CELLS * CELLS][3];
    int[] group = new int[mesh.elementCount()];
    for (int e = 0; e < group.length; e++) {
      double x = mesh.centroid(e, 0);
      double y = mesh.centroid(e, 1);
      double u = (x - box.getMinX()) / box.getWidth();
      double v = (y - box.getMinY()) / box.getHeight();
      boolean near = mesh.dimension() == 2 || Math.abs(mesh.centroid(e, 2) - belt) < far;
      group[e] = -1;
      if (near && u >= 0 && u < 1 && v >= 0 && v < 1) {
        int cell = CELLS * (int) (v * CELLS) + (int) (u * CELLS);
        numbers.putIfAbsent(cell, numbers.size());
        group[e] = Objects.requireNonNull(numbers.get(cell));
        Dense.addScaled(moments[group[e]], mesh.size(e), new double[] {1, x, y});
      }
    }
    List<double[]> used = Arrays.asList(moments).subList(0, numbers.size());
    return new Cells(
        used.stream().map(sum -> new Coordinate(sum[1] / sum[0], sum[2] / sum[0])).toList(),
        used.stream().map(sum -> sum[0]).toList(),
        List.of(
            observed(
                fields.jacobian(group, used.size(), Vectors.times(-1, chest.conductivity())))));
  }

  /** Returns the answers to the chest's expansion: each move by a monomial in x and y. */
  double[][] expansions() {
    Envelope box = chest.outline().getEnvelopeInternal();
    int dimension = mesh.dimension();
    List<double[]> velocities = new ArrayList<>();
    for (int degree = 1; degree <= DEGREE; degree++) {
      for (int i = 0; i < 2 * (degree + 1); i++) {
        int power = i / 2;
        double[] velocity = new double[dimension * mesh.nodeCount()];
        for (int node = 0; node < mesh.nodeCount(); node++) {
          double u = 2 * (mesh.coordinate(node, 0) - box.getMinX()) / box.getWidth() - 1;
          double v = 2 * (mesh.coordinate(node, 1) - box.getMinY()) / box.getHeight() - 1;
          velocity[dimension * node + i % 2] = Math.pow(u, power) * Math.pow(v, degree - power);
        }
        velocities.add(velocity);
      }
    }
    return observed(fields.shapeJacobian(velocities.toArray(double[][]::new)));
  }

  private double[][] observed(double[][] packed) {
    return Arrays.stream(packed).map(ratios::apply).toArray(double[][]::new);
  }
}
