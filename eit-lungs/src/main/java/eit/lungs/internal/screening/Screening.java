package eit.lungs.internal.screening;

import eit.fem.internal.dense.Dense;
import eit.fem.internal.model.Lazy;
import eit.lungs.internal.imaging.Imager;
import eit.lungs.internal.imaging.Moments;
import eit.lungs.internal.imaging.Ratios;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives a recording's frames as changes relative to the mean of its sound readings, with the others
 * predicted from them. The prediction uses the covariance that the recording's own sound frames
 * have, which keeps the curves level when an electrode fails or returns.
 */
public final class Screening {

  /** The model's covariance counts for as much as this many frames. */
  private static final double MODEL_FRAMES = 30;

  private final FaultSearch search;
  private final Imager imager;

  /** For each block, the readings to predict. */
  private final BitSet[] out;

  /** Some trusted frames, as changes with NaN for what is out. */
  private final List<double[]> trusted;

  private final double[] reference;
  private final double[] weights;
  private final Lazy<Kriging> filler = new Lazy<>(() -> new Kriging(learnCovariance()));

  /** Takes a recording's faults. */
  public Screening(FaultSearch search, Imager imager) {
    this.search = search;
    this.imager = imager;
    out =
        IntStream.range(0, search.probes.voltages.length)
            .mapToObj(search::out)
            .toArray(BitSet[]::new);
    List<double[]> frames =
        search.probes.plain.entrySet().stream()
            .filter(frame -> search.isTrusted(frame.getKey() / search.probes.length))
            .map(frame -> without(frame.getValue(), out[frame.getKey() / search.probes.length]))
            .toList();
    // A mean over other times for some readings than for the rest would be no chest's frame.
    List<double[]> whole = frames.stream().filter(this::isWhole).toList();
    reference = without(Probes.mean(whole, search.reference), search.lost);
    weights = Ratios.weights(reference);
    trusted = Probes.changes(frames, reference);
  }

  /** Returns the mean of the sound frames, with NaN for a reading that is never sound. */
  public double[] reference() {
    return reference.clone();
  }

  /** Returns the faults in the order of time. */
  public List<Stretch> stretches() {
    return search.stretches();
  }

  /** Returns how like white noise the changes are: about 1 for noise, and under 0.5 for a chest. */
  public double roughness() {
    List<double[]> frames = Probes.sample(trusted, 100);
    double[] noises =
        search.noises(
            frames,
            frames.stream()
                .map(frame -> Kriging.missing(frame, search.lost))
                .toArray(BitSet[]::new));
    return Math.sqrt(
        meanSquare(Arrays.stream(noises))
            / meanSquare(frames.stream().flatMapToDouble(Arrays::stream)));
  }

  /**
   * Returns a frame's relative changes, or null if too few of its readings are there.
   *
   * @param frame its number among the frames in use
   * @param at where it starts among the voltages
   */
  public double @Nullable [] change(int frame, double[] voltages, int at) {
    double[] change = new double[weights.length];
    double sum = 0;
    for (int row = 0; row < change.length; row++) {
      change[row] = (voltages[at + row] - reference[row]) * weights[row];
      sum += change[row];
    }
    BitSet known = out[frame / search.probes.length];
    if (known.isEmpty() && Double.isFinite(sum)) {
      return change;
    }
    BitSet missing = Kriging.missing(change, known);
    return search.test.canFill(missing) ? filler.get().fill(change, missing) : null;
  }

  /** Returns the white noise that is as unlike a change in a chest as some relative changes are. */
  public double unexplained(double[] change) {
    return search.noises(List.of(change), Kriging.missing(change, new BitSet()))[0];
  }

  /** Returns relative changes with the NaN among them predicted by the model alone. */
  public double[] filled(double[] change) {
    BitSet missing = Kriging.missing(change, new BitSet());
    return missing.isEmpty() ? change : new Kriging(imager.broadCovariance()).fill(change, missing);
  }

  /** Returns the model's covariance and the sound frames', weighted by their number. */
  private double[][] learnCovariance() {
    double[][] covariance = imager.broadCovariance();
    Kriging model = new Kriging(covariance);
    double[][] frames =
        trusted.stream()
            .filter(this::isWhole)
            .map(frame -> model.fill(frame, search.lost))
            .toArray(double[][]::new);
    double[][] own = Dense.gram(frames);
    if (Moments.trace(own) > 0) {
      Moments.add(covariance, own, Moments.trace(covariance) * frames.length / MODEL_FRAMES);
    }
    return covariance;
  }

  private boolean isWhole(double[] frame) {
    return Kriging.missing(frame, search.lost).equals(search.lost);
  }

  private static double[] without(double[] frame, BitSet rows) {
    double[] rest = frame.clone();
    rows.stream().forEach(row -> rest[row] = Double.NaN);
    return rest;
  }

  private static double meanSquare(DoubleStream values) {
    return values.filter(Double::isFinite).map(value -> value * value).average().orElse(0);
  }
}
