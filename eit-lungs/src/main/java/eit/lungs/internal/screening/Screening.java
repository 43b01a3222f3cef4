package eit.lungs.internal.screening;

import eit.fem.InvalidInputException;
import eit.fem.Protocol;
import eit.fem.internal.dense.Dense;
import eit.fem.internal.dense.Parallel;
import eit.fem.internal.model.Lazy;
import eit.inverse.internal.Vectors;
import eit.inverse.tomography.internal.misfit.Robust;
import eit.lungs.internal.imaging.Imager;
import eit.lungs.internal.imaging.Ratios;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One recording's faults, its reference, and its frames as relative changes with the faults mended.
 *
 * <p>A chest's readings are far from independent, so χ² under the model's covariance shows those
 * that cannot come from a chest. They are then predicted from the rest, by the covariance that the
 * recording's own sound frames have. That keeps the curves level when an electrode fails or
 * returns.
 */
public final class Screening {
  /** Each reading's own variance for the test, as a share of the summed variances. */
  private static final double TEST_NOISE = 3e-5;

  /** The same for predicting, and the model's weight there beside the recording's covariance. */
  private static final double FILL_NOISE = 3e-4;

  private static final double MODEL_WEIGHT = 0.1;

  /** A block is looked into from this many times the usual χ², and distrusted from the second. */
  private static final double SUSPECT = 16;

  private static final double DISTURBED = 60;

  /** A frame needs this share of its readings. */
  private static final double NEEDED = 0.25;

  private final Probes probes;
  private final Suspects suspects;
  private final int size;

  /** The readings that are out from start to end. */
  private final BitSet lost;

  /** For each block, its failed electrodes, the readings to predict, and its fault if any. */
  private final BitSet[] failed;

  private final BitSet[] out;
  private final Stretch.@Nullable Kind[] faults;
  private final double[] reference;
  private final double[] weights;
  private final Imager imager;
  private final Lazy<Kriging> filler;

  /** Tests a recording by its probes. */
  public Screening(Protocol protocol, Probes probes, Imager imager) {
    this.probes = probes;
    this.imager = imager;
    size = protocol.size();
    Kriging test = new Kriging(imager.covariance(TEST_NOISE));
    suspects = new Suspects(protocol, test);
    double[] median = probes.median();
    List<double[]> changes = changes(median);
    lost = Kriging.missing(median, new BitSet());
    List<double[]> usable =
        changes.stream().filter(frame -> isEnough(Kriging.missing(frame, lost))).toList();
    if (usable.isEmpty()) {
      throw new InvalidInputException(
          "nearly all of its readings are missing; check the belt and the cables, or choose another part with --from and --to");
    }
    BitSet always = suspects.behind(lost);
    always.or(
        suspects.find(Probes.sample(usable, 31), lost, suspects.most() - always.cardinality()));
    lost.or(suspects.rows(always));
    failed = new BitSet[changes.size()];
    faults = new Stretch.Kind[changes.size()];
    judge(changes, test, always);
    out = new BitSet[failed.length];
    for (int b = 0; b < out.length; b++) {
      out[b] = suspects.rows(failed[b]);
      out[b].or(lost);
    }
    reference = soundMean(median);
    weights = Ratios.weights(reference);
    filler = new Lazy<>(() -> new Kriging(learnCovariance()));
  }

  /** Returns the mean of each reading over its sound frames, or NaN if it has none. */
  public double[] reference() {
    return reference.clone();
  }

