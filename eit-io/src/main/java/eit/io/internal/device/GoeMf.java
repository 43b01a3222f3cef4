package eit.io.internal.device;

import eit.io.internal.Blocks;
import eit.io.internal.Doubles;
import eit.io.internal.Source;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The .get file of the Goe-MF II. It has no header. A frame is 256 floats: 208 magnitudes, then for
 * each drive its current, its own voltage, and an auxiliary sample.
 */
final class GoeMf implements Device {
  static final int FRAME = 1024;

  /** The index of the first drive's current among a frame's bytes. */
  static final int CURRENTS = 4 * Adjacent.PLACES;

  /** The amperes in one unit of a stored current. */
  static final double AMPERES = 0.00512;

  /**
   * A sound source holds its current within this share. Readings are divided only by what goes
   * beyond it, so the noise of the current's own measurement stays out of them.
   */
  private static final double STEADY = 0.005;

  /** Under less than this share of the current, a drive's readings are mostly noise. */
  private static final double FAILED = 0.25;

  private static final double NOMINAL_AMPERES = 5e-3;

  private static final int[] FIRSTS = Adjacent.places(true);

  private final FileHeader header;
  private final int[] places;
  private final double usual;

  GoeMf(Source source, Blocks file) throws IOException {
    int rest = (int) (file.size() % FRAME);
    double shifted = reciprocity(file.upTo(rest, FRAME));
    int start = shifted > Math.max(0.5, reciprocity(file.upTo(0, FRAME)) + 0.05) ? rest : 0;
    if (start > 0) {
      source.note("it starts within a frame; passed over the bytes before offset " + start);
    }
    ByteBuffer soundest =
        file.sample(start, FRAME).stream()
            .max(Comparator.comparingDouble(GoeMf::reciprocity))
            .orElse(ByteBuffer.allocate(FRAME));
    Doubles currents = new Doubles();
    IntStream.range(0, Adjacent.ELECTRODES)
        .mapToDouble(drive -> current(soundest, 0, drive))
        .filter(current -> current > 0)
        .forEach(currents::add);
    usual = currents.median();
    places = Adjacent.places(isHalf(soundest));
    if (isHalf(soundest)) {
      source.note("it has half frames, with one of each two reciprocal readings; took those 104");
    }
    source.note(
        "its values are magnitudes, on a scale that depends on the gain; took them as volts, with a ring's signs");
    boolean assumed = Double.isNaN(usual);
    Prl prl = Prl.beside(source);
    header =
        new FileHeader(
            "Goe-MF II",
            start,
            FRAME,
            Adjacent.protocol(places, assumed ? NOMINAL_AMPERES : AMPERES * usual),
            assumed,
            prl.frameRate(),
            prl.frames());
  }

  /** Returns whether bytes begin with a frame that has currents and obeys reciprocity. */
  static boolean recognizes(ByteBuffer head) {
    return reciprocity(head) > 0.7
        && IntStream.range(0, FRAME / 4).allMatch(k -> Device.isReading(head.getFloat(4 * k)))
        && head.getFloat(0) > 2 * head.getFloat(4 * (Adjacent.READINGS / 2))
        && current(head, 0, 0) > 0;
  }

  @Override
  public FileHeader header() {
    return header;
  }

  @Override
  public boolean voltages(ByteBuffer bytes, int at, double[] voltages, int to) {
    int drive = -1;
    double factor = 0;
    for (int row = 0; row < places.length; row++) {
      if (Adjacent.source(places[row]) != drive) {
        drive = Adjacent.source(places[row]);
        factor = -correction(current(bytes, at, drive));
      }
      double value = bytes.getFloat(at + 4 * places[row]);
      if (!Device.isReading(value)) {
        return false;
      }
      voltages[to + row] = factor * Device.orMissing(Math.abs(value));
    }
    return true;
  }

  @Override
  public double soundness(ByteBuffer bytes, int at) {
    return reciprocity(bytes.slice(at, FRAME).order(bytes.order()));
  }

  @Override
  public String remark(ByteBuffer bytes, int at) {
    for (int drive = 0; drive < Adjacent.ELECTRODES; drive++) {
      if (correction(current(bytes, at, drive)) != 1) {
        return "a drive's current is off by more than 0.5%; scaled its readings to the usual current, or took them as missing under a quarter of it";
      }
    }
    return "";
  }

  /** Returns the factor on a drive's readings. A current that was not recorded is the usual one. */
  private double correction(double current) {
    if (!(current > 0 && Math.abs(current - usual) > STEADY * usual)) {
      return 1;
    }
    return current < FAILED * usual
        ? Double.NaN
        : usual * (current < usual ? 1 - STEADY : 1 + STEADY) / current;
  }

  private static double current(ByteBuffer bytes, int at, int drive) {
    double current = bytes.getFloat(at + CURRENTS + 4 * drive);
    return current > 1e-9 && current < 1e3 ? current : 0;
  }

  /** A half frame has 0 in the place of the second of each two reciprocal readings. */
  private static boolean isHalf(ByteBuffer bytes) {
    return IntStream.range(0, Adjacent.PLACES)
        .filter(place -> Adjacent.plus(place) < Adjacent.source(place))
        .allMatch(place -> bytes.getFloat(4 * place) == 0);
  }

  /**
   * Returns the share of a frame's readings that agree with their reciprocal ones, or lack them.
   */
  private static double reciprocity(ByteBuffer bytes) {
    if (bytes.limit() < FRAME) {
      return 0;
    }
    boolean half = isHalf(bytes);
    int agreeing = 0;
    for (int place : FIRSTS) {
      double own = bytes.getFloat(4 * place);
      double other = bytes.getFloat(4 * Adjacent.reciprocal(place));
      agreeing += own > 0 && (half || Math.abs(other - own) < 0.15 * own) ? 1 : 0;
    }
    return agreeing / (double) FIRSTS.length;
  }
}
