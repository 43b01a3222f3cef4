package eit.inverse.tomography.internal.regions;

import eit.fem.Mesh;
import eit.fem.internal.model.Refinement;
import eit.inverse.internal.Vectors;
import eit.inverse.tomography.internal.findings.Finding;
import eit.inverse.tomography.internal.frame.Frame;
import eit.inverse.tomography.internal.physics.Physics;
import eit.inverse.tomography.internal.unknowns.Unknowns;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The unknowns on the given mesh and on as many refinements as are affordable, and from these the
 * models that the data may have come from, up to Richardson's limit of ever finer meshes.
 */
final class MeshHierarchy {
  /** The most elements of a first refinement, in 2D and in 3D. These keep within a 512 MB heap. */
  private static final int[] LARGEST = {500_000, 250_000};

  /** The most elements times entries of the model's matrix, which is what a Jacobian costs. */
  private static final double MOST_WORK = 1e10;

  /** The most elements times fields, which is what the fields take in memory. */
  private static final double MOST_VALUES = 2e7;

  /** A second refinement gains less than the first, so it gets this share of the budget. */
  private static final double SECOND_SHARE = 0.2;

  // See limit().
  private static final double SLOW_PART = 0.6;
  private static final double SLOW_PART_IF_SMOOTH = 0.2;
  private static final double DOUBT_OF_TWO_LEVELS = 0.3;
  private static final double DOUBT_OF_BENDING = 0.1;

  final Unknowns unknowns;
  final MeshLevel given;
  final ReferenceScale reference;
  private final List<MeshLevel> finer;

  /**
   * The refinements that follow the curves through the outlines' nodes, if any outline is curved.
   */
  private final List<MeshLevel> bent;

  /**
   * A model that the data may have come from.
   *
   * @param mesh which one it is
   * @param matrix its packed matrix and the slopes
   * @param doubts changes of that matrix with the size and the shape of its remaining errors
   */
  record Candidate(Finding.FittedMesh mesh, Tangent matrix, List<double[]> doubts) {}

  /** Analyses the meshes; with {@code refine} false, only the given one. */
  MeshHierarchy(Frame first, Unknowns unknowns, boolean refine) {
    this.unknowns = unknowns;
    Physics physics = first.baseline().physics();
    Physics smooth = physics;
    double[] empty = first.baseline().matrix();
    List<Unknowns> straight = new ArrayList<>();
    List<Unknowns> curved = new ArrayList<>();
    // A tall body's modes miss by more than a second refinement would gain.
    int most = !refine ? 0 : unknowns.baseline().medium().tall().isPresent() ? 1 : 2;
    while (straight.size() < most
        && affords(physics.mesh(), empty.length, straight.isEmpty() ? 1 : SECOND_SHARE)) {
      Refinement refinement = Refinement.of(physics.mesh());
      if (curved.size() == straight.size()) {
        Refinement bending = Refinement.curved(smooth.mesh());
        if (!straight.isEmpty() || differ(bending.mesh(), refinement.mesh())) {
          smooth = smooth.on(bending);
          curved.add(unknowns.in(smooth.byRegion(2)));
        }
      }
      physics = physics.on(refinement);
      straight.add(unknowns.in(physics.byRegion(2)));
    }
    boolean isChange = first.reference().isPresent();
    reference =
        isChange && !straight.isEmpty()
            ? ReferenceScale.of(
                first, straight.stream().map(level -> level.baseline().matrix()).toList())
            : ReferenceScale.NONE;
    given = new MeshLevel(unknowns, Vectors.times(1 - reference.factor(), empty));
    Function<Unknowns, MeshLevel> level =
        on ->
            new MeshLevel(
                on,
                isChange
                    ? Vectors.plus(empty, -reference.factor(), on.baseline().matrix())
                    : new double[empty.length]);
    finer = straight.stream().map(level).toList();
    bent = curved.stream().map(level).toList();
  }

  private static boolean affords(Mesh mesh, int entries, double share) {
    double elements = (double) mesh.elementCount() * (1 << mesh.dimension()) / share;
    return elements <= LARGEST[mesh.dimension() - 2]
        && elements * entries <= MOST_WORK
        && elements * Math.sqrt(2.0 * entries) <= MOST_VALUES;
  }

  private static boolean differ(Mesh curved, Mesh straight) {
    return IntStream.range(0, curved.elementCount())
        .anyMatch(e -> Math.abs(curved.size(e) / straight.size(e) - 1) > 1e-6);
  }

  /** Returns the number of refinements. */
  int depth() {
    return finer.size();
  }

  /** Returns the given mesh as a candidate. */
  Candidate asGiven(double[] x) {
    return new Candidate(
        new Finding.FittedMesh(0, false, false), Tangent.of(given.at(x)), List.of());
  }

  /** Returns the candidates at a point: first the limit, and last the given mesh. */
  List<Candidate> candidates(double[] x) {
    Candidate coarse = asGiven(x);
    List<Candidate> candidates = new ArrayList<>();
    if (!bent.isEmpty()) {
      double[] bending = Vectors.minus(bent.get(0).at(x).matrix(), finer.get(0).at(x).matrix());
      candidates.addAll(family(x, bent, true, List.of(Vectors.times(DOUBT_OF_BENDING, bending))));
    }
    if (depth() > 0) {
      candidates.addAll(family(x, finer, false, List.of()));
    }
    candidates.add(coarse);
    return candidates;
  }

  /** Returns the limit of some refinements, and then each of them, the finest first. */
  private List<Candidate> family(
      double[] x, List<MeshLevel> refined, boolean curved, List<double[]> doubts) {
    List<Tangent> levels =
        Stream.concat(Stream.of(given), refined.stream())
            .map(level -> Tangent.of(level.at(x)))
            .toList();
    List<Candidate> family = new ArrayList<>(List.of(limit(levels, curved, doubts)));
    for (int k = depth(); k > 0; k--) {
      family.add(new Candidate(new Finding.FittedMesh(k, false, curved), levels.get(k), doubts));
    }
    return family;
  }

  /**
   * Richardson's limit for errors in h² is F₁ + (F₁ − F₀)/3. With three levels, e = (F₂ − F₁) − (F₁
   * − F₀)/4 shows a part of another order, whose tail is 0.09 e for h⁴ and 1.33 e for h, as at an
   * electrode's edge. The middle of that range is taken, or its low end for a DtN map with curved
   * outlines, and half its width counts as doubt.
   */
  private Candidate limit(List<Tangent> levels, boolean curved, List<double[]> others) {
    Tangent last = levels.get(depth()).plus(-1, levels.get(depth() - 1));
    Tangent limit = levels.get(depth()).plus(1.0 / 3, last);
    List<double[]> doubts = new ArrayList<>(others);
    if (depth() == 1) {
      doubts.add(Vectors.times(DOUBT_OF_TWO_LEVELS / 3, last.value()));
    } else {
      Tangent other = last.plus(-0.25, levels.get(1).plus(-1, levels.get(0)));
      limit =
          limit.plus(
              curved && unknowns.baseline().contacts().length == 0
                  ? SLOW_PART_IF_SMOOTH
                  : SLOW_PART,
              other);
      doubts.add(Vectors.times(SLOW_PART, other.value()));
    }
    return new Candidate(new Finding.FittedMesh(depth(), true, curved), limit, doubts);
  }
}
