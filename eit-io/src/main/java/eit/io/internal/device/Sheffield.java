package eit.io.internal.device;

import eit.io.internal.Source;
import java.nio.ByteBuffer;

/**
 * The .RAW file of the Sheffield Mk 1. It has no header. A record is 104 floats, the first of each
 * two reciprocal magnitudes, each divided by what a uniform disk gives at its distance.
 */
final class Sheffield implements Device {
  /** The factors on the readings, from the nearest pair on one side of the drive to the other. */
  private static final int[] FACTORS = {849, 213, 87, 45, 28, 21, 19, 21, 28, 45, 87, 213, 849};

  private final int[] places = Adjacent.places(true);
  private final FileHeader header =
      new FileHeader(
          "Sheffield Mk 1",
          0,
          4 * places.length,
          Adjacent.protocol(places, 1),
          true,
          Double.NaN,
          -1);

  Sheffield(Source source) {
    source.note(
        "its values are magnitudes in an arbitrary unit; took them as volts, with a ring's signs");
    source.note(
        "its first record is probably a stored reference; took it as frame 1, which --frames 2- leaves out");
    if (source.options().frameRate == null) {
      source.note(
          "it does not state its frame rate, so its frames have no time; --frame-rate gives them one");
    }
  }

  @Override
  public FileHeader header() {
    return header;
  }

  @Override
  public boolean voltages(ByteBuffer bytes, int at, double[] voltages, int to) {
    for (int row = 0; row < places.length; row++) {
      double value = bytes.getFloat(at + 4 * row);
      if (value < 0 || !Device.isReading(value)) {
        return false;
      }
      voltages[to + row] = -FACTORS[places[row] % Adjacent.READINGS] * Device.orMissing(value);
    }
    return true;
  }
}
