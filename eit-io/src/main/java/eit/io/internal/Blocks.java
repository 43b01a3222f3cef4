package eit.io.internal;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Reads a file's bytes by their offset, in little-endian order, for several threads at once. */
public final class Blocks implements AutoCloseable {
  /** Small enough to stay in a core's cache while it is decoded. */
  private static final int BLOCK = 1 << 18;

  private static final int SAMPLE = 16;

  private final FileChannel channel;
  private final Queue<ByteBuffer> spare = new ConcurrentLinkedQueue<>();

  /** Takes records a block at a time. */
  public interface Taker {
    /** Takes so many, from the index 0 of the bytes on, after those that are done. */
    void take(ByteBuffer bytes, int done, int count);
  }

  /** Takes over a file. */
  public Blocks(FileChannel channel) {
    this.channel = channel;
  }

  /** Returns the file's length. */
  public long size() throws IOException {
    return channel.size();
  }

  /** Returns so many bytes, or as many as the file has. */
  public ByteBuffer upTo(long offset, int length) throws IOException {
    return fill(
        ByteBuffer.allocate(length), offset, (int) Math.max(0, Math.min(length, size() - offset)));
  }

  /**
   * Returns some of the records from an offset on. Half are counted from the end, in case bytes
   * were lost.
   */
  public List<ByteBuffer> sample(long offset, int length) throws IOException {
    long count = (size() - offset) / length;
    List<ByteBuffer> records = new ArrayList<>();
    for (long k = 0; k < count; k += 1 + count / SAMPLE) {
      records.add(upTo(offset + k * length, length));
      records.add(upTo(size() - (k + 1) * length, length));
    }
    return records;
  }

  /** Returns the buffer with so many bytes from its index 0 on. */
  public ByteBuffer fill(ByteBuffer buffer, long offset, int length) throws IOException {
    buffer.clear().limit(length);
    while (buffer.hasRemaining()) {
      if (channel.read(buffer, offset + buffer.position()) < 0) {
        throw new EOFException();
      }
    }
    return buffer.flip().order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Hands on records of one length that follow one another. */
  public void records(long offset, int length, int count, Taker taker) throws IOException {
    ByteBuffer buffer = spare.poll();
    if (buffer == null || buffer.capacity() < length) {
      buffer = ByteBuffer.allocateDirect(Math.max(BLOCK, length));
    }
    int most = buffer.capacity() / length;
    for (int done = 0; done < count; done += most) {
      int some = Math.min(most, count - done);
      taker.take(fill(buffer, offset + (long) done * length, some * length), done, some);
    }
    spare.add(buffer);
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      // Everything wanted has been read.
    }
  }
}
