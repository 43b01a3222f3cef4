package eit.io.internal;

import eit.io.Frame;
import eit.io.MeshFile;
import eit.io.internal.data.DeviceFrames;
import eit.io.internal.data.FrameReader;
import eit.io.internal.data.Rows;
import eit.io.internal.device.Excerpt;
import eit.io.internal.device.Recording;
import eit.io.internal.device.Spool;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Opens any file of electrode data as a {@link Recording}, and narrows one. */
public final class Recordings {
  private Recordings() {}

  /** Returns a device's file as it lies, or a copy of the frames of any other. */
  public static Recording open(Path file, Options options, @Nullable MeshFile mesh) {
    Source source = new Source(file, options);
    Format format = source.read(() -> Format.of(file));
    if (format.isRecording()) {
      return source.read(() -> DeviceFrames.recording(source, mesh, format));
    }
    try (Stream<Frame> frames = FrameReader.stream(List.of(file), mesh, options)) {
      return Spool.of(source, format.description().replaceFirst("^an? ", ""), frames.iterator());
    }
  }

  /** Takes over a recording, and keeps some of its rows. */
  public static Recording select(Recording whole, IntPredicate kept) {
    int[] rows = IntStream.range(0, whole.protocol().size()).filter(kept).toArray();
    int[] frames = IntStream.range(0, whole.frames()).toArray();
    return new Excerpt(
        whole, Rows.select(whole.protocol(), rows), whole.currentAssumed(), rows, 1, frames);
  }
}
