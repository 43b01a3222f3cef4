package eit.io.internal.device;

import eit.io.internal.Doubles;
import eit.io.internal.Source;
import eit.io.internal.output.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The frames' times, from a steady rate or from a clock that may wrap, jump or fail. */
public final class Timeline {
  /** A step of more than so many usual ones is a gap. */
  private static final double GAP = 1.9;

  /** No step has so many seconds. */
  private static final double LONGEST = 1e9;

  private final double rate;
  private final double @Nullable [] times;

  private Timeline(double rate, double @Nullable [] times) {
    this.rate = rate;
    this.times = times;
  }

  /** Returns the times at a rate in Hz, or NaN for unknown ones. */
  static Timeline steady(double rate) {
    return new Timeline(rate, null);
  }

  /**
   * Returns the times by the clock or, if that does not run, by the stated rate.
   *
   * @param clocks each frame's seconds, or NaN
   * @param cycle after how many seconds the clock starts again
   * @param stated the rate in Hz, or NaN
   */
  static Timeline of(Source source, double[] clocks, double cycle, double stated) {
    double period = period(clocks);
    if (Double.isNaN(period)) {
      return steady(stated);
    }
    Tally tally = new Tally();
    double[] times = new double[clocks.length];
    int known = -1;
    for (int frame = 0; frame < clocks.length; frame++) {
      times[frame] = frame == 0 ? 0 : times[frame - 1] + period;
      if (!Double.isFinite(clocks[frame])) {
        continue;
      }
      if (known >= 0) {
        double step = step(clocks[known], clocks[frame], cycle);
        double due = (frame - known) * period;
        boolean late = step > due + (GAP - 1) * period;
        double next =
            frame + 1 < clocks.length ? step(clocks[known], clocks[frame + 1], cycle) : Double.NaN;
        boolean impossible = !(step > 0 && step < Math.min(cycle, LONGEST));
        boolean stray = (late || impossible) && Math.abs(next - due - period) < period / 2;
        if (stray || impossible) {
          tally.add("the clock is out of step; went by the frame rate", frame);
        } else {
          for (int k = known + 1; k <= frame; k++) {
            times[k] = times[known] + step * (k - known) / (frame - known);
          }
          if (late) {
            String place =
                "before frame " + (frame + 1) + " (" + Numbers.upTo(step - due, 3) + " s)";
            tally.add(
                "time is missing, as frames were lost or the clock was set; kept the gap",
                () -> place);
          }
        }
        if (stray) {
          continue;
        }
      }
      known = frame;
    }
    tally.tell(source);
    Arrays.setAll(times, frame -> Math.rint(times[frame] * 1e9) / 1e9);
    return new Timeline(Math.abs(stated * period - 1) < 1e-3 ? stated : rate(clocks), times);
  }

  OptionalDouble frameRate() {
    return Double.isNaN(rate) ? OptionalDouble.empty() : OptionalDouble.of(rate);
  }

  double time(int frame) {
    return times == null ? frame / rate : times[frame];
  }

  /** Returns the usual frames in a second, less the digits that rounding has left, or NaN. */
  public static double rate(double[] clocks) {
    double period = period(clocks);
    return Double.isNaN(period)
        ? period
        : BigDecimal.valueOf(1 / period).round(new MathContext(9)).doubleValue();
  }

  /** Returns the mean of the usual steps, which a coarse clock rounds up and down, or NaN. */
  private static double period(double[] clocks) {
    Doubles steps = new Doubles();
    for (int frame = 1; frame < clocks.length; frame++) {
      double step = clocks[frame] - clocks[frame - 1];
      if (step > 1e-9 && step < LONGEST) {
        steps.add(step);
      }
    }
    double median = steps.median();
    return DoubleStream.of(steps.toArray())
        .filter(step -> step > median / GAP && step < GAP * median)
        .average()
        .orElse(Double.NaN);
  }

  /** Returns the time between two readings of a clock, the shorter way round. */
  private static double step(double from, double to, double cycle) {
    return Math.abs(to - from) < cycle ? Math.IEEEremainder(to - from, cycle) : to - from;
  }
}
