package eit.fem.internal.sparse;

import eit.fem.internal.dense.Kernel;
import eit.fem.internal.dense.Parallel;
import eit.fem.internal.dense.Scalar;
import eit.fem.internal.dense.SystemBlas;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The root-free Cholesky factor of a matrix, by the multifrontal method. It owns its memory and
 * reuses it for each new set of parameters, so one caller uses it at a time. A complex symmetric
 * matrix has complex parameters, and is factored as L D Lᵀ without conjugation.
 */
public final class Factor {
  /** The top of the tree hands its subtrees to threads down to this depth. */
  private static final int FORK_DEPTH = 4;

  private static final double FORK_WORK = 1e6;

  /**
   * A factorization of fewer multiplications gains too little from the system's BLAS, or from the
   * Vector API.
   */
  private static final double LARGE_WORK = 1e9;

  final Analysis analysis;
  final Scalar scalar;

  /** For each supernode, what {@link Front#eliminate} writes. */
  final double[][] multipliers;

  private final Workspace workspace;
  private final @Nullable SystemBlas blas;

  /** Makes room for a real factor, to be filled by {@link #compute}. */
  public Factor(Analysis analysis) {
    this(analysis, Scalar.REAL);
  }

  /** Makes room for a real or a complex factor. */
  public Factor(Analysis analysis, Scalar scalar) {
    this(analysis, scalar, isLarge(analysis, scalar) ? SystemBlas.get().orElse(null) : null);
  }

  Factor(Analysis analysis, Scalar scalar, @Nullable SystemBlas blas) {
    this.analysis = analysis;
    this.scalar = scalar;
    this.blas = blas;
    if (isLarge(analysis, scalar)) {
      Kernel.expectMuch();
    }
    workspace = new Workspace(scalar);
    multipliers = new double[analysis.supernodes.size()][];
    for (Supernode node : analysis.supernodes) {
      multipliers[node.index] = new double[scalar.parts * node.pivots * node.size()];
    }
  }

  /**
   * Factors the matrix, or throws {@link ArithmeticException} unless its real part is positive
   * definite.
   */
  public void compute(double[] parameters) {
    factor(analysis.root, 0, workspace, parameters);
  }

  /**
   * Returns the dense Schur complement onto a matrix's first unknowns, at least one, with every
   * entry's parameter at index 0 and equal to 1.
   */
  public static double[][] complement(
      Entries entries, int dimension, double[] coordinates, int kept) {
    Graph graph = new Graph(coordinates.length / dimension, entries);
    Factor factor =
        new Factor(
            new Analysis(entries, graph, Dissection.order(graph, dimension, coordinates, kept)));
    double[][] lower =
        factor.gather(factor.analysis.root, 0, factor.workspace, new double[] {1}).rows;
    double[][] complement = new double[kept][kept];
    for (int i = 0; i < kept; i++) {
      for (int j = 0; j <= i; j++) {
        complement[i][j] = lower[i][j];
        complement[j][i] = lower[i][j];
      }
    }
    return complement;
  }

  private static boolean isLarge(Analysis analysis, Scalar scalar) {
    return scalar.parts * scalar.parts * analysis.work() > LARGE_WORK;
  }

  /** Returns whether a supernode's two subtrees are worth a thread each. */
  static boolean forks(Supernode node, int depth) {
    return depth < FORK_DEPTH && node.children.length == 2 && node.work > FORK_WORK;
  }

  private void factor(Supernode node, int depth, Workspace space, double[] parameters) {
    gather(node, depth, space, parameters)
        .eliminate(node.rest.length, node.size(), multipliers[node.index], blas);
  }

  /** Factors a supernode's descendants, and returns its front. */
  private Front gather(Supernode node, int depth, Workspace space, double[] parameters) {
    Front front = space.front(depth);
    if (forks(node, depth) && Parallel.threads() > 1) {
      Workspace[] spaces = {space, space.fork(depth)};
      Parallel.forEach(2, c -> factor(node.children[c], depth + 1, spaces[c], parameters));
      assemble(node, front, parameters);
      for (int c = 0; c < 2; c++) {
        front.add(spaces[c].front(depth + 1), node.children[c].inParent);
      }
    } else {
      assemble(node, front, parameters);
      for (Supernode child : node.children) {
        factor(child, depth + 1, space, parameters);
        front.add(space.front(depth + 1), child.inParent);
      }
    }
    return front;
  }

  private void assemble(Supernode node, Front front, double[] parameters) {
    front.clear(node.size());
    front.assemble(
        analysis, analysis.entryStart[node.index], analysis.entryStart[node.index + 1], parameters);
  }

  /** One thread's fronts, one for each depth of the tree. */
  private static final class Workspace {
    private final List<Front> fronts = new ArrayList<>();
    private final @Nullable Workspace[] forks = new Workspace[FORK_DEPTH];
    private final Scalar scalar;

    Workspace(Scalar scalar) {
      this.scalar = scalar;
    }

    Front front(int depth) {
      while (fronts.size() <= depth) {
        fronts.add(scalar == Scalar.REAL ? new Front(1) : new ComplexFront());
      }
      return fronts.get(depth);
    }

    Workspace fork(int depth) {
      Workspace fork = forks[depth];
      if (fork == null) {
        fork = new Workspace(scalar);
        forks[depth] = fork;
      }
      return fork;
    }
  }
}
