package eit.lungs.internal.signal;

/**
 * The frames of a valley, a peak and a valley of the global curve.
 *
 * @param whole whether the recording holds its end
 */
public record Breath(int start, int peak, int end, boolean whole) {
  /** Returns the frames from its start to its end. */
  public int length() {
    return end - start;
  }

  /** Returns the frame at which its expiration ends, or else the one before it did. */
  public int expired() {
    return whole ? end : start;
  }
}
