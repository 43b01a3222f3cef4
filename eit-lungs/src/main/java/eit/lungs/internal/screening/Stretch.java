package eit.lungs.internal.screening;

import java.util.List;

/**
 * Frames with a fault.
 *
 * @param from the first, counted from 0 among the frames in use
 * @param to the one after the last
 * @param electrodes those whose readings were predicted from the others', counted from 0
 */
public record Stretch(int from, int to, Kind kind, List<Integer> electrodes) {
  /** What is wrong. */
  public enum Kind {
    /** A few electrodes failed, and the rest suffice. */
    ELECTRODE,
    /** Too many readings are missing. */
    MISSING,
    /** The readings fit no change in a chest, as in a cough or when the belt is moved. */
    DISTURBANCE,
    /** The clock jumps. */
    GAP
  }

  /** Returns whether breaths in it count. */
  public boolean isTrusted() {
    return kind == Kind.ELECTRODE;
  }
}
