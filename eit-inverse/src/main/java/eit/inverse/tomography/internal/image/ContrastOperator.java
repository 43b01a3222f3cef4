package eit.inverse.tomography.internal.image;

import eit.fem.internal.dense.Dense;
import eit.inverse.Linearization;
import eit.inverse.Operator;
import eit.inverse.internal.Vectors;
import eit.inverse.tomography.internal.misfit.Comparison;
import eit.inverse.tomography.internal.misfit.ReducedMisfit;
import eit.inverse.tomography.internal.solver.History;
import eit.inverse.tomography.internal.unknowns.Prediction;
import eit.inverse.tomography.internal.unknowns.Unknowns;
import java.util.function.DoubleSupplier;

/**
 * F(x) = VBΔ(x): from the unknowns to a linear view V of the change that they cause, as a misfit
 * reduces it. It needs no Jacobian.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ContrastOperator(Unknowns unknowns, ReducedMisfit misfit, double[][] view)
    implements Operator {
  @Override
  public At linearize(double[] point) {
    return new At(unknowns.at(point));
  }

  /** Returns the operator at an image that has been solved for. */
  At at(Prediction prediction) {
    return new At(prediction);
  }

  /** Returns the data Vz that F is to meet. */
  public double[] data() {
    return Dense.times(view, misfit.target());
  }

  /** The operator at one image. */
  public final class At implements Linearization, History.Iterate {
    final Prediction prediction;
    final Comparison comparison;

    private At(Prediction prediction) {
      this(prediction, prediction.matrix());
    }

    private At(Prediction prediction, double[] matrix) {
      this.prediction = prediction;
      comparison = misfit.compare(matrix);
    }

    /** Returns the operator at a point nearby, with no solve: M is taken to first order. */
    At tangent(double[] point) {
      double[] change = prediction.derivative(Vectors.minus(point, prediction.point()));
      return new At(prediction, Vectors.plus(prediction.matrix(), 1, change));
    }

    @Override
    public double[] value() {
      return see(comparison.change());
    }

    @Override
    public double[] derivative(double[] direction) {
      return see(comparison.slope(prediction.derivative(direction)));
    }

    @Override
    public double[] adjoint(double[] weights) {
      return prediction.adjoint(
          comparison.slopeTransposed(
              Dense.transposeTimes(misfit.rows(), Dense.transposeTimes(view, weights))));
    }

    @Override
    public DoubleSupplier misfit() {
      return Image.misfit(misfit, comparison);
    }

    private double[] see(double[] change) {
      return Dense.times(view, Dense.times(misfit.rows(), change));
    }
  }
}
