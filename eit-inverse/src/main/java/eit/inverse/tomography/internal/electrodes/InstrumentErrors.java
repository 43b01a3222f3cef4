package eit.inverse.tomography.internal.electrodes;

import static eit.inverse.internal.Vectors.product;

import eit.fem.Protocol;
import eit.fem.internal.dense.Dense;
import eit.fem.internal.dense.Svd;
import eit.fem.internal.dense.VectorKey;
import eit.fem.internal.model.Lazy;
import eit.fem.internal.model.Observation;
import eit.fem.internal.model.Symmetric;
import eit.fem.internal.model.TallBody;
import eit.inverse.internal.Vectors;
import eit.inverse.tomography.Settings;
import eit.inverse.tomography.internal.frame.Drift;
import eit.inverse.tomography.internal.misfit.Cause;
import eit.inverse.tomography.internal.misfit.Covariance;
import eit.inverse.tomography.internal.misfit.ErrorModel;
import eit.inverse.tomography.internal.misfit.Robust;
import eit.inverse.tomography.internal.misfit.Source;
import eit.inverse.tomography.internal.physics.Baseline;
import eit.inverse.tomography.internal.unknowns.LogContacts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The ways in which an instrument's frame departs from the model. Each source has a first level and
 * a floor; its real level is learnt from the data.
 */
final class InstrumentErrors {
  /**
   * Each electrode's own faults are learnt up to this many electrodes. With more, that would cost
   * the square of the measurements, and one electrode counts for little.
   */
  private static final int MOST_ELECTRODES = 64;

  /** The share by which a tall body's modes miss each value. */
  private static final double OF_MODES = 5e-3;

  /** They miss each electrode's values by their jaggedness, up to this share. */
  private static final double MOST_OF_EDGES = 0.02;

  /** Two patterns are much alike above this cosine. */
  private static final double ALIKE = 0.5;

  private final Rows rows;
  private final double[] voltages;
  private final double @Nullable [] reference;
  private final RowNoise noise;
  private final BodyFit fit;
  private final Baseline baseline;
  private final Patches patches;
  private final Settings settings;
  private final Protocol protocol;
  private final Lazy<List<Source>> ofTheBody = new Lazy<>(this::ofTheBody);

  InstrumentErrors(
      Rows rows,
      double[] voltages,
      double @Nullable [] reference,
      RowNoise noise,
      BodyFit fit,
      Patches patches,
      Settings settings) {
    this.rows = rows;
    this.voltages = voltages;
    this.reference = reference;
    this.noise = noise;
    this.fit = fit;
    baseline = fit.baseline();
    this.patches = patches;
    this.settings = settings;
    protocol = rows.protocol();
  }

  /** Returns these errors as the solvers take them. */
  ErrorModel model(ErrorModel.Origin origin, ModelError error, ErrorModel.Movement movement) {
    List<Source> more = error.sources();
    return new ErrorModel(
        origin,
        noise.covariance(rows),
        true,
        error.mismatch(),
        () -> Stream.concat(nuisances().stream(), more.stream()).toList(),
        change -> Stream.concat(faults(change).stream(), more.stream()).toList(),
        movement);
  }

  /** Returns the sources that need no image. */
  private List<Source> nuisances() {
    List<Source> sources = new ArrayList<>(ofTheBody.get());
    if (reference != null) {
      // Gains that drift would show as specks at the electrodes. They break reciprocity, so they
      // are no larger than the noise that it shows.
      double level = Dense.norm(noise.deviations) / Dense.norm(voltages);
      sources.add(Source.fixed(Cause.GAIN_DRIFT, gainShapes(transfer(baseline.matrix())), level));
      if (driftsPlainly(reference) || !changesAsMissed(reference)) {
        sources.add(missed(reference));
      }
    }
    return sources;
  }

  /** Returns all sources, given the change of the resistance matrix that an estimate causes. */
  private List<Source> faults(double[] change) {
    double[] empty = baseline.matrix();
    Transfer body = transfer(empty);
    // What the reference does not cancel.
    Transfer signal = transfer(reference == null ? Vectors.plus(change, 1, empty) : change);
    List<Source> sources = new ArrayList<>(ofTheBody.get());
    sources.addAll(ofEachValue(signal));
    sources.addAll(ofEachDrive(body, signal));
    sources.addAll(ofTheElectrodes(body, signal, empty[0] / settings.depth().orElse(1)));
    if (reference != null) {
      sources.addAll(sinceTheReference(body, reference));
    }
    return sources;
  }

