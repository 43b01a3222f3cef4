package eit.inverse.tomography.internal.image;

import eit.fem.internal.dense.Dense;
import eit.fem.internal.model.Lazy;
import eit.inverse.Box;
import eit.inverse.Penalties;
import eit.inverse.Penalty;
import eit.inverse.Variation;
import eit.inverse.internal.Vectors;
import eit.inverse.tomography.Settings;
import eit.inverse.tomography.internal.misfit.DataMisfit;
import eit.inverse.tomography.internal.misfit.ReducedMisfit;
import eit.inverse.tomography.internal.physics.Baseline;
import eit.inverse.tomography.internal.unknowns.Clusters;
import eit.inverse.tomography.internal.unknowns.LogConductivity;
import eit.inverse.tomography.internal.unknowns.Unknowns;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The unknowns x = log(κ/κ₀) of the elements: their bounds and their penalty. */
public final class ImageSpace {
  /** Without bounds, a conductivity stays within this factor of the background's. */
  private static final double WIDEST_CONTRAST = 100;

  private static final double USUAL_EXPONENT = 1.5;

  // The weights of L¹ and total variation grow towards the wall, as powers of the exposure. Without
  // that, a faint change near the electrodes is the cheapest way to explain any data.
  private static final double SPARSITY = 0.5;
  private static final double SPARSITY_OF_A_CHANGE = 1.8;
  private static final double SPARSITY_POWER = 0.4;
  private static final double VARIATION = 0.3;
  private static final double VARIATION_POWER = 0.15;

  // A reference cancels most errors of the model, so the inside needs less smoothing.
  private static final double VARIATION_OF_A_CHANGE = 0.2;
  private static final double POWER_OF_A_CHANGE = 0.27;

  // The accuracy of total variation's proximal step, and the most work for it. Each step's search
  // goes on from the last one's, so a few sweeps keep up; only the proof needs it to converge.
  private static final double TOLERANCE = 0.03;
  private static final int SWEEPS = 6;
  private static final int SWEEPS_FOR_THEORY = 32;

  /** A large matrix is also seen in this many random directions, which show the errors' size. */
  private static final int RANDOM_DIRECTIONS = 128;

  private final Domain domain;
  private final Unknowns unknowns;
  private final Baseline baseline;
  private final Settings settings;
  private final Settings.@Nullable Bounds given;
  private final Lazy<Sensitivity> sensitivity;
  private final Lazy<Variation> variation;
  private final Lazy<Variation> variationOfAChange;

  /** What the last misfit's rows have given: its {@link #startSlopes}, and the {@link Coverage}. */
  private double[][] slopesOf = {};

  private double[][] startSlopes = {};
  private @Nullable Coverage coverage;

  /** Prepares what all frames of a series share. */
  public ImageSpace(Baseline baseline, Settings settings) {
    this.baseline = baseline;
    this.settings = settings;
    given = settings.bounds().orElse(null);
    domain = new Domain(baseline.physics().mesh());
    unknowns = new Unknowns(baseline, LogConductivity.ofEach(domain.sizes().length, bounds()));
    sensitivity = new Lazy<>(() -> new Sensitivity(domain, baseline));
    variation = new Lazy<>(() -> domain.variation(weights(VARIATION, VARIATION_POWER)));
    variationOfAChange =
        new Lazy<>(() -> domain.variation(weights(VARIATION_OF_A_CHANGE, POWER_OF_A_CHANGE)));
  }

  /** Returns the unknowns. */
  public Unknowns unknowns() {
    return unknowns;
  }

  /** Returns the groups of elements over which Jacobians are taken. */
  public Clusters clusters() {
    return sensitivity().clusters;
  }

  /** Returns a misfit's slopes at x = 0 in each of {@link #clusters}, over the root of its size. */
  public synchronized double[][] startSlopes(ReducedMisfit misfit) {
    if (misfit.rows() != slopesOf) {
      startSlopes = Dense.timesTransposed(sensitivity().atStart, misfit.rows());
      slopesOf = misfit.rows();
      coverage = null;
    }
    return startSlopes;
  }

  /** Returns what a misfit cannot see or tell apart, whatever its data. */
  public synchronized Coverage coverage(ReducedMisfit misfit) {
    double[][] slopes = startSlopes(misfit);
    if (coverage == null) {
      coverage = new Coverage(domain, clusters(), slopes);
    }
    return coverage;
  }

