package eit.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import eit.fem.Protocol;
import eit.io.internal.device.Recording;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What the tests of recordings share. */
abstract class Recorded extends Samples {
  Recording open(Chest device, byte[] bytes) {
    return Recording.open(file(device.file, bytes), reader, null);
  }

  List<Frame> frames(EitReader by, Path file) {
    try (Stream<Frame> frames = by.readFrames(List.of(file), null)) {
      return frames.toList();
    }
  }

  /** Asserts that a recording has these of the chest's frames, with −1 for one that is missing. */
  static void assertFrames(Chest device, Recording recording, int... frames) {
    assertEquals(frames.length, recording.frames());
    Protocol protocol = recording.protocol();
    double[] voltages = new double[frames.length * protocol.size()];
    recording.read(0, frames.length, voltages);
    for (int k = 0; k < frames.length; k++) {
      for (int row = 0; row < protocol.size(); row++) {
        double expected =
            Chest.voltage(protocol, row, frames[k]) / (device == Chest.SWISSTOM ? 1000 : 1);
        assertEquals(
            frames[k] < 0 ? Double.NaN : expected,
            voltages[k * protocol.size() + row],
            1e-11 + 2e-7 * Math.abs(expected),
            "frame " + k);
      }
    }
  }

  /** Returns the bytes with so many from an offset on replaced by others. */
  static byte[] spliced(byte[] bytes, int from, int count, byte... others) {
    return ByteBuffer.allocate(bytes.length - count + others.length)
        .put(bytes, 0, from)
        .put(others)
        .put(bytes, from + count, bytes.length - from - count)
        .array();
  }
}
