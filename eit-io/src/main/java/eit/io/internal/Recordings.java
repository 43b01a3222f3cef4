package eit.io.internal;

import eit.io.Frame;
import eit.io.MeshFile;
import eit.io.internal.data.DeviceFrames;
import eit.io.internal.data.FrameReader;
import eit.io.internal.device.Recording;
import eit.io.internal.device.Spool;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Opens any file of electrode data as a {@link Recording}. */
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
}
