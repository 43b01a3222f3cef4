package eit.inverse.tomography.internal.shapes;

import eit.fem.internal.dense.Dense;
import eit.inverse.tomography.internal.solver.Posterior;
import eit.inverse.tomography.internal.unknowns.Clusters;
import eit.inverse.tomography.internal.unknowns.LogConductivity;
import eit.inverse.tomography.internal.unknowns.Prediction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Changes that no small step makes: one object more or fewer, or one in place of two. */
final class Moves {
  private static final int SITES = 256;

  /** A new object's area is expected to be about this, in squared radii. */
  private static final double USUAL_AREA = 0.15;

  /**
   * A disk is tried if it promises to lower the cost by this much; a tiny one must promise more.
   */
  private static final double LEAST_GAIN = 3;

  private static final double TINY_AREA = 0.01;

  /** A shape with |a₁| above this may be two objects. */
  private static final double OBLONG = 0.12;

  /** One with a polarity below this may be a smaller object of extreme contrast. */
  private static final double MILD = 0.85;

  private static final double DILUTE = 0.4;

  /** Two whose centres are nearer than this many times the sum of their radii may be one. */
  private static final double NEAR = 1.3;

  private final Canvas canvas;
  private final Clusters sites;
  private final double[] areas;

  Moves(Canvas canvas) {
    this.canvas = canvas;
    sites = new Clusters(canvas.domain.mesh(), SITES);
    areas = sites.sums(canvas.domain.sizes());
  }

  /** Returns the starting points that are worth a fit. */
  List<List<ConformalShape>> from(Posterior fit) {
    Scene scene = new Scene(Shapes.of(fit.point()), canvas);
    List<ConformalShape> shapes = scene.shapes;
    List<List<ConformalShape>> moves = new ArrayList<>();
    for (ConformalShape born : births(fit, scene)) {
      moves.add(replace(shapes, List.of(), born));
    }
    for (int s = 0; s < shapes.size(); s++) {
      ConformalShape shape = shapes.get(s);
      moves.add(replace(shapes, List.of(shape)));
      if (Math.hypot(shape.real(1), shape.imaginary(1)) > OBLONG) {
        moves.add(replace(shapes, List.of(shape), half(shape, 1), half(shape, -1)));
      }

      for (int t = 0; t < s; t++) {
        ConformalShape other = shapes.get(t);
        double distance =
            Math.hypot(
                shape.parameters[ConformalShape.X] - other.parameters[ConformalShape.X],
                shape.parameters[ConformalShape.Y] - other.parameters[ConformalShape.Y]);
        if (shape.polarity() * other.polarity() > 0
            && distance < NEAR * (shape.radius() + other.radius())) {
          double[] both = new double[canvas.size()];
          Dense.addScaled(both, 1, scene.covers.get(s).shares);
          Dense.addScaled(both, 1, scene.covers.get(t).shares);
          moves.add(replace(shapes, List.of(shape, other), canvas.ellipse(shape.polarity(), both)));
        }
      }
    }
    return moves;
  }

  /**
   * Returns starting points in which one mild shape, or every one, is small and extreme instead.
   */
  static List<List<ConformalShape>> concentrating(List<ConformalShape> shapes) {
    List<ConformalShape> mild = shapes.stream().filter(s -> Math.abs(s.polarity()) < MILD).toList();
    List<List<ConformalShape>> moves = new ArrayList<>();
    for (ConformalShape shape : mild) {
      moves.add(replace(shapes, List.of(shape), concentrated(shape)));
    }
    if (mild.size() > 1) {
      moves.add(
          replace(
              shapes, mild, mild.stream().map(Moves::concentrated).toArray(ConformalShape[]::new)));
    }
    return moves;
  }

