package eit.lungs.internal.signal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds the breaths of a global curve: one peak for each time that it is above its moving mean, and
 * one valley for each time below. Swings under a quarter of the median are then merged away.
 */
public final class BreathDetection {
  private static final double LEAST_SHARE = 0.25;

  /** A valley at an end of the recording counts if it is this deep, beside the breath's other. */
  private static final double DEEP_ENOUGH = 0.85;

  private BreathDetection() {}

  /**
   * Returns the breaths in order. One without its end is there only if there is no other.
   *
   * @param period the usual frames in a breath
   * @param least the smallest swing that can be a breath
   */
  public static List<Breath> find(double[] curve, double period, double least) {
    List<Integer> turns =
        turns(curve, (int) Math.max(2, Math.min(curve.length, Math.rint(period))));
    turns = merged(turns, curve, least);
    turns = merged(turns, curve, LEAST_SHARE * medianSwing(turns, curve));
    List<Breath> breaths = new ArrayList<>();
    for (int i = 0; i + 2 < turns.size(); i++) {
      int start = turns.get(i);
      int peak = turns.get(i + 1);
      int end = turns.get(i + 2);
      double rise = curve[peak] - curve[start];
      double fall = curve[peak] - curve[end];
      if (rise > 0 && (i > 0 || rise >= DEEP_ENOUGH * fall)) {
        breaths.add(
            new Breath(start, peak, end, i + 3 < turns.size() || fall >= DEEP_ENOUGH * rise));
      }
    }
    List<Breath> whole = breaths.stream().filter(Breath::whole).toList();
    return whole.isEmpty() ? breaths : whole;
  }

  /** Returns the extreme frame of each run on one side of the mean over two periods. */
  private static List<Integer> turns(double[] curve, int period) {
    double[] sums = new double[curve.length + 1];
    for (int i = 0; i < curve.length; i++) {
      sums[i + 1] = sums[i] + curve[i];
    }
    List<Integer> turns = new ArrayList<>();
    int side = 0;
    for (int i = 0; i < curve.length; i++) {
      int from = Math.max(0, i - period);
      int to = Math.min(curve.length, i + period + 1);
      int now = curve[i] > (sums[to] - sums[from]) / (to - from) ? 1 : -1;
      if (now != side) {
        turns.add(i);
      } else if (side * (curve[i] - curve[turns.get(turns.size() - 1)]) > 0) {
        turns.set(turns.size() - 1, i);
      }
      side = now;
    }
    return turns;
  }

  /** Returns the turns that are at least so far from the one before and the one after. */
  private static List<Integer> merged(List<Integer> turns, double[] curve, double least) {
    List<Integer> kept = new ArrayList<>();
    int low = turns.isEmpty() ? 0 : turns.get(0);
    int high = low;
    int direction = 0;
    for (int turn : turns) {
      low = curve[turn] < curve[low] ? turn : low;
      high = curve[turn] > curve[high] ? turn : high;
      if (direction <= 0 && curve[turn] - curve[low] > least) {
        kept.add(low);
        high = turn;
        direction = 1;
      } else if (direction >= 0 && curve[high] - curve[turn] > least) {
        kept.add(high);
        low = turn;
        direction = -1;
      }
    }
    if (direction != 0) {
      kept.add(direction > 0 ? high : low);
    }
    return kept;
  }

  /**
   * Returns the median swing, with each weighted by its length and the root of its size. So neither
   * the ripples of a long pause nor a few deep breaths decide it.
   */
  private static double medianSwing(List<Integer> turns, double[] curve) {
    IntToDoubleFunction size = i -> Math.abs(curve[turns.get(i)] - curve[turns.get(i - 1)]);
    IntToDoubleFunction weight =
        i -> (turns.get(i) - turns.get(i - 1)) * Math.sqrt(size.applyAsDouble(i));
    double rest = IntStream.range(1, turns.size()).mapToDouble(weight).sum() / 2;
    for (int i :
        IntStream.range(1, turns.size())
            .boxed()
            .sorted(Comparator.comparingDouble(size::applyAsDouble))
            .toList()) {
      rest -= weight.applyAsDouble(i);
      if (rest <= 0) {
        return size.applyAsDouble(i);
      }
    }
    return 0;
  }
}