  /** The whole body's conductivity, the contacts, and what the mesh gets wrong. */
  private List<Source> ofTheBody() {
    List<Source> sources = new ArrayList<>();
    Observation observation = rows.observation();
    // A poor model would let drift take up a real change, so there the data must show it plainly.
    if (reference == null || fit.miss() < ModelError.POOR || driftsPlainly(reference)) {
      sources.add(ErrorModel.drift(observation, baseline));
    }
    if (reference == null) {
      sources.add(
          Source.fixed(
              Cause.SET_UP,
              Stream.concat(fit.uncertain().stream(), baseline.state().doubts().stream())
                  .map(observation::apply)
                  .toList(),
              1));
      baseline.medium().tall().ifPresent(tall -> sources.addAll(ofTheModes(tall)));
    }
    double[][] slopes = LogContacts.jacobian(baseline.state());
    Arrays.setAll(slopes, l -> observation.apply(slopes[l]));
    List<double[]> contacts = new ArrayList<>();
    double[] together = new double[voltages.length];
    for (int l = 0; l < slopes.length; l++) {
      Dense.addScaled(together, 1, slopes[l]);
      double usual = HomogeneousFit.USUAL_CONTACT * patches.width(l) / baseline.conductivity();
      contacts.add(Vectors.times(1 + usual / baseline.contacts()[l], slopes[l]));
    }
    // Drift scales the contacts' share of the voltages too, which this source undoes.
    sources.add(Source.fixed(Cause.CONTACT_SCALE, List.of(together), 0.2));
    if (settings.contactImpedances().isEmpty()) {
      sources.add(new Source(Cause.CONTACTS, contacts, reference == null ? 2 : 0.3, 0.01));
    }
    if (reference == null) {
      ErrorModel.discretization(observation, baseline).ifPresent(sources::add);
    }
    return sources;
  }

  private boolean driftsPlainly(double[] reference) {
    return Drift.of(rows.nearest(rows.observation().apply(baseline.matrix())), voltages, reference)
        .isPlain();
  }

  /**
   * Tells whether the change is much like what the model misses of the reference. An object that
   * the reference holds changes so, and an image that allowed for the miss would lose it.
   */
  private boolean changesAsMissed(double[] reference) {
    Covariance errors =
        noise.covariance(rows).plus(List.of(ErrorModel.drift(rows.observation(), baseline)));
    double[] change = errors.whiten(Vectors.minus(voltages, reference));
    double[] missed = errors.whiten(miss(reference));
    return Math.abs(Dense.dot(change, missed)) > ALIKE * Dense.norm(change) * Dense.norm(missed);
  }

  private Source missed(double[] reference) {
    return Source.fixed(Cause.REFERENCE_MISS, List.of(miss(reference)), 0.1);
  }

  private double[] miss(double[] reference) {
    return Vectors.minus(reference, rows.observation().apply(baseline.matrix()));
  }

  /** The modes blur the electrodes' edges, so these act as if of another height, size and place. */
  private List<Source> ofTheModes(TallBody tall) {
    Baseline shorter =
        baseline.withHeights(
            new TallBody(tall.depth(), tall.electrodeHeight() / 2, tall.ringHeight()));
    Transfer body = transfer(baseline.matrix());
    double level = Math.min(MOST_OF_EDGES, Math.max(OF_MODES, fit.jaggedness()));
    return List.of(
        Source.fixed(Cause.MISMATCH, List.of(voltages), OF_MODES),
        Source.fixed(
            Cause.SET_UP,
            all(l -> Vectors.plus(readingGain(body, l), 1, sourceGain(body, l))),
            level),
        Source.fixed(Cause.SET_UP, all(l -> shift(body, l)), level),
        Source.fixed(
            Cause.SET_UP,
            List.of(rows.observation().apply(Vectors.minus(shorter.matrix(), baseline.matrix()))),
            1));
  }

  private List<Source> ofEachValue(Transfer signal) {
    return List.of(
        noiseLike(Cause.WHITE, Vectors.filled(protocol.size(), 1)),
        new Source(Cause.RELATIVE, List.of(voltages), 1e-3, 1e-6),
        new Source(Cause.MODEL, List.of(signal.voltages()), 1e-2, 1e-3));
  }

  /** A drive's current is off, its source and sink differ, some leaks, and each channel jitters. */
  private List<Source> ofEachDrive(Transfer body, Transfer signal) {
    double current = Vectors.largest(Rows.currents(protocol, 0));
    List<Source> sources = new ArrayList<>();
    sources.add(new Source(Cause.CURRENT, List.of(voltages), 1e-3, 1e-6));
    sources.add(new Source(Cause.LASTING_CURRENT, List.of(signal.voltages()), 1e-2, 1e-4));
    sources.add(new Source(Cause.IMBALANCE, List.of(body.imbalance()), 1e-3, 1e-6));
    sources.add(new Source(Cause.LASTING_IMBALANCE, List.of(signal.imbalance()), 1e-2, 1e-4));
    sources.add(
        new Source(Cause.LEAK, each(l -> Vectors.times(current, body.reading(l))), 1e-4, 1e-7));
    sources.add(
        new Source(
            Cause.LASTING_LEAK, each(l -> Vectors.times(current, signal.reading(l))), 1e-3, 1e-6));
    for (double[] channel : each(this::weights)) {
      sources.add(noiseLike(Cause.CHANNEL, channel));
    }
    return sources;
  }