  /** Returns starting points in which one extreme shape is a larger, mild disk instead. */
  static List<List<ConformalShape>> diluting(List<ConformalShape> shapes) {
    List<List<ConformalShape>> moves = new ArrayList<>();
    for (ConformalShape shape : shapes) {
      if (Math.abs(shape.polarity()) >= MILD) {
        double polarity = Math.copySign(DILUTE, shape.polarity());
        double[] at = shape.parameters;
        ConformalShape disk =
            ConformalShape.ellipse(
                polarity, at[ConformalShape.X], at[ConformalShape.Y], shape.area() / DILUTE, 0, 0);
        moves.add(replace(shapes, List.of(shape), disk));
      }
    }
    return moves;
  }

  /** Returns a smaller shape of extreme contrast, which looks the same from afar. */
  private static ConformalShape concentrated(ConformalShape shape) {
    double[] parameters = shape.parameters.clone();
    parameters[ConformalShape.POLARITY] = Math.signum(shape.polarity());
    parameters[ConformalShape.LOG_RADIUS] +=
        0.5 * Math.log(Math.max(0.1, Math.abs(shape.polarity())));
    return new ConformalShape(parameters);
  }

  private static ConformalShape half(ConformalShape shape, int side) {
    double angle = Math.atan2(shape.imaginary(1), shape.real(1)) / 2;
    double reach =
        side * 0.6 * shape.radius() * (1 + Math.hypot(shape.real(1), shape.imaginary(1)));
    return ConformalShape.ellipse(
        shape.polarity(),
        shape.parameters[ConformalShape.X] + reach * Math.cos(angle),
        shape.parameters[ConformalShape.Y] + reach * Math.sin(angle),
        Math.max(ConformalShape.SMALLEST_SEED, 0.42 * shape.area()),
        0,
        0);
  }

  /**
   * Returns the resistive and the conductive disk that promise most, to first order and with the
   * other shapes free to give way. A disk of extreme contrast acts like δlog κ = ±2 on its area.
   */
  private List<ConformalShape> births(Posterior fit, Scene scene) {
    Prediction at = fit.prediction();
    double[][] slopes =
        fit.misfit().slopes(at.matrix(), LogConductivity.jacobian(sites, at.state()));
    double[] stiffnesses = fit.stiffnesses(slopes);

    double[] taken = canvas.wall.clone();
    scene.covers.forEach(cover -> Dense.addScaled(taken, 1, cover.shares));
    double[] crowding = sites.sums(taken);
    double[] gains = {LEAST_GAIN, LEAST_GAIN};
    ConformalShape[] born = new ConformalShape[2];
    for (int site = 0; site < slopes.length; site++) {
      double pull = -fit.trust() * Dense.dot(slopes[site], fit.residual());
      double stiffness = stiffnesses[site] + Math.pow(areas[site] / (2 * USUAL_AREA), 2);
      int kind = pull < 0 ? 0 : 1;
      double area = Math.abs(pull) / stiffness * areas[site] / 2;
      double gain = 0.5 * pull * pull / stiffness * Math.min(1, area / TINY_AREA);
      if (crowding[site] == 0 && gain > gains[kind]) {
        gains[kind] = gain;
        int here = site;
        double[] shares =
            Arrays.stream(sites.ofElements()).mapToDouble(s -> s == here ? 1 : 0).toArray();
        double[] centre = canvas.ellipse(0, shares).parameters;
        born[kind] =
            ConformalShape.ellipse(
                Math.signum(pull),
                centre[ConformalShape.X],
                centre[ConformalShape.Y],
                Math.max(ConformalShape.SMALLEST_SEED, Math.min(USUAL_AREA, area)),
                0,
                0);
      }
    }
    return Arrays.stream(born).filter(Objects::nonNull).toList();
  }

  private static List<ConformalShape> replace(
      List<ConformalShape> shapes, List<ConformalShape> old, ConformalShape... added) {
    List<ConformalShape> changed = new ArrayList<>(shapes);
    changed.removeAll(old);
    changed.addAll(List.of(added));
    return changed;
  }
}
