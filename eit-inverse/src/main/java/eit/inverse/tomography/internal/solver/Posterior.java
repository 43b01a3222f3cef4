package eit.inverse.tomography.internal.solver;

import eit.fem.internal.dense.Cholesky;
import eit.fem.internal.dense.Dense;
import eit.fem.internal.model.Lazy;
import eit.inverse.Box;
import eit.inverse.internal.Vectors;
import eit.inverse.tomography.internal.misfit.Misfit;
import eit.inverse.tomography.internal.unknowns.Forward;
import eit.inverse.tomography.internal.unknowns.NegativeLogPrior;
import eit.inverse.tomography.internal.unknowns.Prediction;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The negative log posterior ½t‖r‖² − ln p(x) of a few unknowns, at one point, with its
 * Gauss–Newton model. The trust t is the weight of the data against the prior. Immutable;
 * derivatives are worked out when they are first needed, and arrays returned stay this object's.
 */
public final class Posterior implements LevenbergMarquardt.Problem<Posterior> {
  private final Forward forward;
  private final Prediction prediction;
  private final Misfit misfit;
  private final double trust;
  private final NegativeLogPrior prior;
  private final double[] residual;
  private final Lazy<double[][]> slopes;
  private final Lazy<double[][]> gram;
  private final Lazy<double[][]> curvature = new Lazy<>(this::sumCurvatures);
  private final Lazy<Cholesky> factor = new Lazy<>(() -> Cholesky.of(curvature()));

  /** Takes one of a forward map's predictions. */
  public Posterior(Forward forward, Prediction prediction, Misfit misfit, double trust) {
    this.forward = forward;
    this.prediction = prediction;
    this.misfit = misfit;
    this.trust = trust;
    prior = prediction.prior();
    residual = misfit.residual(prediction.matrix());
    Lazy<double[][]> rows =
        new Lazy<>(() -> misfit.slopes(prediction.matrix(), prediction.jacobian()));
    slopes = rows;
    gram = new Lazy<>(() -> Dense.symmetricProduct(rows.get(), rows.get()));
  }

  private Posterior(Posterior from, double trust, NegativeLogPrior prior) {
    forward = from.forward;
    prediction = from.prediction;
    misfit = from.misfit;
    this.trust = trust;
    this.prior = prior;
    residual = from.residual;
    slopes = from.slopes;
    gram = from.gram;
  }

  /** Returns the same point with another weight on the data. */
  public Posterior withTrust(double value) {
    return new Posterior(this, value, prior);
  }

  /** Returns the same point under another prior. */
  public Posterior withPrior(NegativeLogPrior other) {
    return new Posterior(this, trust, other);
  }

  /** Returns the same point under other errors. */
  public Posterior under(Misfit other) {
    return new Posterior(forward, prediction, other, trust);
  }

  /** Returns the same problem at the nearest point within the bounds. */
  public Posterior at(double[] x) {
    return new Posterior(forward, forward.at(forward.bounds().clamp(x)), misfit, trust);
  }

  @Override
  public Posterior moved(double[] step) {
    return at(Vectors.plus(point(), 1, step));
  }

  /** Returns the unknowns' bounds. */
  public Box bounds() {
    return forward.bounds();
  }

  /** Returns the forward matrix and its fields. */
  public Prediction prediction() {
    return prediction;
  }

  /** Returns x. */
  public double[] point() {
    return prediction.point();
  }

  /** Returns the misfit. */
  public Misfit misfit() {
    return misfit;
  }

  /** Returns t. */
  public double trust() {
    return trust;
  }

  /** Returns the prior. */
  public NegativeLogPrior prior() {
    return prior;
  }

  /** Returns r. */
  public double[] residual() {
    return residual;
  }

  /** Returns Jᵀ: the slope of r in each unknown. */
  public double[][] slopes() {
    return slopes.get();
  }

  @Override
  public double cost() {
    return trust * Dense.dot(residual, residual) / 2 + prior.value();
  }

