package eit.io.internal.device;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import eit.fem.ElectrodeData;
import eit.fem.InvalidInputException;
import eit.fem.Protocol;
import eit.io.Frame;
import eit.io.internal.Doubles;
import eit.io.internal.Source;
import eit.io.internal.text.Text;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;

/** Frames that can only be read in turn, copied to a temporary file that goes when it is closed. */
public final class Spool implements Recording {
  private final Source source;
  private final String format;
  private final ElectrodeData first;
  private final Blocks file;
  private final int frames;
  private final Timeline timeline;

  private Spool(Source source, String format, Iterator<Frame> all, FileChannel channel)
      throws IOException {
    this.source = source;
    this.format = format;
    file = new Blocks(channel);
    Frame frame = all.next();
    first = electrodeData(frame);
    int length = 8 * first.protocol().size();
    ByteBuffer bytes =
        ByteBuffer.allocateDirect(Math.max(1 << 18, length)).order(ByteOrder.LITTLE_ENDIAN);
    Doubles clocks = new Doubles();
    for (; frame != null; frame = all.hasNext() ? all.next() : null) {
      ElectrodeData data = electrodeData(frame);
      if (!data.protocol().equals(first.protocol())) {
        throw new InvalidInputException(
            "the frame %s has other currents or electrodes than the first; choose frames of one protocol with --frames",
            Text.quoted(frame.name()));
      }
      if (bytes.remaining() < length) {
        flush(bytes, channel);
      }
      bytes.asDoubleBuffer().put(data.voltages());
      bytes.position(bytes.position() + length);
      clocks.add(Double.NaN);
    }
    flush(bytes, channel);
    frames = clocks.size();
    timeline = Timeline.of(source, clocks.toArray(), Double.POSITIVE_INFINITY, Double.NaN);
  }

  /** Copies at least one frame. Refusals leave naming the file to the caller. */
  public static Spool of(Source source, String format, Iterator<Frame> frames) throws IOException {
    FileChannel channel;
    try {
      channel =
          FileChannel.open(Files.createTempFile("eit-", ".frames"), READ, WRITE, DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw noRoom();
    }
    try {
      return new Spool(source, format, frames, channel);
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  @Override
  public String format() {
    return format;
  }

  @Override
  public Protocol protocol() {
    return first.protocol();
  }

  @Override
  public boolean currentAssumed() {
    return first.currentAssumed();
  }

  @Override
  public int frames() {
    return frames;
  }

  @Override
  public OptionalDouble frameRate() {
    return timeline.frameRate();
  }

  @Override
  public double time(int frame) {
    return timeline.time(Objects.checkIndex(frame, frames));
  }

  @Override
  public void read(int first, int count, double[] voltages) {
    Objects.checkFromIndexSize(first, count, frames);
    int rows = protocol().size();
    source.read(
        () -> {
          file.records(
              8L * rows * first,
              8 * rows,
              count,
              (bytes, at, k) -> bytes.asDoubleBuffer().get(at / 8, voltages, k * rows, rows));
          return voltages;
        });
  }

  @Override
  public List<Event> events() {
    return List.of();
  }

  @Override
  public void close() {
    file.close();
  }

  private static ElectrodeData electrodeData(Frame frame) {
    if (frame.measurements() instanceof ElectrodeData data) {
      return data;
    }
    throw new InvalidInputException("it holds DtN data; give a recording of electrodes' voltages");
  }

  private static void flush(ByteBuffer bytes, FileChannel channel) {
    try {
      for (bytes.flip(); bytes.hasRemaining(); ) {
        channel.write(bytes);
      }
      bytes.clear();
    } catch (IOException e) {
      throw noRoom();
    }
  }

  private static InvalidInputException noRoom() {
    return new InvalidInputException(
        "its frames cannot be copied to %s; make room there, or name another folder with JAVA_OPTS=-Djava.io.tmpdir=FOLDER",
        System.getProperty("java.io.tmpdir"));
  }
}
