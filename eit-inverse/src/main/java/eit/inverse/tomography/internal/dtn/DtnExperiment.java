package eit.inverse.tomography.internal.dtn;

import eit.fem.DtnBasis;
import eit.fem.DtnData;
import eit.fem.InvalidInputException;
import eit.fem.Measurements;
import eit.fem.Mesh;
import eit.fem.internal.dense.Dense;
import eit.fem.internal.model.DtnMap;
import eit.inverse.internal.Vectors;
import eit.inverse.tomography.Settings;
import eit.inverse.tomography.internal.findings.Finding;
import eit.inverse.tomography.internal.frame.Experiment;
import eit.inverse.tomography.internal.frame.Frame;
import eit.inverse.tomography.internal.misfit.Cause;
import eit.inverse.tomography.internal.misfit.Covariance;
import eit.inverse.tomography.internal.misfit.ErrorModel;
import eit.inverse.tomography.internal.misfit.Source;
import eit.inverse.tomography.internal.physics.Baseline;
import eit.inverse.tomography.internal.physics.Physics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads DtN data as the matrix ⟨Λv, p⟩ over {@link Probes} p. For a whole map the voltages v are
 * the probes too; for pairs they are the given ones, scaled to unit energy.
 */
public final class DtnExperiment implements Experiment {
  /** No body is further than this share from the homogeneous one that is nearest to it. */
  private static final double UNRELATED = 0.9;

  /** An image is not asked to explain less than this share of the data. */
  private static final double LEAST_NOISE = 1e-4;

  /** Regions may be, but exact data too need a finite weight. */
  private static final double ROUNDING = 1e-9;

  private final Settings settings;
  private final DtnData first;
  private final double[][] probes;

  /** The voltages v, as combinations of the data's. */
  private final double[][] mix;

  private final MatrixLayout layout;
  private final Baseline baseline;
  private final Optional<double[]> reference;
  private final List<Finding> findings = new ArrayList<>();

  /** The errors that the linear method keeps for all frames. */
  private @Nullable ErrorModel kept;

  /** Calibrates against the reference frame, or against the first frame if there is none. */
  public DtnExperiment(Mesh mesh, Settings settings, DtnData first, boolean isReference) {

    if (first.basis() instanceof DtnBasis.Modes modes && modes.highest() > Probes.HIGHEST_MODE) {
      findings.add(new Finding.HighModesLeftOut(Probes.HIGHEST_MODE));
    }
    this.settings = settings;
    this.first = first;
    probes = Probes.of(mesh, first.basis());
    mix = first.isWhole() ? probes : unitEnergy(mesh, first);
    int offset = first.isWhole() ? 0 : probes.length;
    double[][] functions = Arrays.copyOf(probes, offset + mix.length);
    if (offset > 0) {
      System.arraycopy(Dense.times(mix, first.voltages()), 0, functions, offset, mix.length);
    }
    layout = new MatrixLayout(mix.length, probes.length, offset, settings);
    Physics physics = Physics.of(mesh, new DtnMap(mesh, first.basis(), functions));
    double[] unit = layout.observation().apply(new Baseline(physics, 1, new double[0]).matrix());
    double[] data = layout.take(weigh(first));
    double conductivity = Dense.dot(unit, data) / Dense.dot(unit, unit);
    if (!(conductivity > 0)) {
      throw new InvalidInputException(
          "the DtN data give no positive conductivity; check their sign, as ⟨Λf, f⟩ is positive");
    }
    if (Dense.norm(Vectors.plus(data, -conductivity, unit)) > UNRELATED * Dense.norm(data)) {
      throw new InvalidInputException(
          "the DtN data do not resemble any body on this mesh; check their labels and the mesh");
    }
    baseline = new Baseline(physics, conductivity, new double[0]);
    reference = isReference ? Optional.of(data) : Optional.empty();
  }

  @Override
  public Frame calibrate(Measurements measurements) {
    if (!(measurements instanceof DtnData frame)) {
      throw new InvalidInputException(
          "electrode data cannot be compared with DtN data; give one kind");
    }
    if (!frame.basis().equals(first.basis())
        || !Arrays.deepEquals(frame.voltages(), first.voltages())) {
      throw new InvalidInputException(
          "these DtN data have other boundary voltages than the %s; give the same ones",
          reference.isEmpty() ? "first frame" : "reference");
    }
    double[][] matrix = weigh(frame);
    double[] measured = Vectors.flatten(matrix);
    double[] data = layout.take(matrix);
    ErrorModel errors = kept != null ? kept : errors(frame, measured, data);
    kept = settings.method() == Settings.Method.LINEAR ? errors : null;
    return new Frame(
        baseline,
        layout,
        layout.nearest(layout.observation().apply(baseline.matrix())),
        measured,
        data,
        reference,
        errors,
        findings);
  }

  /** A symmetric matrix has no redundancy, so without a stated level there is only a floor. */
  private ErrorModel errors(DtnData frame, double[] measured, double[] data) {
    double size = Dense.norm(measured);
    double stated =
        settings.noise().orElse(0)
            * size
            * ErrorModel.growth(frame, reference.isPresent() ? first : null);
    // What is not symmetric is a part of the stated noise, and no longer in the rows.
    double lost = Dense.norm(Vectors.minus(measured, layout.list(data)));
    double noise = Math.sqrt(Math.max(stated * stated - lost * lost, stated * stated / 2));
    double least =
        settings.noise().isPresent()
                && settings.unknowns().orElseThrow() == Settings.Unknowns.REGIONS
            ? ROUNDING
            : LEAST_NOISE;
    double deviation = Math.max(noise, least * size) / Math.sqrt(layout.independent());
    Source white = new Source(Cause.NOISE, Vectors.filled(data.length, 1), deviation, deviation);
    return new ErrorModel(
        settings.noise().isPresent() ? ErrorModel.Origin.STATED : ErrorModel.Origin.UNKNOWN,
        new Covariance(layout.drives(), List.of(white), new double[data.length]),
        false,
        0,
        this::nuisances,
        change -> Stream.concat(Stream.of(white), nuisances().stream()).toList(),
        suspected -> List.of());
  }

  private List<Source> nuisances() {
    List<Source> sources =
        new ArrayList<>(List.of(ErrorModel.drift(layout.observation(), baseline)));
    if (reference.isEmpty()) {
      ErrorModel.discretization(layout.observation(), baseline).ifPresent(sources::add);
    }
    return sources;
  }

  private double[][] weigh(DtnData frame) {
    return Dense.timesTransposed(Dense.times(mix, frame.currents()), probes);
  }

  private static double[][] unitEnergy(Mesh mesh, DtnData pairs) {
    double[][] energy = Probes.energies(mesh, pairs.basis(), pairs.voltages());
    double[][] scaling = new double[energy.length][energy.length];
    for (int i = 0; i < energy.length; i++) {
      if (!(energy[i][i] > 0)) {
        throw new InvalidInputException(
            "boundary voltage %d is constant and drives no current; leave it out", i + 1);
      }
      scaling[i][i] = 1 / Math.sqrt(energy[i][i]);
    }
    return scaling;
  }
}
