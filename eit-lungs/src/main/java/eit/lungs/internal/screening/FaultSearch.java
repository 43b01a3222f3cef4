package eit.lungs.internal.screening;

import eit.fem.InvalidInputException;
import eit.fem.Protocol;
import eit.fem.internal.dense.Dense;
import eit.fem.internal.dense.Parallel;
import eit.inverse.internal.Vectors;
import eit.inverse.tomography.internal.misfit.Robust;
import eit.lungs.internal.imaging.Imager;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a recording's faults, block by block.
 *
 * <p>A chest's readings are far from independent, so χ² under the model's covariance shows those
 * that cannot come from one. It is counted here as roughness: the white noise that has the same χ²,
 * over the size of the change, since the model's error grows with that.
 */
public final class FaultSearch {
  /** The roughness that the model's own error may have, however quiet the instrument is. */
  private static final double LEAST_USUAL = 0.18;

  /** A block is looked into from this many times the usual roughness. */
  private static final double SUSPECT = 3;

  /**
   * It is distrusted if, without its failed electrodes, it has so many times the usual noise, and
   * that noise is this share of its whole change. The deepest real breaths have a third.
   */
  private static final double DISTURBED = 8;

  private static final double WHITE = 0.6;

  /** An electrode is out from start to end if this share of so many frames says that it fails. */
  private static final double LASTING = 0.75;

  private static final int VOTERS = 20;

  /** Most of a real electrode's readings are within a factor of 2.3 of the model's. */
  private static final double IMPLAUSIBLE = 5;

  /** So many frames are compared with each other. */
  private static final int COMPARED = 96;

  /** A contact fails and returns by degrees, so this many blocks on each side are left out too. */
  private static final int AROUND = 2;

  final Probes probes;
  final Kriging test;

  /** The readings that are out from start to end. */
  final BitSet lost;

  /** The mean of some frames that agree with each other. */
  final double[] reference;

  private final Suspects suspects;

  /** The electrodes that are out from start to end, and those of each block. */
  private final BitSet always;

  private final BitSet[] failed;
  private final Stretch.@Nullable Kind[] faults;

  /** Tests a recording's probes against a method's model of the chest. */
  public FaultSearch(Protocol protocol, Probes probes, Imager imager) {
    this.probes = probes;
    test = new Kriging(imager.strictCovariance());
    suspects = new Suspects(protocol, test);
    failed = new BitSet[probes.voltages.length];
    faults = new Stretch.Kind[failed.length];
    double[] median = probes.median();
    lost = Kriging.missing(median, new BitSet());
    always = suspects.behind(lost);
    List<double[]> frames =
        Probes.sample(
            probes.plain.values().stream()
                .filter(frame -> test.canFill(Kriging.missing(frame, lost)))
                .toList(),
            COMPARED);
    if (frames.isEmpty()) {
      throw new InvalidInputException(
          "nearly all of its readings are missing; check the belt and the cables, or choose another part with --from and --to");
    }
    // The frames that agree best are known better once the lasting faults are out of the way.
    double[] agreed = consensus(frames, median);
    findImplausible(frames, agreed, imager.wiring().voltages());
    double quiet = findLasting(Probes.changes(frames, agreed));
    reference = always.isEmpty() ? agreed : consensus(frames, median);
    findPassing(Probes.changes(Arrays.asList(probes.voltages), reference), quiet);
  }

  /** Returns the faults in the order of time. */
  List<Stretch> stretches() {
    List<Stretch> stretches = new ArrayList<>();
    for (int from = 0, to = 1; from < faults.length; to++) {
      if (to == faults.length || faults[to] != faults[from] || !failed[to].equals(failed[from])) {
        if (faults[from] != null || !failed[from].isEmpty()) {
          stretches.add(
              new Stretch(
                  from * probes.length,
                  Math.min(probes.frames, to * probes.length),
                  Objects.requireNonNullElse(faults[from], Stretch.Kind.ELECTRODE),
                  failed[from].stream().boxed().toList()));
        }
        from = to;
      }
    }
    return stretches;
  }

