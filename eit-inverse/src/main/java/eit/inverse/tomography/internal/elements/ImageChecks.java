package eit.inverse.tomography.internal.elements;

import eit.fem.internal.dense.Dense;
import eit.inverse.StopReason;
import eit.inverse.tomography.Settings;
import eit.inverse.tomography.internal.findings.Finding;
import eit.inverse.tomography.internal.image.Image;
import eit.inverse.tomography.internal.image.ImageSpace;
import eit.inverse.tomography.internal.image.Support;
import eit.inverse.tomography.internal.misfit.Robust;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/** The checks that an image and its objects can fail. */
final class ImageChecks {
  /**
   * An image may leave this share of the whitened signal beyond the noise; one linear step, more.
   */
  static final double UNEXPLAINED = 0.25;

  private static final double UNEXPLAINED_IF_LINEAR = 0.6;

  /** Two places this many radii apart are twins if their signals have this cosine. */
  private static final double APART = 0.6;

  private static final double ALIKE = 0.96;
  private static final int TRIALS = 12;

  /** A place is blind if an object of this area in squared radii and contrast e gives no signal. */
  private static final double TRIAL_AREA = 0.2;

  private static final double BLIND_SHARE = 0.25;

  private final ImageSpace space;
  private final double[][] slopes;
  private final double[][] centres;
  private final double[] sizes;

  private ImageChecks(ImageSpace space, Image image) {
    this.space = space;
    slopes = space.startSlopes(image.misfit());
    centres = space.clusters().centres(space.domain().mesh());
    sizes = space.clusters().sums(space.domain().sizes());
  }

  static List<Finding> of(Settings settings, ImageSpace space, Image image) {
    StopReason stop = image.outcome().stopReason();
    if (stop == StopReason.INTERRUPTED) {
      return List.of(new Finding.Unfinished());
    }
    List<Finding> findings = new ArrayList<>();
    if (stop == StopReason.ITERATION_LIMIT) {
      findings.add(new Finding.Unfinished());
    }
    if (image.unexplained() > (stop == StopReason.ONE_STEP ? UNEXPLAINED_IF_LINEAR : UNEXPLAINED)) {
      findings.add(new Finding.UnexplainedSignal(image.unexplained()));
    }
    ImageChecks checks = new ImageChecks(space, image);
    checks.twin().ifPresent(findings::add);
    if (space.domain().mesh().dimension() == 2) {
      checks.blindArea().ifPresent(findings::add);
    }
    // Fitted objects have had to earn their place.
    if (!settings.segment()) {
      Support support = Support.of(space, image);
      if (support.specks() > 0) {
        findings.add(new Finding.Specks(support.specks()));
      }
      if (support.unsupported() > 0) {
        findings.add(
            new Finding.UnsupportedObjects(support.unsupported(), support.objects().size()));
      }
    }
    return findings;
  }

  /** Tries some places that the data see well. A protocol's symmetry gives most of them a twin. */
  private Optional<Finding> twin() {
    double[] norms = Arrays.stream(slopes).mapToDouble(Dense::norm).toArray();
    double[] densities =
        IntStream.range(0, norms.length).mapToDouble(c -> norms[c] / Math.sqrt(sizes[c])).toArray();
    double low = Robust.quantile(densities, 0.15);
    double high = Robust.quantile(densities, 0.6);
    int[] places =
        IntStream.range(0, norms.length)
            .filter(c -> densities[c] >= low && densities[c] <= high)
            .toArray();
    List<Finding> twins = new ArrayList<>();
    for (int trial = 0; trial < TRIALS; trial++) {
      int own = places[trial * places.length / TRIALS];
      double[] products = Dense.times(slopes, slopes[own]);
      IntStream.range(0, norms.length)
          .filter(
              c ->
                  products[c] > ALIKE * norms[own] * norms[c]
                      && MathArrays.distance(centres[c], centres[own])
                          > APART * space.domain().radius())
          .boxed()
          .max(Comparator.comparingDouble(c -> products[c] / norms[c]))
          .ifPresent(
              c ->
                  twins.add(
                      new Finding.Twin(
                          Arrays.stream(centres[own]).boxed().toList(),
                          Arrays.stream(centres[c]).boxed().toList())));
    }
    return 2 * twins.size() > TRIALS ? Optional.of(twins.get(0)) : Optional.empty();
  }

  private Optional<Finding> blindArea() {
    double blind =
        IntStream.range(0, slopes.length)
                .filter(
                    c ->
                        TRIAL_AREA * Dense.norm(slopes[c]) / Math.sqrt(sizes[c])
                            < Support.SIGNIFICANT)
                .mapToDouble(c -> sizes[c])
                .sum()
            / Arrays.stream(sizes).sum();
    return blind > BLIND_SHARE ? Optional.of(new Finding.BlindArea(blind)) : Optional.empty();
  }
}