  /** Returns the faults in the order of time. */
  public List<Stretch> stretches() {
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

  /**
   * Returns a frame's relative changes, or null if too few of its readings are there.
   *
   * @param frame its number among the frames in use
   * @param at where it starts among the voltages
   */
  public double @Nullable [] change(int frame, double[] voltages, int at) {
    double[] change = new double[size];
    double sum = 0;
    for (int row = 0; row < size; row++) {
      change[row] = (voltages[at + row] - reference[row]) * weights[row];
      sum += change[row];
    }
    BitSet known = out[frame / probes.length];
    if (known.isEmpty() && Double.isFinite(sum)) {
      return change;
    }
    BitSet missing = Kriging.missing(change, known);
    return isEnough(missing) ? filler.get().fill(change, missing) : null;
  }

  /** Returns relative changes with the NaN among them predicted by the model alone. */
  public double[] filled(double[] change) {
    BitSet missing = Kriging.missing(change, new BitSet());
    return missing.isEmpty()
        ? change
        : new Kriging(imager.covariance(FILL_NOISE)).fill(change, missing);
  }

  /** Sets each block's failed electrodes and its fault. */
  private void judge(List<double[]> changes, Kriging test, BitSet always) {
    BitSet[] missing =
        changes.stream().map(frame -> Kriging.missing(frame, lost)).toArray(BitSet[]::new);
    double[] sizes = changes.stream().mapToDouble(frame -> Robust.quantile(frame, 0.3)).toArray();
    double usualSize = Robust.median(sizes);
    // The model's error grows with the change, so a deep breath may have a larger χ².
    double[] scales = Arrays.stream(sizes).map(s -> Math.pow(Math.max(s, usualSize), 2)).toArray();
    double[] misfits = misfits(changes, missing, test);
    Arrays.setAll(misfits, b -> misfits[b] / scales[b]);
    double usual = Robust.quantile(misfits, 0.2);
    BitSet[] found = new BitSet[failed.length];
    Parallel.forEach(
        failed.length,
        b -> {
          found[b] = suspects.behind(missing[b]);
          found[b].or(always);
          if (!isEnough(missing[b])) {
            faults[b] = Stretch.Kind.MISSING;
          } else if (misfits[b] > SUSPECT * usual) {
            List<double[]> frame = List.of(changes.get(b));
            found[b].or(suspects.find(frame, missing[b], suspects.most() - found[b].cardinality()));
            missing[b].or(suspects.rows(found[b]));
            double left = misfits(frame, new BitSet[] {missing[b]}, test)[0] / scales[b];
            faults[b] = left <= DISTURBED * usual ? null : Stretch.Kind.DISTURBANCE;
          }
        });
    // A contact fails and returns by degrees, so its neighbours in time are left out too.
    for (int b = 0; b < failed.length; b++) {
      failed[b] = (BitSet) always.clone();
      for (int near = Math.max(0, b - 2); near <= Math.min(failed.length - 1, b + 2); near++) {
        if (faults[b] == null && faults[near] == null) {
          failed[b].or(found[near]);
        }
      }
      if (faults[b] == null && !isEnough(suspects.rows(failed[b]))) {
        failed[b] = found[b];
      }
    }
  }

  /** Returns each frame's χ² without its missing readings, or NaN if it has too few. */
  private double[] misfits(List<double[]> frames, BitSet[] missing, Kriging test) {
    double[] misfits = new double[missing.length];
    Parallel.ranges(
        misfits.length,
        256,
        (from, to) -> {
          double[][] filled = new double[to - from][];
          for (int b = from; b < to; b++) {
            filled[b - from] =
                isEnough(missing[b])
                    ? test.fill(frames.get(b), missing[b])
                    : Vectors.filled(size, Double.NaN);
          }
          double[][] gradients = test.gradients(filled);
          for (int b = from; b < to; b++) {
            misfits[b] = Dense.dot(filled[b - from], gradients[b - from]);
          }
        });
    return misfits;
  }

  private double[] soundMean(double[] median) {
    double[] sums = new double[size];
    int[] counts = new int[size];
    for (int b = 0; b < out.length; b++) {
      for (int row = 0; faults[b] == null && row < size; row++) {
        if (!out[b].get(row) && Double.isFinite(probes.voltages[b][row])) {
          sums[row] += probes.voltages[b][row];
          counts[row]++;
        }
      }
    }
    Arrays.setAll(
        sums,
        row ->
            lost.get(row) ? Double.NaN : counts[row] == 0 ? median[row] : sums[row] / counts[row]);
    return sums;
  }

  private double[][] learnCovariance() {
    double[][] covariance = imager.covariance(FILL_NOISE);
    Kriging model = new Kriging(covariance);
    List<double[]> changes = changes(reference);
    List<double[]> sound =
        IntStream.range(0, out.length)
            .filter(b -> faults[b] == null && Kriging.missing(changes.get(b), out[b]).equals(lost))
            .mapToObj(changes::get)
            .toList();
    double[][] frames =
        Probes.sample(sound, 600).stream()
            .map(frame -> model.fill(frame, lost))
            .toArray(double[][]::new);
    double variance = Arrays.stream(frames).mapToDouble(frame -> Dense.dot(frame, frame)).sum();
    if (variance > 0) {
      double[][] own = Dense.gram(frames);
      double trace = IntStream.range(0, size).mapToDouble(row -> covariance[row][row]).sum();
      for (int row = 0; row < size; row++) {
        Dense.addScaled(covariance[row], trace / (MODEL_WEIGHT * variance), own[row]);
      }
    }
    return covariance;
  }

  private List<double[]> changes(double[] from) {
    double[] by = Ratios.weights(from);
    return Arrays.stream(probes.voltages)
        .map(voltages -> Vectors.product(Vectors.minus(voltages, from), by))
        .toList();
  }

  private boolean isEnough(BitSet missing) {
    return size - missing.cardinality() >= NEEDED * size;
  }
}
