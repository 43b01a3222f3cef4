package eit.io.internal.device;

import eit.fem.InvalidInputException;
import eit.io.internal.Blocks;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds a file's whole frames from first to last. No device has a checksum and three have no
 * marker, so a loss of bytes shows only in that a frame like the ones before begins out of step.
 */
final class Walk {
  /** Readings of neighbouring frames are alike if they differ by less than this share. */
  private static final double CLOSE = 0.15;

  /** A frame is doubted if its share of like readings is so much below that of the one before. */
  private static final double FALL = 0.1;

  /** A frame out of step needs this share, unless there is none in step. */
  private static final double ALIKE = 0.6;

  /** Its share must also be so much above those of the two frames that are due. */
  private static final double BETTER = 0.2;

  private static final double NO_FRAME = -1;

  private final Blocks file;
  private final Device device;
  private final Visitor visitor;
  private final int length;
  private final long end;
  private final ByteBuffer window;
  private long windowStart;

  // What was read last, and the frame that others are compared with.
  private final double[] values;
  private int missing;
  private final double[] model;
  private double usual = 1;

  // The last frame, which is handed on once the next shows that it lost no bytes.
  private long lastOffset = -1;
  private int lastMissing;
  private boolean pending;
  private boolean doubted;

  /** Takes the whole frames in turn, each with its number of missing readings. */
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
    model = values.clone();
  }

  void run() throws IOException {
    long offset = device.header().start();
    for (; offset + length <= end; offset += length) {
      show(offset);
      double likeness = likeness(offset);
      if (lastOffset >= 0 && likeness < usual - FALL && !isBlank(offset)) {
        offset = inStep(offset);
        likeness = likeness(offset);
      }
      if (offset == device.header().start() + length && likeness != NO_FRAME && pending) {
        requireSoundStart(offset, likeness);
        likeness = likeness(offset);
      }
      handOn();
      if (likeness != NO_FRAME) {
        take(offset, likeness);
      }
    }
    pending &= !doubted || offset == end;
    handOn();
  }

  /** A doubted frame may be damaged, so it becomes the model only if the next is doubted too. */
  private void take(long offset, double likeness) {
    doubted = likeness < usual - FALL && !doubted;
    if (!doubted) {
      System.arraycopy(values, 0, model, 0, values.length);
      usual = likeness;
    }
    lastOffset = offset;
    lastMissing = missing;
    pending = true;
  }

  /** If the first frame lost bytes, no frame shows what the others should be like. */
  private void requireSoundStart(long second, double likeness) {
    if ((end - second) % length != 0 && (likeness < ALIKE || !beginsWell(second))) {
      throw new InvalidInputException(
          "offset %d: its second frame does not follow from the first, and its length is no whole number of frames, as if bytes were lost; copy or export it again",
          second);
    }
  }

  /** Returns where the next frame begins: where it is due, unless another place is much better. */
  private long inStep(long due) {
    double inStep = Math.max(merit(due), merit(due + length));
    double most = inStep == NO_FRAME ? ALIKE / 2 : Math.max(ALIKE, inStep + BETTER);
    long best = due;
    for (long offset = due + 1; offset < due + 2L * length; offset++) {
      double other = merit(offset);
      if (other > most) {
        best = offset;
        most = other;
      }
    }
    if (best == due) {
      return due;
    }
    pending = pending && !doubted && beginsWell(due);
    long earliest = Math.max(pending ? due : lastOffset + 1, windowStart);
    while (best - length >= earliest
        && merit(best - length) > most - FALL
        && beginsAlike(best - length)) {
      best -= length;
    }
    // The end of a damaged frame is in step with the next, but it lacks its own beginning.
    return best < due + length && !beginsAlike(best) ? best + length : best;
  }

  /** A chest may change much while bytes are lost, so a frame's own soundness counts too. */
  private double merit(long offset) {
    double likeness = likeness(offset);
    double soundness = likeness == NO_FRAME ? Double.NaN : device.soundness(window, index(offset));
    return Double.isNaN(soundness) ? likeness : (likeness + soundness) / 2;
  }

  /** Returns whether a frame starts as it should after the last one, which then is whole. */
  private boolean beginsWell(long offset) {
    double step = device.clock(window, index(offset)) - device.clock(window, index(lastOffset));
    if (step == 0 || Double.isNaN(step)) {
      return beginsAlike(offset);
    }
    return (step > 0 ? step : step + device.clockCycle()) < 1 && step > -device.clockCycle();
  }

  private boolean beginsAlike(long offset) {
    Arrays.fill(values, Double.NaN);
    device.voltages(window, index(offset), values, 0);
    return IntStream.range(0, 4).allMatch(row -> isClose(row) || Double.isNaN(model[row]));
  }

  /**
   * Reads the bytes at an offset as a frame, and returns the share of readings like the model's.
   */
  private double likeness(long offset) {
    if (offset + length > end || !device.voltages(window, index(offset), values, 0)) {
      return NO_FRAME;
    }
    int close = 0;
    int gaps = 0;
    for (int row = 0; row < values.length; row++) {
      close += isClose(row) ? 1 : 0;
      gaps += Double.isNaN(values[row]) ? 1 : 0;
    }
    missing = gaps;
    return gaps == values.length ? NO_FRAME : lastOffset < 0 ? 1 : close / (double) values.length;
  }

  private boolean isClose(int row) {
    return Math.abs(values[row] - model[row]) <= CLOSE * Math.abs(model[row]);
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

  /** Moves the window, if need be, to hold a frame with the one before and the three after it. */
  private void show(long offset) throws IOException {
    if (Math.min(end, offset + 4L * length) > windowStart + window.limit()) {
      windowStart = Math.max(0, offset - length);
      file.fill(window, windowStart, (int) Math.min(window.capacity(), end - windowStart));
    }
  }

  private int index(long offset) {
    return (int) (offset - windowStart);
  }
}
