package eit.io.internal.device;

import eit.fem.Protocol;
import java.nio.ByteBuffer;

/**
 * How one device's file holds its frames, as its header says. Each method that takes bytes gets
 * them in little-endian order, with a frame's worth from the index {@code at} on.
 */
interface Device {
  /**
   * What is known before the first frame.
   *
   * @param format the device's name
   * @param start the offset of the first frame
   * @param frameBytes the length of each
   * @param protocol the rows of a frame, at the file's current
   * @param currentAssumed whether the file does not state that current
   * @param frameRate in Hz, or NaN if it is not stated
   * @param frames as many as are announced, or −1
   */
  record FileHeader(
      String format,
      long start,
      int frameBytes,
      Protocol protocol,
      boolean currentAssumed,
      double frameRate,
      long frames) {}

  FileHeader header();

  /**
   * Writes a frame's voltages from the index {@code to} on. Stops and returns false at the first
   * sign that the bytes are no frame.
   */
  boolean voltages(ByteBuffer bytes, int at, double[] voltages, int to);

  /** Returns the share of a frame's readings that pass a test of its own, or NaN without one. */
  default double soundness(ByteBuffer bytes, int at) {
    return Double.NaN;
  }

  /** Returns the seconds on the device's clock, or NaN if it has none. */
  default double clock(ByteBuffer bytes, int at) {
    return Double.NaN;
  }

  /** Returns after how many seconds the clock starts again from 0. */
  default double clockCycle() {
    return Double.POSITIVE_INFINITY;
  }

  /** Returns the low 16 bits of a counter of frames, or 0 if there is none. */
  default int counter(ByteBuffer bytes, int at) {
    return 0;
  }

  /** Returns the text of a frame's event, or nothing. */
  default String event(ByteBuffer bytes, int at) {
    return "";
  }

  /** Returns what a note is to say of this frame and of all like it, or nothing. */
  default String remark(ByteBuffer bytes, int at) {
    return "";
  }

  /**
   * Returns whether a stored number can be a reading or a missing one. Bytes that are read out of
   * step have any exponent, so few of them can.
   */
  static boolean isReading(double value) {
    double size = Math.abs(value);
    return (size < 1e9 && (size > 1e-12 || size == 0)) || !Double.isFinite(value);
  }

  /** Returns a reading, or NaN for the 0 or the infinity that a device leaves in its place. */
  static double orMissing(double value) {
    return value != 0 && Double.isFinite(value) ? value : Double.NaN;
  }
}
