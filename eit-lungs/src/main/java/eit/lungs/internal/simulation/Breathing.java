package eit.lungs.internal.simulation;

import eit.fem.internal.dense.Dense;
import eit.inverse.internal.Vectors;
import eit.io.internal.device.GetWriter;
import eit.io.internal.output.WholeFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A seeded recording of a {@link Thorax}: breaths and heartbeats of uneven size and length, through
 * an instrument with gains, noise and perhaps failing electrodes. Voltages between the solved
 * states are interpolated, to second order in the inflation.
 */
public final class Breathing {
  /** The late lung's time constant, as a share of a breath. */
  private static final double LATENESS = 0.06;

  private static final double INSPIRATION = 0.38;

  /** An electrode, from 0, that has a poor contact between two times in s. */
  public record Failure(int electrode, double from, double to) {}

  private final Thorax thorax;
  private final long seed;
  private final double breathsAMinute;
  private final double beatsAMinute;
  private final Map<Double, double[][]> solved = new HashMap<>();

  /** Draws the rates for a chest. */
  public Breathing(Thorax thorax, long seed) {
    this.thorax = thorax;
    this.seed = seed;
    Draw draw = new Draw(seed, 1);
    breathsAMinute = draw.between(11, 22);
    beatsAMinute = draw.between(60, 110);
  }

  public double breathsAMinute() {
    return breathsAMinute;
  }

  public double beatsAMinute() {
    return beatsAMinute;
  }

  /**
   * Writes a Goe-MF II file, whose name ends in .get, and its .prl.
   *
   * @param peeps that of each step in cmH₂O; the steps are equally long
   */
  public void write(
      Path file, double seconds, double rate, double[] peeps, List<Failure> failures) {
    StringBuilder parameters = new StringBuilder();
    WholeFile.write(file, out -> parameters.append(record(out, seconds, rate, peeps, failures)));
    WholeFile.writeText(
        Path.of(file.toString().replaceFirst("...$", "prl")), out -> out.append(parameters));
  }

  /** Writes the frames, and returns the text of the .prl. */
  private String record(
      OutputStream out, double seconds, double rate, double[] peeps, List<Failure> failures)
      throws IOException {
    Instrument instrument = new Instrument(seed, failures);
    Draw draw = new Draw(seed, 2);
    GetWriter file = new GetWriter(out, Thorax.PROTOCOL);
    List<double[][]> steps =
        Arrays.stream(peeps).mapToObj(peep -> solved.computeIfAbsent(peep, this::terms)).toList();
    double phase = 0.6;
    double pace = 1;
    double depth = 1;
    double beat = 0;
    double pulse = 0;
    double late = inflation(phase);
    double[][] terms = steps.get(0);
    double[][] before = terms;
    for (long frame = 0, frames = Math.round(seconds * rate); frame < frames; frame++) {
      if (phase >= 1) {
        phase--;
        pace = 1 + draw.normal(0.03);
        depth = 1 + draw.normal(0.04);
        before = terms;
        terms = steps.get((int) (frame * peeps.length / frames));
      }
      double level = depth * inflation(phase);
      late += (level - late) * (1 - Math.exp(-breathsAMinute / 60 / rate / LATENESS));
      double systole = Math.pow(Math.sin(Math.PI * beat), 4);
      double[] by = {1, level, level * (1 - level), late - level, systole};
      // A new PEEP takes hold over one inspiration.
      double settled = Math.min(1, phase / INSPIRATION);
      double[] voltages = Vectors.times(settled, Dense.transposeTimes(terms, by));
      Dense.addScaled(voltages, 1 - settled, Dense.transposeTimes(before, by));
      file.write(instrument.read(voltages, frame / rate));
      phase += pace * breathsAMinute / 60 / rate;
      // The pulse wanders by 3% over about half a minute.
      pulse += -pulse / (30 * rate) + draw.normal(0.03 * Math.sqrt(2 / (30 * rate)));
      beat += (1 + pulse) * beatsAMinute / 60 / rate;
    }
    return file.prl(rate);
  }

  /** Returns a breath's inflation at a phase from 0 to 1: a smooth rise, then a passive fall. */
  private static double inflation(double phase) {
    if (phase < INSPIRATION) {
      return Math.pow(Math.sin(Math.PI / 2 * phase / INSPIRATION), 2);
    }
    double t = 9 * (phase - INSPIRATION) / (1 - INSPIRATION);
    return (1 + t) * Math.exp(-t);
  }

  /** Returns the voltages at rest, and what inflation, its curvature, lateness and systole add. */
  private double[][] terms(double peep) {
    double[] rest = thorax.voltages(peep, 0, 0, 0);
    double[] full = Vectors.minus(thorax.voltages(peep, 1, 1, 0), rest);
    double[] half = Vectors.minus(thorax.voltages(peep, 0.5, 0.5, 0), rest);
    double[] ahead = Vectors.minus(thorax.voltages(peep, 0.5, 0.75, 0), rest);
    return new double[][] {
      rest,
      full,
      Vectors.times(4, Vectors.plus(half, -0.5, full)),
      Vectors.times(4, Vectors.minus(ahead, half)),
      Vectors.minus(thorax.voltages(peep, 0, 0, 1), rest)
    };
  }
}
