package eit.inverse.tomography.internal.setup;

import eit.fem.Mesh;
import eit.fem.internal.dense.Dense;
import eit.fem.internal.model.Extent;
import eit.fem.internal.model.Lazy;
import eit.fem.internal.model.TallBody;
import eit.fem.internal.model.VerticalModes;
import eit.fem.internal.model.WallMotion;
import eit.inverse.internal.Vectors;
import eit.inverse.tomography.Settings;
import eit.inverse.tomography.internal.misfit.Cause;
import eit.inverse.tomography.internal.misfit.DataMisfit;
import eit.inverse.tomography.internal.misfit.Robust;
import eit.inverse.tomography.internal.misfit.Source;
import eit.inverse.tomography.internal.physics.Baseline;
import eit.inverse.tomography.internal.physics.State;
import eit.inverse.tomography.internal.solver.LevenbergMarquardt;
import eit.inverse.tomography.internal.solver.Posterior;
import eit.inverse.tomography.internal.unknowns.LogHeights;
import eit.inverse.tomography.internal.unknowns.Unknowns;
import eit.inverse.tomography.internal.unknowns.WallShift;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Lets the evidence decide whether a body is taller than its electrodes, and whether its wall is
 * where the mesh has it. Each freedom costs accuracy where it is not needed, so it must be clearly
 * likelier: first on the linearized problem, which is cheap, and then after a fit.
 */
public final class SetUpSearch {
  /** The least log Bayes factor for a freedom. */
  private static final double DECISIVE = 6;

  /** Each value may miss a right model by this share, beside its noise. */
  private static final double MODEL_ERROR = 2e-3;

  /** Unasked, larger problems are not searched. */
  private static final int MOST_ELEMENTS = 60_000;

  private static final int MOST_ELECTRODES = 64;

  /** A tall body's largest values are at least this many times too large for its smallest. */
  private static final double FALL_OFF = 1.03;

  /** Where the depth and the inside are both unknown, a usual object explains less than this. */
  private static final double STEEP_FALL_OFF = 1.1;

  /** A field of less deviation is no more than the errors of a tall body's model. */
  private static final double EVEN = 0.25;

  /** A tall body that needs more than this share of the plane's field tells the same story. */
  private static final double OTHER_FIELD = 0.9;

  /**
   * One that needs less, and so half of its variance, has replaced a core and not just eased it.
   */
  private static final double REPLACED = Math.sqrt(0.5);

  private static final LevenbergMarquardt SOLVER = new LevenbergMarquardt(1.5, 0);
  private static final int STEPS = 15;

  /**
   * A hypothesis at its best fit.
   *
   * @param fit with the trust that its residual leaves
   * @param ambiguous whether a tall body and a conductive core may stand in for each other
   */
  public record Fitted(Hypothesis hypothesis, Posterior fit, boolean ambiguous) {
    /** Returns the body that was found. */
    public State state() {
      return fit.prediction().state();
    }
  }

  private final Settings settings;
  private final Lazy<WallShift> wall;
  private final DataMisfit misfit;

  /**
   * The share of the rows that count: the model's error is the same in reciprocal or repeated ones.
   */
  private final double independent;

  /**
   * Takes the data.
   *
   * @param plain the misfit under their noise
   * @param values what the model's error is a share of
   */
  public SetUpSearch(Settings settings, Lazy<WallShift> wall, DataMisfit plain, double[] values) {
    this.settings = settings;
    this.wall = wall;
    independent = Math.min(0.5, (double) plain.empty().length / plain.data().length);

    misfit =
        plain.under(
            plain
                .covariance()
                .plus(List.of(Source.fixed(Cause.MODEL, List.of(values), MODEL_ERROR))));
  }

  /** Returns whether a mesh is small enough to be searched unasked. */
  public static boolean affords(Mesh mesh) {
    return mesh.elementCount() <= MOST_ELEMENTS && mesh.electrodes().size() <= MOST_ELECTRODES;
  }

  /**
   * Returns the likeliest hypothesis, unless that is the given one.
   *
   * @param isAbsolute false for a change since a reference, which cannot show the heights
   * @param seemsMoved false if a cheaper look has shown the wall to be in place
   */
  public Optional<Fitted> improve(
      Hypothesis meshed, double[] start, boolean isAbsolute, boolean seemsMoved) {
    Mesh mesh = meshed.baseline().physics().mesh();
    boolean forced = settings.geometry() == Settings.Geometry.FIT;
    boolean mayMove = forced || (settings.geometry() == Settings.Geometry.AUTO && affords(mesh));

    Optional<Hypothesis> tall = isAbsolute ? taller(meshed) : Optional.empty();
    if (tall.isEmpty() && !forced && !(mayMove && seemsMoved)) {
      return Optional.empty();
    }
    Posterior first = at(meshed, start);
    if (tall.isEmpty() && !forced && !promisesToMove(meshed, first)) {
      return Optional.empty();
    }
    Fitted given = fit(meshed, first);
    Fitted best = given;
    boolean ambiguous = false;
    if (tall.isPresent()) {
      Fitted taller = fit(tall.get(), at(tall.get(), new double[0]));
      best = likelier(given, taller);
      double needed = taller.hypothesis.fieldSpread() / given.hypothesis.fieldSpread();
      ambiguous =
          meshed.field().isPresent()
              && negativeLogEvidence(taller.fit) < negativeLogEvidence(given.fit)
              && (best.equals(given)
                  ? needed < OTHER_FIELD
                  : needed > REPLACED && taller.hypothesis.fieldSpread() > EVEN);
    }
    if (forced || (mayMove && promisesToMove(best.hypothesis, best.fit))) {
      Hypothesis moving = best.hypothesis.with(wall.get());
      Fitted moved = fit(moving, at(moving, best.fit.point()));
      if (WallMotion.moved(mesh, moved.state().medium().displacement()).isPresent()) {
        best = forced ? moved : likelier(best, moved);
      }
    }
    return best.equals(given) && !ambiguous
        ? Optional.empty()
        : Optional.of(new Fitted(best.hypothesis, best.fit, ambiguous));
  }