  /** Each electrode has gains of its own, a shunt to ground, and is a little out of place. */
  private List<Source> ofTheElectrodes(Transfer body, Transfer signal, double resistance) {
    List<double[]> shunts =
        each(
            l ->
                Vectors.times(
                    1 / resistance,
                    Vectors.plus(
                        product(body.reading(l), signal.potential(l)),
                        1,
                        product(signal.reading(l), body.potential(l)))));
    return List.of(
        new Source(Cause.READING_GAIN, each(l -> readingGain(signal, l)), 1e-2, 3e-3),
        new Source(Cause.SOURCE_GAIN, each(l -> sourceGain(signal, l)), 1e-2, 3e-3),
        new Source(Cause.SHUNT, shunts, 1e-3, 1e-5),
        new Source(Cause.POSITION, each(l -> shift(signal, l)), 2e-2, 5e-3));
  }

  /** Gains drift, and the faults that the reference shows do not repeat exactly. */
  private List<Source> sinceTheReference(Transfer body, double[] reference) {
    double[] errors = new Redundancy(rows, RowNoise.guess(reference)).errors(reference);
    Arrays.setAll(errors, row -> Double.isNaN(errors[row]) ? 0 : errors[row]);
    return List.of(
        missed(reference),
        new Source(Cause.REFERENCE, List.of(errors), 1e-2, 1e-5),
        noiseLike(Cause.COMMON_MODE, commonMode(errors)),
        new Source(Cause.READING_DRIFT, each(l -> readingGain(body, l)), 1e-3, 1e-5),
        new Source(Cause.SOURCE_DRIFT, each(l -> sourceGain(body, l)), 1e-3, 1e-5));
  }

  /** Returns a source whose level is a voltage. */
  private Source noiseLike(Cause cause, double[] shape) {
    double typical = Robust.median(noise.deviations);
    return new Source(cause, shape, typical, 0.05 * typical);
  }

  private List<double[]> gainShapes(Transfer of) {
    return Stream.concat(
            all(l -> readingGain(of, l)).stream(), all(l -> sourceGain(of, l)).stream())
        .toList();
  }

  private double[] readingGain(Transfer of, int l) {
    return product(weights(l), of.potential(l));
  }

  private double[] sourceGain(Transfer of, int l) {
    return product(of.reading(l), currents(l));
  }

  /** An electrode that moves one place along reads, and drives, as its neighbour does. */
  private double[] shift(Transfer of, int l) {
    int a = patches.nearest(l, l);
    int b = patches.nearest(l, a);
    return Vectors.times(
        0.5,
        Vectors.plus(
            product(weights(l), Vectors.minus(of.potential(a), of.potential(b))),
            1,
            product(currents(l), Vectors.minus(of.reading(a), of.reading(b)))));
  }

  /** Returns the pattern over the readings that best explains errors when each drive scales it. */
  private double[] commonMode(double[] errors) {
    Map<VectorKey, Integer> known = new HashMap<>();
    int[] reading = new int[errors.length];
    Arrays.setAll(
        reading,
        row ->
            known.computeIfAbsent(
                new VectorKey(Rows.weights(protocol, row)), unused -> known.size()));
    double[][] table = new double[rows.drives().length][known.size()];
    for (int row = 0; row < errors.length; row++) {
      table[protocol.drive(row)][reading[row]] = errors[row];
    }
    double[] pattern = Svd.of(table).right()[0];
    return Arrays.stream(reading).mapToDouble(i -> pattern[i]).toArray();
  }

  private Transfer transfer(double[] packed) {
    return new Transfer(
        rows, Symmetric.unpack(Vectors.times(1 / settings.depth().orElse(1), packed)));
  }

  private double[] weights(int electrode) {
    double[] values = new double[protocol.size()];
    Arrays.setAll(values, row -> protocol.weight(row, electrode));
    return values;
  }

  private double[] currents(int electrode) {
    double[] values = new double[protocol.size()];
    Arrays.setAll(values, row -> protocol.current(row, electrode));
    return values;
  }

  /** Returns a fault's shape for each electrode, or none if the electrodes are too many. */
  private List<double[]> each(IntFunction<double[]> shape) {
    return patches.count() > MOST_ELECTRODES ? List.of() : all(shape);
  }

  private List<double[]> all(IntFunction<double[]> shape) {
    return IntStream.range(0, patches.count()).mapToObj(shape).toList();
  }
}
