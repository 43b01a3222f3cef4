package eit.inverse.tomography.internal.elements;

import eit.fem.internal.model.Lazy;
import eit.inverse.tomography.Settings;
import eit.inverse.tomography.internal.frame.Frame;
import eit.inverse.tomography.internal.image.Blob;
import eit.inverse.tomography.internal.image.GradientImaging;
import eit.inverse.tomography.internal.image.Image;
import eit.inverse.tomography.internal.image.ImageMethod;
import eit.inverse.tomography.internal.image.ImageSpace;
import eit.inverse.tomography.internal.image.LinearImaging;
import eit.inverse.tomography.internal.misfit.Cause;
import eit.inverse.tomography.internal.misfit.Covariance;
import eit.inverse.tomography.internal.misfit.ErrorModel;
import eit.inverse.tomography.internal.misfit.ReducedMisfit;
import eit.inverse.tomography.internal.misfit.VarianceComponents;
import eit.inverse.tomography.internal.newton.NewtonImaging;
import eit.inverse.tomography.internal.solver.History;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Makes the images of a series. An image can show that the account of the errors was wrong, and is
 * then made again: for gross errors, for a drift that is none, and for a movement of the wall.
 */
final class FrameImaging {
  /** The rounds of reweighting for an ℓˢ norm. */
  private static final int REWEIGHTINGS = 6;

  /** A larger drift that the data do not bear out has taken up a real change. */
  private static final double LARGE_DRIFT = 0.05;

  /**
   * A movement is real if it leaves this share of the image. A bulge can mimic a part of any
   * object.
   */
  private static final double SIMPLER = 0.5;

  private final Settings settings;
  private final ImageSpace space;
  private final ImageMethod method;
  private final boolean isSeed;
  private final Lazy<LinearImaging> smooth;

  /** The last frame's image, and its errors and misfit before any reweighting. */
  private @Nullable Image previous;

  private @Nullable ErrorModel errors;
  private @Nullable ReducedMisfit plain;

  FrameImaging(Frame first, ImageSpace space, Settings settings) {
    this.settings = settings;
    this.space = space;
    isSeed = settings.segment() && first.mesh().dimension() == 2;
    smooth = new Lazy<>(() -> new LinearImaging(space));
    method =
        switch (settings.method()) {
          case TPG, LANDWEBER, IR_LANDWEBER -> new GradientImaging(space, settings, first);
          case GAUSS_NEWTON -> new NewtonImaging(space, settings);
          case LINEAR -> smooth.get();
        };
  }

  Image next(Frame frame, History history) {
    ReducedMisfit misfit = plain(frame);
    Image image =
        method.image(
            settings.dataExponent() == 2 ? misfit : inNorm(frame, misfit), previous, history);
    if (settings.dataExponent() == 2 && frame.errors().hasOutliers()) {
      // Reciprocity misses a wrong value whose reciprocal is as wrong, or absent.
      image =
          again(
              frame,
              image,
              history,
              (first, covariance) ->
                  VarianceComponents.withGrossErrors(
                      covariance, first.misfit().error(first.comparison()), frame.homogeneous()));
    }
    Image steady =
        again(
            frame,
            image,
            history,
            (first, covariance) ->
                hasLargeDrift(first)
                        && frame
                            .drift()
                            .filter(drift -> !drift.confirms(first.comparison().factor()))
                            .isPresent()
                    ? Optional.of(covariance.without(Cause.DRIFT))
                    : Optional.empty());
    // A real drift fills the whole of an image that may not have one.
    boolean real =
        !steady.equals(image)
            && !isStalled(image)
            && space.complexity(image.contrast()) < SIMPLER * space.complexity(steady.contrast());
    image = real ? image : steady;
    // A seed is too rough for its residual and its specks to tell; the shapes' residual does.
    boolean stalled = !isSeed && isStalled(image);
    Image moved =
        stalled || (frame.reference().isPresent() && showsAtTheWall(image))
            ? moved(frame, image, stalled, history)
            : image;
    previous =
        !moved.equals(image)
                && isBetter(moved, image, stalled)
                && history.remaining(Integer.MAX_VALUE) > 0
            ? moved
            : image;
    return previous;
  }

