package eit.inverse.tomography.internal.electrodes;

import eit.fem.internal.model.TallBody;
import eit.inverse.Box;
import eit.inverse.internal.Vectors;
import eit.inverse.tomography.Settings;
import eit.inverse.tomography.internal.misfit.Covariance;
import eit.inverse.tomography.internal.misfit.DataMisfit;
import eit.inverse.tomography.internal.misfit.Robust;
import eit.inverse.tomography.internal.physics.Baseline;
import eit.inverse.tomography.internal.physics.Physics;
import eit.inverse.tomography.internal.solver.LevenbergMarquardt;
import eit.inverse.tomography.internal.solver.Posterior;
import eit.inverse.tomography.internal.unknowns.Block;
import eit.inverse.tomography.internal.unknowns.GlobalFactor;
import eit.inverse.tomography.internal.unknowns.LogConductivity;
import eit.inverse.tomography.internal.unknowns.LogContacts;
import eit.inverse.tomography.internal.unknowns.Prediction;
import eit.inverse.tomography.internal.unknowns.Unknowns;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Fits one conductivity κ and the contact impedances z to a frame, with Huber's weights. */
final class HomogeneousFit {
  /** The κz/width around which the prior spreads, and the least one. */
  static final double USUAL_CONTACT = 0.05;

  private static final double LEAST_CONTACT = 1e-3;
  private static final double SPREAD_OF_THEIR_MEAN = 2;

  /** Objects leave a smooth misfit, so a frame counts as this many values for each electrode. */
  private static final double VALUES_PER_ELECTRODE = 4;

  /** The fit ends once no ln z, nor ten times ln κ, would move by this much. */
  private static final double SETTLED = 0.02;

  /**
   * Contacts that the data barely see creep on for long. In 3D, where solves are costly, the fit
   * also ends before a move that gains less than this, and is shorter than that.
   */
  private static final double SLIGHT_GAIN = 1;

  private static final double SETTLED_IF_SLIGHT = 0.15;

  private static final int STEPS = 20;
  private static final LevenbergMarquardt SOLVER = new LevenbergMarquardt(1.5, 0);

  private final Baseline guess;
  private final Unknowns unknowns;

  HomogeneousFit(Physics physics, Patches patches, Settings settings) {
    List<Double> given = settings.contactImpedances();
    double[] contacts = new double[patches.count()];
    Arrays.setAll(
        contacts,
        l -> given.isEmpty() ? USUAL_CONTACT * patches.width(l) : given.get(l % given.size()));
    Baseline plane = new Baseline(physics, 1, contacts);
    double depth = settings.depth().orElse(1);
    Optional<TallBody> tall =
        settings.electrodeHeight().stream()
            .mapToObj(
                height -> new TallBody(depth, height, settings.ringHeight().orElse(depth / 2)))
            .findAny();
    guess =
        tall.filter(heights -> heights.electrodeHeight() < depth)
            .map(plane::withHeights)
            .orElse(plane);
    Box range = Box.of(Math.log(LEAST_CONTACT / USUAL_CONTACT), Double.POSITIVE_INFINITY);
    unknowns =
        new Unknowns(
            guess,
            given.isEmpty()
                ? List.of(
                    new GlobalFactor(physics.degree()),
                    new LogContacts(contacts.length, range, SPREAD_OF_THEIR_MEAN))
                : List.of(
                    LogConductivity.of(new int[physics.cells()], 1, Box.unbounded())
                        .expecting(new double[1], GlobalFactor.ANY)));
  }

  /** Returns a body of 1 S/m with the given contacts, or else usual ones. */
  Baseline guess() {
    return guess;
  }

  /** Returns the unknowns that change a homogeneous body into another. */
  List<Block> blocks() {
    return unknowns.blocks();
  }

  /** Returns the body that fits the voltages of some rows best. */
  Baseline fit(Rows rows, double[] voltages) {
    double[] start = unknowns.origin();
    start[0] =
        Math.log(Robust.median(rows.observation().apply(guess.matrix())) / Robust.median(voltages));
    Posterior best =
        SOLVER.minimize(
            weighted(unknowns.at(start), rows, voltages),
            at -> weighted(at.prediction(), rows, voltages),
            (at, move, tries) -> tries < STEPS && !isSettled(move));
    return new Baseline(guess.physics(), best.prediction().state());
  }

  private boolean isSettled(LevenbergMarquardt.Move move) {
    boolean slight = guess.physics().mesh().dimension() == 3 && move.gain() < SLIGHT_GAIN;
    return 10 * Math.abs(move.step()[0]) < SETTLED
        && Vectors.largest(move.step()) < (slight ? SETTLED_IF_SLIGHT : SETTLED);
  }

  private Posterior weighted(Prediction at, Rows rows, double[] voltages) {
    double[] predicted = rows.observation().apply(at.matrix());
    double median = Robust.median(predicted);
    double[] relative = new double[predicted.length];
    Arrays.setAll(
        relative,
        row -> Math.abs(voltages[row] - predicted[row]) / (median + Math.abs(predicted[row])));
    double scale = Math.max(1e-4, Robust.deviation(relative));
    double[] deviations = new double[predicted.length];
    Arrays.setAll(
        deviations,
        row ->
            scale
                * (median + Math.abs(predicted[row]))
                * Math.sqrt(Math.max(1, relative[row] / (2 * scale))));
    return new Posterior(
        unknowns,
        at,
        new DataMisfit(
            rows.observation(),
            new double[at.matrix().length],
            voltages,
            Covariance.diagonal(deviations)),
        Math.min(1, VALUES_PER_ELECTRODE * guess.contacts().length / voltages.length));
  }
}