  /** Reduces a misfit to what images can change. */
  public ReducedMisfit reduce(DataMisfit misfit) {
    return ReducedMisfit.of(
        misfit,
        () -> {
          Random random = new Random(1);
          Stream<double[]> checks =
              Stream.generate(() -> random.doubles(misfit.empty().length, -1, 1).toArray());
          double[][] seen = sensitivity().atStart;
          // Faint ones come last in the pivoting, and so take nothing from the others.
          double faint = 1e-9 * Vectors.largest(seen[0]);
          return Stream.concat(
                  Arrays.stream(seen),
                  checks.limit(RANDOM_DIRECTIONS).map(check -> Vectors.times(faint, check)))
              .toArray(double[][]::new);
        });
  }

  /** Tells whether images only seed shapes, for which rough ones do. */
  public boolean seedsShapes() {
    return settings.segment();
  }

  /** Returns the mesh in its own unit. */
  public Domain domain() {
    return domain;
  }

  /**
   * Returns φ for objects of about the given height in x. Its quadratic part is divided by that
   * height, so that a faint object takes as many steps as a strong one.
   *
   * @param stiffness see {@link Stiffness}
   * @param isChange whether the image is the change since a reference, which is mostly more local
   */
  Penalty penalty(double height, double[] stiffness, boolean isChange) {
    Box box = bounds();
    double[] metric = new double[domain.sizes().length];
    int[] cluster = clusters().ofElements();
    Arrays.setAll(metric, e -> stiffness[cluster[e]] * domain.sizes()[e] / height);
    double[] sparsity =
        Vectors.product(
            weights(isChange ? SPARSITY_OF_A_CHANGE : SPARSITY, SPARSITY_POWER), domain.sizes());
    return switch (settings.penalty().orElseThrow()) {
      case L2 -> Penalties.l2(metric, box);
      case LP -> Penalties.lp(settings.penaltyExponent().orElse(USUAL_EXPONENT), metric, box);
      case L1 -> Penalties.l1(metric, sparsity, box);
      case TV ->
          Penalties.totalVariation(
              metric,
              sparsity,
              (isChange ? variationOfAChange : variation).get(),
              box,
              TOLERANCE,
              settings.preset() == Settings.Preset.THEORY ? SWEEPS_FOR_THEORY : SWEEPS);
    };
  }

  /** Returns how much there is to an image: its L¹ norm, with most weight at the wall. */
  public double complexity(double[] image) {
    double[] exposure = sensitivity().exposure;
    double[] sizes = domain.sizes();
    double sum = 0;
    for (int e = 0; e < image.length; e++) {
      sum += exposure[e] * sizes[e] * Math.abs(image[e]);
    }
    return sum;
  }

  /** Returns an image without the half of its elements that the data see best. */
  public double[] inside(double[] image) {
    double[] exposure = sensitivity().exposure;
    double median = sensitivity().medianExposure;
    double[] inner = new double[image.length];
    Arrays.setAll(inner, e -> exposure[e] < median ? image[e] : 0);
    return inner;
  }

  Sensitivity sensitivity() {
    return sensitivity.get();
  }

  private double[] weights(double least, double power) {
    return Arrays.stream(sensitivity().exposure)
        .map(seen -> least * Math.pow(seen, power))
        .toArray();
  }

  /** Returns the objects that an image shows, strongest first. */
  public List<Blob> blobs(double[] image) {
    boolean flat =
        settings.method() != Settings.Method.LINEAR
            && settings.penalty().orElseThrow() == Settings.Penalty.TV;
    return Blob.find(domain, image, flat ? Blob.AMONG_FLATS : Blob.AMONG_RINGS);
  }

  /** Returns whether an x is at a bound, but for rounding. */
  public boolean isAtBound(double x) {
    return x < bounds().lower(0) + 1e-6 || x > bounds().upper(0) - 1e-6;
  }

  /** Tells whether the bounds are the user's. */
  public boolean hasGivenBounds() {
    return given != null;
  }

  /** Returns the range of x. */
  public Box bounds() {
    return boundsWithin(baseline.conductivity());
  }

  /** Returns the nearest conductivity within the user's bounds. */
  public double bounded(double conductivity) {
    return given == null
        ? conductivity
        : Math.max(given.lower(), Math.min(given.upper(), conductivity));
  }

  /** Returns the range of an object's ln(κ/κ₀), in surroundings of the conductivity κ₀. */
  public Box boundsWithin(double around) {
    double low = Math.log(settings.bounds().map(Settings.Bounds::lower).orElse(0.0) / around);
    double high =
        Math.log(
            settings.bounds().map(Settings.Bounds::upper).orElse(Double.POSITIVE_INFINITY)
                / around);
    double lowest = Double.isFinite(low) ? low : Math.min(0, high) - Math.log(WIDEST_CONTRAST);
    return Box.of(
        lowest, Double.isFinite(high) ? high : Math.max(0, lowest) + Math.log(WIDEST_CONTRAST));
  }
}