  /** Returns the deviation under which the wall has likely moved, judged without a solve. */
  public OptionalDouble linearShift(Hypothesis meshed) {
    Posterior still = at(meshed, new double[0]);
    if (!promisesToMove(meshed, still)) {
      return OptionalDouble.empty();
    }
    Posterior moving = at(meshed.with(wall.get()), new double[0]);
    double[] step = moving.move(0).step();
    return OptionalDouble.of(
        2
            * Dense.norm(Arrays.copyOfRange(step, still.point().length, step.length))
            / Math.sqrt(wall.get().size()));
  }

  private boolean promisesToMove(Hypothesis hypothesis, Posterior at) {
    Posterior moving = at(hypothesis.with(wall.get()), at.point()).withTrust(at.trust());
    double gain =
        linearized(at)
            - Math.min(
                linearized(moving),
                linearized(moving.withPrior(moving.prior().widened(at.point().length, 1.0 / 3))));
    return gain > DECISIVE;
  }

  private boolean mayBeTall(Baseline plane) {
    Mesh mesh = plane.physics().mesh();
    return mesh.dimension() == 2
        && settings.electrodeHeight().isEmpty()
        && plane.medium().tall().isEmpty()
        && affords(mesh);
  }

  private double fallOff(Baseline plane) {
    double[] model = misfit.observation().apply(plane.matrix());
    double[] data = data();
    double large = Robust.quantile(model, 0.85);
    double small = Robust.median(model);
    double near =
        Robust.median(
            IntStream.range(0, data.length)
                .filter(i -> Math.abs(model[i]) >= large)
                .mapToDouble(i -> data[i] / model[i])
                .toArray());
    double far =
        Robust.median(
            IntStream.range(0, data.length)
                .filter(i -> Math.abs(model[i]) <= small)
                .mapToDouble(i -> data[i] / model[i])
                .toArray());
    return near / far;
  }

  private double[] data() {
    return Vectors.plus(misfit.data(), 1, misfit.observation().apply(misfit.empty()));
  }

  /** Returns the tall body to start from, if the data fall off as in 3D. */
  private Optional<Hypothesis> taller(Hypothesis meshed) {
    Baseline plane = meshed.baseline();

    boolean ambiguous = meshed.field().isPresent() && settings.depth().isEmpty();
    if (!mayBeTall(plane) || !(fallOff(plane) > (ambiguous ? STEEP_FALL_OFF : FALL_OFF))) {
      return Optional.empty();
    }
    Mesh mesh = plane.physics().mesh();
    double radius = Extent.radius(mesh);

    double depth = settings.depth().orElse(radius);
    TallBody usual = new TallBody(depth, Math.min(depth / 3, radius / 6), depth / 2);
    double[] tall = misfit.observation().apply(plane.withHeights(usual).matrix());
    double factor = Robust.median(tall) / Robust.median(data());
    Baseline scaled =
        plane.with(plane.conductivity() * factor, Vectors.times(1 / factor, plane.contacts()));
    return Optional.of(
        Hypothesis.asMeshed(
                settings.contactImpedances().isEmpty()
                    ? scaled
                    : scaled.with(scaled.conductivity(), plane.contacts()),
                meshed.core(),
                meshed.field())
            .with(new LogHeights(usual, new VerticalModes(mesh), settings.depth())));
  }

  private Fitted fit(Hypothesis first, Posterior start) {
    Hypothesis hypothesis = first;
    Posterior at = minimize(start);
    for (int round = 0;
        round < 2 && (hypothesis.field().isPresent() || hypothesis.wall().isPresent());
        round++) {
      hypothesis = hypothesis.adapted(at);
      at = minimize(at(hypothesis, at.point()));
    }
    return new Fitted(hypothesis, at, false);
  }

  private Posterior minimize(Posterior start) {
    return SOLVER.minimize(
        trusted(start), this::trusted, (at, move, tries) -> tries < STEPS && move.gain() > 0.5);
  }

  private Posterior trusted(Posterior at) {
    return at.withTrust(
        independent / Math.max(1, Dense.dot(at.residual(), at.residual()) / at.residual().length));
  }

  /** Starts the blocks that a point lacks at 0. */
  private Posterior at(Hypothesis hypothesis, double[] point) {
    Unknowns unknowns = hypothesis.unknowns();
    return new Posterior(
        unknowns,
        unknowns.at(unknowns.bounds().clamp(Arrays.copyOf(point, unknowns.size()))),
        misfit,
        independent);
  }

  private static double linearized(Posterior at) {
    double[] gradient = at.gradient();
    return at.negativeLogEvidence() - Dense.dot(gradient, at.factor().solve(gradient)) / 2;
  }

  private Fitted likelier(Fitted simple, Fitted freer) {
    return negativeLogEvidence(simple.fit) - negativeLogEvidence(freer.fit) > DECISIVE
        ? freer
        : simple;
  }

  /** With the size of the errors left open, unless they are smaller than expected. */
  private double negativeLogEvidence(Posterior fit) {
    return fit.negativeLogEvidence()
        - independent * fit.residual().length / 2 * Math.log(fit.trust());
  }
}
