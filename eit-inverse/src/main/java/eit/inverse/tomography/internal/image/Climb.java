package eit.inverse.tomography.internal.image;

import eit.fem.internal.dense.Dense;
import eit.inverse.Box;
import eit.inverse.Linearization;
import eit.inverse.Penalty;
import eit.inverse.internal.Vectors;
import java.util.Optional;

/**
 * A run's first step, which is many times as long as the others. With φ = ½‖x‖² + R(x) and R
 * homogeneous of degree 1, the image stays empty until the dual iterate passes R's threshold, and
 * the steps of (3.3) would need many turns to get there.
 *
 * @param dual where the step ends
 * @param length its υ
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Climb(double[] dual, double length) {
  /** The share of the signal that the first image is to explain; its shape is still too rough. */
  private static final double AIM = 0.8;

  /** The search for it ends within this share, or after so many rounds. */
  private static final double NEAR = 0.3;

  private static final int ROUNDS = 6;

  /** A frame loses this share of what earlier steps have added, so that what is past fades. */
  private static final double FADE = 0.05;

  /** The residual joins in at this share of the climb's length, and sharpens the image anew. */
  private static final double SHARPENING = 0.4;

  /**
   * Returns γ = υd with d = F′(0)ᵀv, for the υ at which ⟨d, ∇φ*(γ)⟩ is the aim. An image x of any
   * shape that meets the aim bounds υ by (‖x‖² + R(x))/⟨d, x⟩. The first shape is that of d, and
   * each next one is ∇φ* at the last bound, as in Dinkelbach's method.
   *
   * @param noise δ, which is below the data's norm
   * @return nothing if the bounds allow no image in that direction
   */
  static Optional<Climb> fromEmpty(
      Penalty penalty, Box bounds, Linearization empty, double[] data, double noise) {
    double[] pull = empty.adjoint(data);
    double aim = AIM * (Dense.dot(data, data) - noise * noise);
    double[] shape = penalty.steepest(pull);
    double[] smooth = bounds.clamp(Vectors.times(aim / Dense.dot(pull, shape), shape));
    double bound =
        (penalty.value(smooth) + 0.5 * square(penalty.norm(smooth))) / Dense.dot(pull, smooth);
    if (!(bound > 0 && Double.isFinite(bound))) {
      return Optional.empty();
    }
    double length = bound;
    for (int round = 0; round < ROUNDS; round++) {
      double[] flat = penalty.minimizer().apply(Vectors.times(length, pull));
      double reached = Dense.dot(pull, flat);
      // At a minimizer R(x) = υ⟨d, x⟩ − ‖x‖², which needs no variation of an inexact x.
      double next = length + (aim / reached - 1) * square(penalty.norm(flat)) / reached;
      length = next > 0 && next < bound ? next : length;
      if (Math.abs(reached / aim - 1) < NEAR) {
        break;
      }
    }
    return Optional.of(new Climb(Vectors.times(length, pull), length));
  }

  /**
   * Carries a dual iterate over to the next frame's data. It is taken as γ = υF′ᵀv + e, a climb and
   * what later steps have added, with ⟨e, x⟩ = 0. The climb follows the data's change, but for its
   * part along v: a change of the objects' heights needs no long step.
   *
   * @param at the operator at the last frame's image x
   * @return nothing if that image is empty
   */
  static Optional<Climb> fromLast(
      double[] dual, double[] image, Linearization at, double[] before, double[] data) {
    // Unlike the adjoint, the derivative takes only the few elements that the image has changed.
    double length = Dense.dot(dual, image) / Dense.dot(before, at.derivative(image));
    if (!(length > 0 && Double.isFinite(length))) {
      return Optional.empty();
    }
    double[] change =
        Vectors.plus(Vectors.minus(data, before), SHARPENING, Vectors.minus(data, at.value()));
    double[] step = at.adjoint(Vectors.plus(across(change, before), FADE, before));
    return Optional.of(
        new Climb(Vectors.plus(Vectors.times(1 - FADE, dual), length, step), length));
  }

  private static double[] across(double[] vector, double[] direction) {
    return Vectors.plus(
        vector, -Dense.dot(vector, direction) / Dense.dot(direction, direction), direction);
  }

  private static double square(double value) {
    return value * value;
  }
}
