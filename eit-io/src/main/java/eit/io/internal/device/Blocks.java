package eit.io.internal.device;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Reads a file's bytes by their offset, in little-endian order, for several threads at once. */
final class Blocks implements AutoCloseable {
  /** Small enough to stay in a core's cache while it is decoded. */
  private static final int BLOCK = 1 << 18;

  private final FileChannel channel;
  private final Queue<ByteBuffer> spare = new ConcurrentLinkedQueue<>();

  /** Takes one of several records. */
  interface Taker {
    void take(ByteBuffer bytes, int at, int record);
  }

  Blocks(FileChannel channel) {
    this.channel = channel;
  }

  long size() throws IOException {
    return channel.size();
  }

  /** Returns so many bytes, or as many as the file has. */
  ByteBuffer upTo(long offset, int length) throws IOException {
    return fill(
        ByteBuffer.allocate(length), offset, (int) Math.max(0, Math.min(length, size() - offset)));
  }

  /** Returns the buffer with so many bytes from its index 0 on. */
  ByteBuffer fill(ByteBuffer buffer, long offset, int length) throws IOException {
    buffer.clear().limit(length);
    while (buffer.hasRemaining()) {
      if (channel.read(buffer, offset + buffer.position()) < 0) {
        throw new EOFException();
      }
    }
    return buffer.flip().order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Hands on records of one length that follow one another. */
  void records(long offset, int length, int count, Taker taker) throws IOException {
    ByteBuffer buffer = spare.poll();
    if (buffer == null || buffer.capacity() < length) {
      buffer = ByteBuffer.allocateDirect(Math.max(BLOCK, length));
    }
    int most = buffer.capacity() / length;
    for (int done = 0; done < count; done += most) {
      int some = Math.min(most, count - done);
      fill(buffer, offset + (long) done * length, some * length);
      for (int k = 0; k < some; k++) {
        taker.take(buffer, k * length, done + k);
      }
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
