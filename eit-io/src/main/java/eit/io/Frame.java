package eit.io;

import eit.fem.ElectrodeData;
import eit.fem.Measurements;
import java.nio.file.Path;
import java.util.OptionalDouble;

/**
 * One frame of measurements.
 *
 * @param name from its file's name and its label there; the user's text, so neither safe as a path
 *     nor sure to be unique
 * @param file the file that holds it
 * @param measurements the data, in SI units
 */
public record Frame(String name, Path file, Measurements measurements) {
  /**
   * Returns when the frame was taken, in s, if its file or {@link EitReader#withFrameRate} says. A
   * device's file starts at 0.
   */
  public OptionalDouble time() {
    return measurements instanceof ElectrodeData data ? data.time() : OptionalDouble.empty();
  }
}
