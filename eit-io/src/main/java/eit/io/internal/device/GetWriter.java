package eit.io.internal.device;

import eit.fem.InvalidInputException;
import eit.fem.Protocol;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Writes frames as a Goe-MF II does, one at a time. The format holds magnitudes in single
 * precision, so a voltage that has not a ring's sign comes back with it.
 */
public final class GetWriter {
  private final OutputStream out;
  private final int[] places;
  private final ByteBuffer frame = ByteBuffer.allocate(GoeMf.FRAME).order(ByteOrder.LITTLE_ENDIAN);
  private long frames;

  /**
   * Starts a .get file on a stream, which the caller buffers and closes.
   *
   * @param protocol {@link Protocol#adjacent} for 16 electrodes, or that of a file of half frames
   */
  public GetWriter(OutputStream out, Protocol protocol) {
    this.out = out;
    places = Adjacent.places(protocol.size() < Adjacent.PLACES);
    double current = protocol.current(0, 0);
    if (!(current > 0 && protocol.equals(Adjacent.protocol(places, current)))) {
      throw new InvalidInputException(
          "a .get file holds only the adjacent protocol of 16 electrodes, without the driven ones; write another format");
    }
    for (int drive = 0; drive < Adjacent.ELECTRODES; drive++) {
      frame.putFloat(GoeMf.CURRENTS + 4 * drive, (float) (current / GoeMf.AMPERES));
    }
  }

  /** Appends a frame with a voltage for each row of the protocol, or NaN. */
  public void write(double[] voltages) throws IOException {
    if (voltages.length != places.length) {
      throw new InvalidInputException(
          "the frame has %d voltages and the protocol has %d rows; give one for each",
          voltages.length, places.length);
    }
    for (int row = 0; row < places.length; row++) {
      frame.putFloat(4 * places[row], (float) Math.abs(voltages[row]));
    }
    out.write(frame.array());
    frames++;
  }

  /** Returns the text of the .prl file for the frames so far, at a rate in Hz. */
  public String prl(double frameRate) {
    return new Prl(frames, frameRate).text();
  }
}