  /** Returns the readings that must be predicted in a block. */
  BitSet out(int block) {
    BitSet out = suspects.rows(failed[block]);
    out.or(lost);
    return out;
  }

  /** Returns whether a block's other readings can be trusted. */
  boolean isTrusted(int block) {
    return faults[block] == null;
  }

  /**
   * Returns the mean of the quarter of the frames that agree best. A median of each reading would
   * mix the phases of a breath where an electrode fails, and so be no chest's frame.
   */
  private double[] consensus(List<double[]> frames, double[] median) {
    double[][] filled =
        Probes.changes(frames, median).stream()
            .map(frame -> test.fill(frame, Kriging.missing(frame, lost)))
            .toArray(double[][]::new);
    double[][] products = Dense.timesTransposed(test.gradients(filled), filled);
    double[][] apart = new double[filled.length][filled.length];
    for (int i = 0; i < apart.length; i++) {
      for (int j = 0; j < apart.length; j++) {
        apart[i][j] = products[i][i] + products[j][j] - 2 * products[i][j];
      }
    }
    double[] fromBest =
        Arrays.stream(apart)
            .min(Comparator.comparingDouble(row -> Robust.quantile(row, 0.25)))
            .orElseThrow();
    double reach = Robust.quantile(fromBest, 0.25);
    return Probes.mean(
        IntStream.range(0, apart.length)
            .filter(j -> fromBest[j] <= reach)
            .mapToObj(frames::get)
            .toList(),
        median);
  }

  /** Finds the electrodes that never change, or are saturated even in the frames that agree. */
  private void findImplausible(List<double[]> frames, double[] agreed, double[] model) {
    double[] gains =
        IntStream.range(0, model.length).mapToDouble(row -> agreed[row] / model[row]).toArray();
    double usual = Robust.median(gains);
    BitSet far = new BitSet();
    for (int i = 0; i < gains.length; i++) {
      int row = i;
      boolean frozen = frames.stream().allMatch(frame -> frame[row] == frames.get(0)[row]);
      far.set(
          row, frozen || Math.abs(Math.log(Math.abs(gains[row]) / usual)) > Math.log(IMPLAUSIBLE));
    }
    BitSet electrodes = suspects.behind(far);
    // More than a few mean a wrong protocol or no breathing, which other checks say.
    if (electrodes.cardinality() <= suspects.most()) {
      always.or(electrodes);
      lost.or(suspects.rows(always));
    }
  }

  /**
   * Asks the largest change of each part of the time, since a stuck electrode shows only in those.
   *
   * @return their usual noise without their faults
   */
  private double findLasting(List<double[]> changes) {
    int parts = Math.min(VOTERS, changes.size());
    List<double[]> frames =
        IntStream.range(0, parts)
            .mapToObj(
                i -> changes.subList(i * changes.size() / parts, (i + 1) * changes.size() / parts))
            .map(part -> Collections.max(part, Comparator.comparingDouble(FaultSearch::depth)))
            .toList();
    BitSet[] found = new BitSet[frames.size()];
    Parallel.forEach(
        found.length,
        i ->
            found[i] =
                suspects.find(
                    frames.get(i),
                    Kriging.missing(frames.get(i), lost),
                    suspects.most() - always.cardinality(),
                    LEAST_USUAL * size(frames.get(i))));
    Arrays.stream(found)
        .flatMapToInt(BitSet::stream)
        .filter(
            l -> Arrays.stream(found).filter(each -> each.get(l)).count() >= LASTING * found.length)
        .forEach(always::set);
    lost.or(suspects.rows(always));
    Arrays.setAll(
        found,
        i -> {
          BitSet out = suspects.rows(found[i]);
          out.or(lost);
          return Kriging.missing(frames.get(i), out);
        });
    return Robust.median(noises(frames, found));
  }

