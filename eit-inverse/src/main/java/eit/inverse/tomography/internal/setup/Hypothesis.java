package eit.inverse.tomography.internal.setup;

import eit.fem.internal.model.Lazy;
import eit.inverse.Box;
import eit.inverse.internal.Vectors;
import eit.inverse.tomography.internal.physics.Baseline;
import eit.inverse.tomography.internal.solver.Posterior;
import eit.inverse.tomography.internal.unknowns.Block;
import eit.inverse.tomography.internal.unknowns.LogHeights;
import eit.inverse.tomography.internal.unknowns.Prediction;
import eit.inverse.tomography.internal.unknowns.SmoothField;
import eit.inverse.tomography.internal.unknowns.Unknowns;
import eit.inverse.tomography.internal.unknowns.WallShift;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What is unknown of a body. The blocks come in the order of the components.
 *
 * @param baseline the body at x = 0
 * @param core the blocks that every hypothesis has
 * @param field an unknown inside, if the core has none and the body may not be even
 * @param fieldSpread its deviation
 * @param heights the heights, if they are fitted
 * @param wall the outline and the electrodes' places, if they are fitted
 */
public record Hypothesis(
    Baseline baseline,
    List<Block> core,
    Optional<Lazy<SmoothField>> field,
    double fieldSpread,
    Optional<LogHeights> heights,
    Optional<WallShift> wall) {
  /** The deviation of a field before the data are heard, and its range. */
  private static final double USUAL_FIELD = 0.5;

  private static final Box FIELD_RANGE = Box.of(0.01, 2);

  /** The range of a {@link WallShift}'s deviation. */
  private static final Box WALL_RANGE = Box.of(0.03, 2);

  /** Returns the hypothesis that the body is as its mesh has it. */
  public static Hypothesis asMeshed(
      Baseline baseline, List<Block> core, Optional<Lazy<SmoothField>> field) {
    return new Hypothesis(baseline, core, field, USUAL_FIELD, Optional.empty(), Optional.empty());
  }

  /** Returns the blocks of the set-up alone. */
  private List<Block> setUp() {
    return Stream.<Block>concat(heights.stream(), wall.stream()).toList();
  }

  /** Returns all unknowns. */
  public Unknowns unknowns() {
    return new Unknowns(
        baseline,
        Stream.of(
                core, field.map(inside -> inside.get().of(fieldSpread)).stream().toList(), setUp())
            .flatMap(List::stream)
            .toList());
  }

  /** Solves the body at a point of all unknowns, with the field and its entries left out. */
  public Prediction withoutField(double[] point) {
    Unknowns even = new Unknowns(baseline, Stream.concat(core.stream(), setUp().stream()).toList());
    int start = core.stream().mapToInt(Block::size).sum();
    return even.at(
        Vectors.flatten(
            Arrays.copyOf(point, start),
            Arrays.copyOfRange(point, start + point.length - even.size(), point.length)));
  }

  /** Returns this hypothesis with another deviation of its field. */
  public Hypothesis withField(double spread) {
    return new Hypothesis(baseline, core, field, clamp(FIELD_RANGE, spread), heights, wall);
  }

  Hypothesis with(LogHeights block) {
    return new Hypothesis(
        baseline.withHeights(block.start()), core, field, fieldSpread, Optional.of(block), wall);
  }

  Hypothesis with(WallShift block) {
    return new Hypothesis(baseline, core, field, fieldSpread, heights, Optional.of(block));
  }

  /** Returns the hypothesis whose priors are as wide as a fit of this one calls for. */
  Hypothesis adapted(Posterior fit) {
    int start = core.stream().mapToInt(Block::size).sum();
    int end = fit.point().length;
    int wallStart = end - wall.map(Block::size).orElse(0);
    double spread =
        field.isEmpty()
            ? fieldSpread
            : clamp(
                FIELD_RANGE,
                fieldSpread
                    * fit.spreadFactor(start, wallStart - heights.map(Block::size).orElse(0)));
    return new Hypothesis(
        baseline,
        core,
        field,
        spread,
        heights,
        wall.map(
            block ->
                block.withSpread(
                    clamp(WALL_RANGE, block.spread() * fit.spreadFactor(wallStart, end)))));
  }

  private static double clamp(Box range, double value) {
    return range.clamp(new double[] {value})[0];
  }
}
