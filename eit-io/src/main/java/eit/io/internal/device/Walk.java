package eit.io.internal.device;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds a file's whole frames from first to last. No device has a checksum and two have no marker,
 * so a loss of bytes shows only in that a frame like the last one begins out of step.
 */
final class Walk {
  /** Readings of neighbouring frames are alike if they differ by less than this share. */
  private static final double CLOSE = 0.15;

  /** If the share of like readings falls by this much, a better place for the frame is sought. */
  private static final double FALL = 0.1;

  /** A frame out of step must have this share of like readings. */
  private static final double ALIKE = 0.7;

  private static final double NO_FRAME = -1;

  private final Blocks file;
  private final Device device;
  private final Visitor visitor;
  private final int length;
  private final long end;
  private final ByteBuffer window;
  private long windowStart;
  private double[] values;
  private int missing;

  // The last frame, which is handed on once the next shows that it lost no bytes.
  private double[] last;
  private long lastOffset = -1;
  private int lastMissing;
  private boolean pending;

  /** Takes the whole frames in turn. */
  interface Visitor {
    void frame(ByteBuffer bytes, int at, long offset, int missing);
  }

  Walk(Blocks file, Device device, Visitor visitor) throws IOException {
    this.file = file;
    this.device = device;
    this.visitor = visitor;
    length = device.header().frameBytes();
    end = file.size();
    window = ByteBuffer.allocateDirect(1 << 18).limit(0);
    values = new double[device.header().protocol().size()];
    last = values.clone();
  }

  void run() throws IOException {
    double usual = 1;
    for (long offset = device.header().start(); offset + length <= end; offset += length) {
      show(offset);
      double likeness = likeness(offset);
      if (lastOffset >= 0 && likeness < usual - FALL && !isBlank(offset)) {
        offset = inStep(offset, likeness);
        likeness = likeness(offset);
      }
      handOn();
      if (likeness != NO_FRAME) {
        double[] spare = last;
        last = values;
        values = spare;
        lastOffset = offset;
        lastMissing = missing;
        pending = true;
        usual = likeness;
      }
    }
    handOn();
  }

  /** Returns where the next frame begins: where it is due, unless another place is much better. */
  private long inStep(long due, double likeness) {
    long best = due;
    double most = Math.max(ALIKE, likeness + FALL);
    for (long offset = due + 1; offset < due + length && offset + length <= end; offset++) {
      double other = likeness(offset);
      if (other > most) {
        best = offset;
        most = other;
      }
    }
    if (best != due && pending && !beginsWell(due)) {
      pending = false;
      return likeness(best - length) > most - FALL / 2 ? best - length : best;
    }
    return best;
  }

  /** Returns whether a damaged frame starts as it should, so that the one before it is whole. */
  private boolean beginsWell(long offset) {
    double step = device.clock(window, index(offset)) - device.clock(window, index(lastOffset));
    if (!Double.isNaN(step)) {
      return step > 0 && step < 1;
    }
    Arrays.fill(values, Double.NaN);
    device.voltages(window, index(offset), values, 0);
    return IntStream.range(0, 4).allMatch(this::isClose);
  }

  /** Reads the bytes at an offset as a frame, and returns the share of readings like the last's. */
  private double likeness(long offset) {
    if (!device.voltages(window, index(offset), values, 0)) {
      return NO_FRAME;
    }
    int close = 0;
    missing = 0;
    for (int row = 0; row < values.length; row++) {
      close += isClose(row) ? 1 : 0;
      missing += Double.isNaN(values[row]) ? 1 : 0;
    }
    return missing == values.length
        ? NO_FRAME
        : lastOffset < 0 ? 1 : close / (double) values.length;
  }

  private boolean isClose(int row) {
    return Math.abs(values[row] - last[row]) <= CLOSE * Math.abs(last[row]);
  }

  /** Returns whether one number fills a frame, so that no other begins within it. */
  private boolean isBlank(long offset) {
    int at = index(offset);
    return window.slice(at, length - 8).equals(window.slice(at + 8, length - 8));
  }

  private void handOn() {
    if (pending) {
      visitor.frame(window, index(lastOffset), lastOffset, lastMissing);
    }
    pending = false;
  }

  /** Moves the window, if need be, to hold a frame with the one before and the one after it. */
  private void show(long offset) throws IOException {
    if (Math.min(end, offset + 2L * length) > windowStart + window.limit()) {
      windowStart = Math.max(0, offset - length);
      file.fill(window, windowStart, (int) Math.min(window.capacity(), end - windowStart));
    }
  }

  private int index(long offset) {
    return (int) (offset - windowStart);
  }
}