  private void findPassing(List<double[]> changes, double quiet) {
    BitSet[] missing =
        changes.stream().map(frame -> Kriging.missing(frame, lost)).toArray(BitSet[]::new);
    double[] sizes = new double[failed.length];
    Parallel.ranges(
        sizes.length,
        256,
        (from, to) -> IntStream.range(from, to).forEach(b -> sizes[b] = size(changes.get(b))));
    double[] depths =
        Probes.sample(changes, 200).stream().mapToDouble(FaultSearch::depth).toArray();
    // The second is for recordings that are mostly a pause.
    double usualSize = Math.max(Robust.quantile(sizes, 0.7), Robust.quantile(depths, 0.95) / 2);
    Arrays.setAll(sizes, b -> Math.max(sizes[b], usualSize));
    double[] noises = noises(changes, missing);
    // Where some electrode fails nearly all the time, only the mended frames show what is usual.
    double[] roughness =
        IntStream.range(0, sizes.length).mapToDouble(b -> noises[b] / sizes[b]).toArray();
    double usual =
        Math.max(LEAST_USUAL, Math.min(2 * quiet / usualSize, Robust.quantile(roughness, 0.2)));
    double noise = Math.max(quiet, Math.min(2 * quiet, Robust.quantile(noises, 0.4)));
    double disturbed = Math.max(DISTURBED * noise, SUSPECT * usual * usualSize);
    BitSet[] found = new BitSet[failed.length];
    Parallel.forEach(
        failed.length,
        b -> {
          found[b] = missing[b].equals(lost) ? new BitSet() : suspects.behind(missing[b]);
          found[b].or(always);
          if (!test.canFill(missing[b])) {
            faults[b] = Stretch.Kind.MISSING;
          } else if (noises[b] > Math.min(disturbed, SUSPECT * usual * sizes[b])) {
            double[] frame = changes.get(b);
            found[b].or(
                suspects.find(
                    frame, missing[b], suspects.most() - found[b].cardinality(), usual * sizes[b]));
            missing[b].or(suspects.rows(found[b]));
            double left = noises(List.of(frame), missing[b])[0];
            double change = Dense.norm(test.fill(frame, missing[b])) / Math.sqrt(frame.length);
            faults[b] =
                left <= Math.max(disturbed, WHITE * change) ? null : Stretch.Kind.DISTURBANCE;
          }
        });
    Arrays.setAll(failed, b -> faults[b] == null ? widened(found, b) : always);
  }

  private BitSet widened(BitSet[] found, int block) {
    BitSet all = new BitSet();
    for (int near = Math.max(0, block - AROUND);
        near < Math.min(found.length, block + AROUND + 1);
        near++) {
      all.or(faults[near] == null ? found[near] : always);
    }
    return all.cardinality() <= suspects.most() ? all : found[block];
  }

  /** Returns the white noise that has each frame's χ², or NaN if it has too few readings. */
  double[] noises(List<double[]> frames, BitSet... missing) {
    double[] noises = new double[missing.length];
    Parallel.ranges(
        noises.length,
        256,
        (from, to) -> {
          double[][] filled = new double[to - from][];
          for (int b = from; b < to; b++) {
            double[] frame = frames.get(b);
            filled[b - from] =
                test.canFill(missing[b])
                    ? test.fill(frame, missing[b])
                    : Vectors.filled(frame.length, Double.NaN);
          }
          double[][] gradients = test.gradients(filled);
          for (int b = from; b < to; b++) {
            int known = filled[0].length - missing[b].cardinality();
            noises[b] =
                Math.sqrt(
                    Dense.dot(filled[b - from], gradients[b - from]) / test.ofNoise(1, known));
          }
        });
    return noises;
  }

  /** Returns the magnitude of the median change, which errors of both signs leave as it is. */
  private static double depth(double[] change) {
    double[] known = Arrays.stream(change).filter(Double::isFinite).sorted().toArray();
    return known.length == 0 ? 0 : Math.abs(known[known.length / 2]);
  }

  /** Returns a size of a change that failed electrodes raise but little. */
  private static double size(double[] change) {
    return Robust.quantile(change, 0.3);
  }
}
