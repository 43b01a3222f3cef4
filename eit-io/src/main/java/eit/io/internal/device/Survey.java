package eit.io.internal.device;

import eit.fem.InvalidInputException;
import eit.io.internal.Blocks;
import eit.io.internal.Doubles;
import eit.io.internal.Source;
import eit.io.internal.device.Recording.Event;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Where a file's whole frames lie, with their clocks and events. Tells the user of any damage. */
final class Survey {
  /** The offset of frames that are damaged. */
  static final long DAMAGED = -1;

  /** For the first frame of each run its offset. The others follow without a gap. */
  final NavigableMap<Integer, Long> runs = new TreeMap<>();

  /** Each frame's seconds on the device's clock, or NaN. */
  final Doubles clocks = new Doubles();

  final List<Event> events = new ArrayList<>();

  private final Device device;
  private final int length;
  private final Tally tally = new Tally();
  private long due;
  private String lastEvent = "";
  private int lastCounter;
  private boolean counting;

  Survey(Source source, Blocks file, Device device) throws IOException {
    this.device = device;
    Device.FileHeader header = device.header();
    length = header.frameBytes();
    due = header.start();
    new Walk(file, device, this::frame).run();
    long rest = file.size() - due;
    if (runs.isEmpty()) {
      throw new InvalidInputException(
          "offset %d: no whole frame of a %s, which has %d bytes, is in the %d from there on; copy or export it again",
          due, header.format(), length, rest);
    }
    tally.tell(source);
    if (rest > 0) {
      source.note(
          "offset "
              + due
              + ": its last "
              + rest
              + " bytes are "
              + (rest < length ? "a frame that is cut short" : "no frames")
              + "; took the "
              + clocks.size()
              + " frames before them");
    }
    if (header.frames() >= 0 && header.frames() != clocks.size()) {
      source.note(
          (device instanceof GoeMf ? "its .prl file" : "its header")
              + " announces "
              + header.frames()
              + " frames; took the "
              + clocks.size()
              + " that it has");
    }
  }

  private void frame(ByteBuffer bytes, int at, long offset, int missing) {
    boolean follows = offset == due && !runs.isEmpty();
    if (offset != due) {
      damage(offset);
    }
    int frame = clocks.size();
    if (!follows) {
      runs.put(frame, offset);
    }
    due = offset + length;
    clocks.add(device.clock(bytes, at));
    if (missing > 0) {
      tally.add("some readings are 0 or no numbers; took those as missing", frame);
    }
    String remark = device.remark(bytes, at);
    if (!remark.isEmpty()) {
      tally.add(remark, frame);
    }
    String event = device.event(bytes, at);
    if (!event.isEmpty() && !event.equals(lastEvent)) {
      events.add(new Event(frame, event));
    }
    lastEvent = event;
    int counter = device.counter(bytes, at);
    boolean next = (char) (counter - lastCounter) == 1;
    if (follows && counting && !next) {
      tally.add("the device's counter of frames jumps; went by its clock", frame);
    }
    counting = follows && next;
    lastCounter = counter;
  }

  /** Keeps the place of as many frames as would fill the bytes up to an offset. */
  private void damage(long offset) {
    int first = clocks.size();
    int count = (int) ((offset - due + length - 1) / length);
    runs.put(first, DAMAGED);
    for (int k = 0; k < count; k++) {
      clocks.add(Double.NaN);
    }
    long from = due;
    tally.add(
        "the bytes there are no whole frames; took those as missing",
        () ->
            "offset "
                + from
                + " (frame"
                + (count > 1 ? "s " + (first + 1) + "-" : " ")
                + (first + count)
                + ")");
  }
}
