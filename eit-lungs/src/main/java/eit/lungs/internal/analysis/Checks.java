package eit.lungs.internal.analysis;

import eit.fem.Mesh;
import eit.inverse.tomography.Doubt;
import eit.inverse.tomography.internal.misfit.Robust;
import eit.io.internal.output.Numbers;
import eit.io.internal.result.Summary;
import eit.lungs.internal.imaging.Chest;
import eit.lungs.internal.imaging.Wiring;
import eit.lungs.internal.measures.Delay;
import eit.lungs.internal.screening.Stretch;
import eit.lungs.internal.signal.Breath;
import eit.lungs.internal.signal.Rates;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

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
  private static final double LIKENESS = 0.7;

  /** Air changes the readings beside the drive little, so not nine in ten change by this much. */
  private static final double ALL_CHANGED = 0.25;

  /** An injury leaves less than this of each reading unexplained, and a moved belt more. */
  private static final double UNEXPLAINED = 0.15;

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
    boolean faint = step.distribution().sum() < FAINT * step.tidal().length;
    boolean alone =
        Double.isNaN(step.heartRate()) && step.distribution().wrongSign() > WRONG_SIGN / 2;
    if ((faint || alone) && Rates.couldBeHeart(step.breathingRate() / 60)) {
      doubt(
          name,
          "heartbeat",
          "The swings are like a heartbeat in rate and look, and may be no breaths. Check that the subject was breathing in the part chosen with --from and --to.");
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
      finding(
          name,
          Numbers.upTo(
                  trace.stretches().stream()
                      .filter(s -> !s.isTrusted())
                      .mapToDouble(
                          s -> trace.time()[s.to() - 1] - trace.time()[s.from()] + 1 / trace.rate())
                      .sum(),
                  3)
              + " s cannot be trusted.");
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
  void reference(String name, double[] reference, Wiring wiring) {
    List<Integer> swapped = wiring.swapped(reference);
    if (!swapped.isEmpty()) {
      doubt(
          name,
          "protocol",
          "The cables of electrodes "
              + (swapped.get(0) + 1)
              + " and "
              + (swapped.get(1) + 1)
              + " seem to be swapped. Check the order of the cables around the chest.");
    } else if (wiring.likeness(reference) < LIKENESS) {
      doubt(
          name,
          "protocol",
          "The voltages are not like those of a belt under this protocol. Check the protocol and the order of the electrodes; the recording must hold voltages, not their changes.");
    }
  }

  /**
   * Checks that a recording's changes are more than noise, or so regular that the noise averages
   * out.
   */
  void noise(Trace trace, double roughness) {
    double[] lengths = trace.breaths().stream().mapToDouble(Breath::length).toArray();
    boolean regular =
        lengths.length >= 50
            && Robust.quantile(lengths, 0.85) <= 1.3 * Robust.quantile(lengths, 0.15);
    if (roughness > ROUGHNESS && !regular) {
      doubt(
          trace.name(),
          "noise",
          "The readings change more like noise than like a chest. Check the contacts and the protocol, and that the belt was on a breathing subject.");
    }
  }

  /**
   * Checks a recording's change from the first.
   *
   * @param logRatios of the readings
   * @param unexplained the white noise that is as unlike a change in a chest
   */
  void level(String name, double[] logRatios, double unexplained) {
    if (!(Robust.quantile(logRatios, 0.1) < ALL_CHANGED && unexplained < UNEXPLAINED)) {
      doubt(
          name,
          "level",
          "Its readings differ from the first recording's as if the chest, the belt's place or the gain were another, so their end-expiratory levels cannot be compared. Run it alone.");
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
    double mean =
        60
            * trace.rate()
            / step.spans().get(0).breaths().stream()
                .mapToInt(Breath::length)
                .average()
                .orElse(Double.NaN);
    if (Math.abs(mean / rate - 1) > 0.25) {
      finding(
          step.name(),
          "The breathing is uneven, and its mean rate is " + Numbers.upTo(mean, 3) + " a minute.");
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

  private void doubt(String name, String kind, String message) {
    doubts.add(new Doubt(kind, several ? name + ": " + message : message));
  }

  private void finding(String name, String sentence) {
    findings.add(several ? name + ": " + sentence : sentence);
  }
}