  /** Makes an image again with the wall free to move, or returns it if that has no use. */
  Image moved(Frame frame, Image image, boolean suspected, History history) {
    return again(
        frame, image, history, (first, covariance) -> withMovement(frame, covariance, suspected));
  }

  /** Tells whether an image leaves much of the signal. */
  static boolean isStalled(Image image) {
    return image.unexplained() > ImageChecks.UNEXPLAINED;
  }

  /** Tells whether an image leaves far less of the signal than another does. */
  static boolean explainsMore(Image one, Image other) {
    return one.unexplained() < SIMPLER * other.unexplained();
  }

  /** Tells whether an image has a drift so large that it stays only if it is real. */
  static boolean hasLargeDrift(Image image) {
    return Math.abs(image.comparison().factor() - 1) > LARGE_DRIFT;
  }

  private ReducedMisfit plain(Frame frame) {
    if (plain != null && frame.errors().equals(errors)) {
      return plain.withData(frame.change());
    }
    Covariance covariance = frame.errors().marginalized();
    errors = frame.errors();
    plain =
        space.reduce(
            frame.misfit(
                settings.geometry() == Settings.Geometry.FIT
                    ? withMovement(frame, covariance, true).orElse(covariance)
                    : covariance));
    return plain;
  }

  /**
   * Makes an image again if it calls for other errors, and if the method and the limit allow that.
   */
  private Image again(
      Frame frame,
      Image image,
      History history,
      BiFunction<Image, Covariance, Optional<Covariance>> revision) {
    if (settings.method() == Settings.Method.LINEAR || history.remaining(Integer.MAX_VALUE) == 0) {
      return image;
    }
    return revision
        .apply(image, image.misfit().whole().covariance())
        .map(covariance -> method.image(space.reduce(frame.misfit(covariance)), previous, history))
        .orElse(image);
  }

  private boolean showsAtTheWall(Image image) {
    return (!isSeed && specks(space.blobs(image.contrast())) > 0)
        || space.complexity(space.inside(image.contrast()))
            < SIMPLER * space.complexity(image.contrast());
  }

  private boolean isBetter(Image moved, Image still, boolean stalled) {
    double simpler = space.complexity(moved.contrast()) / space.complexity(still.contrast());
    boolean explains = stalled && explainsMore(moved, still);
    List<Blob> after = space.blobs(moved.contrast());
    List<Blob> before = space.blobs(still.contrast());
    boolean cleans =
        specks(after) < specks(before)
            && after.size() - specks(after) >= before.size() - specks(before);
    // An image that has given up is simple too.
    boolean idle = stalled && !explains && isStalled(moved);
    return (simpler < SIMPLER && !idle) || (simpler < 1 && !isSeed && (explains || cleans));
  }

  private long specks(List<Blob> blobs) {
    return blobs.stream().filter(blob -> blob.isSpeck(space.domain())).count();
  }

  private static Optional<Covariance> withMovement(
      Frame frame, Covariance covariance, boolean suspected) {
    return covariance.has(Cause.MOVEMENT)
        ? Optional.empty()
        : Optional.of(frame.errors().movement().sources(suspected))
            .filter(sources -> !sources.isEmpty())
            .map(covariance::plus);
  }

  /**
   * Returns the least squares that agrees with the settings' norm on the residual of a linear
   * image, which is too smooth to absorb a wrong value.
   */
  private ReducedMisfit inNorm(Frame frame, ReducedMisfit first) {
    ReducedMisfit misfit = first;
    for (int round = 0; round < REWEIGHTINGS; round++) {
      double[] left =
          misfit.error(smooth.get().image(misfit, null, History.unobserved()).comparison());
      misfit =
          space.reduce(
              frame.misfit(
                  frame
                      .layout()
                      .reweighted(first.whole().covariance(), left, settings.dataExponent(), 1)));
    }
    return misfit;
  }
}
