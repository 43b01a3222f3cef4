package eit.lungs.internal.analysis;

import eit.fem.Mesh;
import eit.inverse.tomography.Doubt;
import eit.inverse.tomography.internal.misfit.Robust;
import eit.io.internal.output.Numbers;
import eit.io.internal.result.Summary;
import eit.lungs.internal.imaging.Chest;
import eit.lungs.internal.measures.Delay;
import eit.lungs.internal.screening.Stretch;
import eit.lungs.internal.signal.Rates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;

/** The doubts about a result, and the remarks that are no doubts. */
final class Checks {
  /** Sound recordings have up to an eighth of their tidal image of the wrong sign. */
  private static final double WRONG_SIGN = 25;

  /**
   * A heartbeat changes the mean pixel by less than this, and a quiet breath by three times more.
   */
  private static final double FAINT = 0.006;

  /** Rates a minute that neither breathing nor the usual oscillator has. */
  private static final double SLOWEST = 3;

  private static final double FASTEST_UNAIDED = 130;
  private static final double SLOWEST_OSCILLATOR = 240;

  /** White noise has a roughness of 1, and the noisiest real chest that we know half of that. */
  private static final double ROUGHNESS = 0.7;

  private static final double UNTRUSTED_SHARE = 1 / 3.0;

  /** The least correlation of ln |U| with the model's. Real chests have 0.8 and more. */
  private static final double LIKENESS = 0.5;

  /** A chest's readings do not differ by this factor between two recordings. */
  private static final double LEVEL_FACTOR = 2.5;

  final List<Doubt> doubts = new ArrayList<>();
  final List<String> findings = new ArrayList<>();
  private final boolean several;

  Checks(boolean several) {
    this.several = several;
  }

  /** Checks a recording by its mean breath. */
  void recording(Step step, int electrodes) {
    Trace trace = step.spans().get(0).trace();
    String name = step.name();
    rates(step, trace);
    if (step.breaths() == 0) {
      doubt(
          name,
          "breaths",
          "No breath that can be trusted was found, so there is no tidal image. Check that the belt was on a breathing subject, and the part chosen with --from and --to.");
    } else if (!trace.breaths().get(0).whole()) {
      doubt(
          name,
          "breaths",
          "No breath is whole, so the tidal image is that of one inspiration, and the rate is a guess. Give a longer recording.");
    }
    if (step.distribution().sum() < FAINT * step.tidal().length
        && Rates.couldBeHeart(step.breathingRate() / 60)) {
      doubt(
          name,
          "heartbeat",
          "The swings are as faint and as fast as a heartbeat, and may be no breaths. Check that the subject was breathing in the part chosen with --from and --to.");
    }
    if (step.distribution().wrongSign() > WRONG_SIGN) {
      doubt(
          name,
          "wrong-sign",
          Numbers.upTo(step.distribution().wrongSign(), 2)
              + "% of the tidal image has the wrong sign. The swings may be the heartbeat or movement, the belt may lie over the belly, or its cables may be out of order. Check the curve and the belt.");
    }
    int frames = trace.time().length;
    double untrusted = frames(trace, stretch -> !stretch.isTrusted()) / frames;
    if (untrusted > UNTRUSTED_SHARE) {
      doubt(
          name,
          "untrusted",
          Numbers.upTo(100 * untrusted, 2)
              + "% of the recording cannot be trusted. Check the belt and the cables, or choose a quiet part with --from and --to.");
    }
    if (frames(trace, stretch -> 8 * stretch.electrodes().size() >= electrodes) > frames / 2.0) {
      doubt(
          name,
          "electrodes",
          "An eighth of the electrodes or more fail for most of the recording, so the shares may be 5 points off. Wet or replace them.");
    }
    List<Integer> failed =
        trace.stretches().stream()
            .filter(Stretch::isTrusted)
            .flatMap(s -> s.electrodes().stream())
            .distinct()
            .sorted()
            .map(l -> l + 1)
            .toList();
    if (!failed.isEmpty()) {
      finding(
          name,
          (failed.size() == 1 ? "Electrode " : "Electrodes ")
              + failed.stream().map(String::valueOf).collect(Collectors.joining(", "))
              + " failed for "
              + Numbers.upTo(frames(trace, Stretch::isTrusted) / trace.rate(), 3)
              + " s; those readings were predicted from the others."
              + (frames(trace, Stretch::isTrusted) > 0.9 * frames
                  ? " With so few sound frames to learn from, the shares may be 3 points off."
                  : ""));
    }
    if (untrusted > 0) {
      finding(name, Numbers.upTo(untrusted * frames / trace.rate(), 3) + " s cannot be trusted.");
    }
    if (step.breaths() < trace.breaths().size()) {
      finding(
          name,
          "Left out "
              + (trace.breaths().size() - step.breaths())
              + " of "
              + Summary.count(trace.breaths().size(), "breath")
              + ", for a fault or a jump of the level.");
    }
  }