  /** Returns the cost's gradient g. */
  public double[] gradient() {
    return Vectors.plus(prior.gradient(), trust, Dense.times(slopes(), residual));
  }

  /** Returns H = tJᵀJ plus the prior's curvature. Its inverse is the unknowns' covariance. */
  public double[][] curvature() {
    return curvature.get();
  }

  /** Returns the factor of H. */
  public Cholesky factor() {
    return factor.get();
  }

  /** Returns the number of unknowns that the data determine, and not the prior. */
  public double determined() {
    double[][] resolution = factor().solve(gram.get());
    return trust * IntStream.range(0, resolution.length).mapToDouble(j -> resolution[j][j]).sum();
  }

  /**
   * Returns the cost's curvature in each of some further unknowns, given r's slopes in them, while
   * the present ones are free to give way.
   */
  public double[] stiffnesses(double[][] further) {
    double[][] shared =
        point().length == 0
            ? new double[further.length][0]
            : Dense.transpose(factor().solveLower(Dense.timesTransposed(slopes(), further)));
    return IntStream.range(0, further.length)
        .mapToDouble(
            j ->
                trust * Dense.dot(further[j], further[j])
                    - trust * trust * Dense.dot(shared[j], shared[j]))
        .toArray();
  }

  /**
   * Returns the factor on the prior deviation of some unknowns that raises the evidence, by
   * MacKay's rule.
   */
  public double spreadFactor(int from, int to) {
    double[][] covariance = factor().inverse();
    double energy = 0;
    double determined = to - from;
    for (int i = from; i < to; i++) {
      energy += point()[i] * prior.gradient()[i];
      for (int j = from; j < to; j++) {
        determined -= covariance[i][j] * prior.curvature()[i][j];
      }
    }
    return Math.sqrt(energy / Math.max(determined, 1e-9));
  }

  /**
   * Returns minus the logarithm of the evidence, by Laplace's approximation. Unlike the cost, it
   * charges for each unknown that the data had to pin down.
   */
  public double negativeLogEvidence() {
    return cost() + factor().logDeterminant() / 2 + prior.logVolume();
  }

  /** An unknown that the step would take past a bound is held at that bound. */
  @Override
  public LevenbergMarquardt.Move move(double damping) {
    double[][] matrix = Arrays.stream(curvature()).map(double[]::clone).toArray(double[][]::new);
    double[] gradient = gradient();
    double[] right = Vectors.times(-1, gradient);
    for (int p = 0; p < matrix.length; p++) {
      matrix[p][p] += damping;
    }
    BitSet held = new BitSet();
    double[] step;
    int before;
    do {
      before = held.cardinality();
      step = Cholesky.of(matrix).solve(right);
      double[] aim = Vectors.plus(point(), 1, step);
      double[] allowed = bounds().clamp(aim);
      for (int p = 0; p < step.length; p++) {
        if (allowed[p] != aim[p] && !held.get(p)) {
          held.set(p);
          matrix[p][p] *= 1e12;
          right[p] = matrix[p][p] * (allowed[p] - point()[p]);
        }
      }
    } while (held.cardinality() > before);
    double gain = -Dense.dot(step, gradient) - Dense.dot(step, Dense.times(curvature(), step)) / 2;
    return new LevenbergMarquardt.Move(step, gain, Dense.dot(step, step));
  }

  private double[][] sumCurvatures() {
    double[][] products = gram.get();
    double trace = IntStream.range(0, products.length).mapToDouble(j -> products[j][j]).sum();
    double[][] sum = new double[products.length][];
    for (int j = 0; j < sum.length; j++) {
      sum[j] = Vectors.plus(prior.curvature()[j], trust, products[j]);
      // Rounding must leave the matrix definite.
      sum[j][j] += 1e-12 * sum[j][j] + 1e-16 * trust * trace;
    }
    return sum;
  }
}
