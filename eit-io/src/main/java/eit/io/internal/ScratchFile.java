package eit.io.internal;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import eit.fem.InvalidInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;

/** Numbers in a temporary file that goes when it is closed: written in turn, then read anywhere. */
public final class ScratchFile implements AutoCloseable {
  private final FileChannel channel;
  private final Blocks blocks;
  private final ByteBuffer bytes =
      ByteBuffer.allocateDirect(1 << 18).order(ByteOrder.LITTLE_ENDIAN);
  private final DoubleBuffer pending = bytes.asDoubleBuffer();

  /** Makes an empty file that only its owner can read. */
  public ScratchFile() {
    try {
      channel =
          FileChannel.open(Files.createTempFile("eit-", ".numbers"), READ, WRITE, DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw noRoom();
    }
    blocks = new Blocks(channel);
  }

  /** Adds numbers at the end. They can be read after the next {@link #flush}. */
  public void append(double[] numbers) {
    for (int done = 0; done < numbers.length; ) {
      int some = Math.min(pending.remaining(), numbers.length - done);
      pending.put(numbers, done, some);
      done += some;
      if (!pending.hasRemaining()) {
        flush();
      }
    }
  }

  /** Writes what has been added. */
  public void flush() {
    try {
      for (bytes.clear().limit(8 * pending.position()); bytes.hasRemaining(); ) {
        channel.write(bytes);
      }
      pending.clear();
    } catch (IOException e) {
      throw noRoom();
    }
  }

  /** Reads so many numbers, from the one with the index {@code first} on. It is thread-safe. */
  public void read(long first, double[] into, int to, int count) throws IOException {
    blocks.records(
        8 * first,
        8,
        count,
        (block, done, some) -> block.asDoubleBuffer().get(into, to + done, some));
  }

  @Override
  public void close() {
    blocks.close();
  }

  private static InvalidInputException noRoom() {
    return new InvalidInputException(
        "its frames cannot be copied to %s; make room there, or name another folder with JAVA_OPTS=-Djava.io.tmpdir=FOLDER",
        System.getProperty("java.io.tmpdir"));
  }
}