  /** Checks that a recording's mean voltages are like the model's. */
  void reference(String name, double[] reference, double[] model) {
    int[] known =
        IntStream.range(0, model.length)
            .filter(row -> Math.abs(reference[row] * model[row]) > 0)
            .toArray();
    if (known.length > 2
        && new PearsonsCorrelation().correlation(logs(reference, known), logs(model, known))
            < LIKENESS) {
      doubt(
          name,
          "protocol",
          "The voltages are not like those of a belt under this protocol. Check the protocol and the order of the electrodes; the recording must hold voltages, not their changes.");
    }
  }

  /** Checks that a recording's changes are more than noise. */
  void noise(String name, double roughness) {
    if (roughness > ROUGHNESS) {
      doubt(
          name,
          "noise",
          "The readings change more like noise than like a chest. Check the contacts and the protocol, and that the belt was on a breathing subject.");
    }
  }

  /** Checks the logarithms of a recording's readings over the first recording's. */
  void level(String name, double[] logRatios) {
    if (!(Robust.median(logRatios) < Math.log(LEVEL_FACTOR))) {
      doubt(
          name,
          "level",
          "Its readings are too far from the first recording's to come from the same chest, belt and gain, so their end-expiratory levels cannot be compared. Run it alone.");
    }
  }

  /** Checks a step of a PEEP trial. */
  void step(Step step) {
    if (step.breaths() == 0) {
      doubts.add(
          new Doubt(
              "breaths",
              step.name()
                  + " holds no whole breath that can be trusted, and takes no part in the trial. Check its times."));
    }
  }

  /** Remarks on a mesh whose first electrode was not at the front. */
  void belt(Mesh mesh) {
    int turns = Math.abs(Chest.quarterTurns(mesh));
    if (turns > 0) {
      findings.add(
          "Turned the mesh by "
              + 90 * turns
              + "°, to have electrode 1 at the front; check the sides in the picture.");
    }
  }

  private void rates(Step step, Trace trace) {
    double rate = step.breathingRate();
    String stated =
        Numbers.upTo(trace.rate(), 4) + (trace.rate() == 1 ? " frame" : " frames") + " a second";
    if (trace.isRateAssumed()) {
      doubt(
          step.name(),
          "frame-rate",
          "Nothing states the frame rate, so times and rates rest on the device's usual "
              + stated
              + "; the images do not. Give it with --frame-rate.");
    } else if (rate < SLOWEST || (rate > FASTEST_UNAIDED && rate < SLOWEST_OSCILLATOR)) {
      doubt(
          step.name(),
          "frame-rate",
          "At "
              + stated
              + " there are "
              + Numbers.upTo(rate, 3)
              + " breaths a minute, which is unlikely. If that rate is wrong, give the right one with --frame-rate.");
    }
    if (Double.isNaN(step.heartRate())) {
      finding(
          step.name(),
          Rates.canShowHeart(trace.time().length, trace.rate())
              ? "No heartbeat stands out in the spectrum, so none was taken out."
              : "The recording is too short or too slow to show the heartbeat, so it stays in the curves.");
    }
    if (step.breaths() > 0 && Double.isNaN(Delay.deviation(step.delays()))) {
      finding(
          step.name(),
          "An inspiration has too few frames to time its delays, and its peak may lie between two.");
    }
  }

  /** Returns the number of frames in some of the stretches. */
  private static double frames(Trace trace, Predicate<Stretch> chosen) {
    BitSet frames = new BitSet();
    trace.stretches().stream().filter(chosen).forEach(s -> frames.set(s.from(), s.to()));
    return frames.cardinality();
  }

  private static double[] logs(double[] voltages, int[] rows) {
    double floor = 0.1 * Robust.median(voltages);
    return Arrays.stream(rows)
        .mapToDouble(row -> Math.log(floor + Math.abs(voltages[row])))
        .toArray();
  }

  private void doubt(String name, String kind, String message) {
    doubts.add(new Doubt(kind, several ? name + ": " + message : message));
  }

  private void finding(String name, String sentence) {
    findings.add(several ? name + ": " + sentence : sentence);
  }
}
