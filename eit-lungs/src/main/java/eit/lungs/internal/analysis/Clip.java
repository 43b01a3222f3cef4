package eit.lungs.internal.analysis;

import eit.fem.InvalidInputException;
import eit.fem.Protocol;
import eit.io.internal.Options;
import eit.io.internal.Source;
import eit.io.internal.data.Rows;
import eit.io.internal.device.Recording;
import eit.io.internal.output.Numbers;
import eit.lungs.internal.screening.Probes;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The part of a recording that is in use.
 *
 * @param rate in Hz
 * @param rateAssumed whether nothing states it, and it is the device's usual one
 */
record Clip(
    Path file, Recording recording, int first, int frames, double rate, boolean rateAssumed) {
  private static final int LEAST_FRAMES = 5;

  static Recording open(Path file, Choices choices) {
    Recording stored = Recording.open(file, choices.reader, choices.meshWithElectrodes());
    return EvenFrames.of(SteadyReadings.of(stored, new Source(file, Options.of(choices.reader))));
  }

  static Clip of(Path file, Recording recording, Choices choices) {
    double rate = recording.frameRate().orElseGet(() -> usualRate(recording));
    Clip whole =
        new Clip(file, recording, 0, recording.frames(), rate, recording.frameRate().isEmpty());
    int first = 0;
    int end = whole.frames;
    while (first < end && whole.time(first) < choices.from - 1e-9) {
      first++;
    }
    while (end > first && whole.time(end - 1) > choices.to + 1e-9) {
      end--;
    }
    if (end - first < LEAST_FRAMES) {
      throw new InvalidInputException(
          end - first == whole.frames
              ? "it has only %d frames, over %s s; give a recording of at least one breath"
              : "only %d of its frames lie between --from and --to; choose a part of its %s s",
          end - first,
          Numbers.upTo(whole.time(whole.frames - 1), 4));
    }
    return new Clip(file, recording, first, end - first, rate, whole.rateAssumed);
  }

  /** Returns the seconds since the recording's start of a frame in use. */
  double time(int frame) {
    double stated = recording.time(first + frame);
    return Double.isNaN(stated) ? (first + frame) / rate : stated;
  }

  Probes probes() {
    return new Probes(recording, first, frames, rate);
  }

  /** Returns the first drive's current, by which recordings of one protocol may differ. */
  double current() {
    return Arrays.stream(Rows.currents(recording.protocol(), 0)).map(Math::abs).sum();
  }

  /** Returns whether another recording has the same rows, whatever its current. */
  boolean hasRowsOf(Clip other) {
    Protocol own = recording.protocol();
    Protocol others = other.recording.protocol();
    int count = own.electrodeCount();
    double factor = current() / other.current();
    double tolerance = 0.01 * current();
    return own.size() == others.size()
        && count == others.electrodeCount()
        && IntStream.range(0, own.size() * count)
            .allMatch(
                i ->
                    own.weight(i / count, i % count) == others.weight(i / count, i % count)
                        && Math.abs(
                                own.current(i / count, i % count)
                                    - factor * others.current(i / count, i % count))
                            <= tolerance);
  }

  private static double usualRate(Recording recording) {
    if (recording.format().startsWith("Goe-MF")) {
      return recording.protocol().size() < 208 ? 44 : 13;
    } else if (recording.format().startsWith("Sheffield")) {
      return 1;
    }
    throw new InvalidInputException(
        "it does not say how fast its frames came; give the frames in a second with --frame-rate");
  }
}
