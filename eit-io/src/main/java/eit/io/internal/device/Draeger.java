package eit.io.internal.device;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import eit.fem.InvalidInputException;
import eit.io.internal.Blocks;
import eit.io.internal.Source;
import eit.io.internal.text.Decimal;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The .eit file of the Dräger PulmoVista, in format 51. Its header names the patient, so nothing
 * but two numbers is taken from it, and no message quotes it.
 */
final class Draeger implements Device {
  static final int FORMAT = 51;

  private static final int FRAME = 5495;
  private static final int LONGEST_HEADER = 1 << 20;
  private static final double DAY = 86_400;

  // Where a frame has its two sets of readings, its event and its counter.
  private static final int A = 8;
  private static final int B = 2584;
  private static final int EVENT = 5429;
  private static final int EVENT_LENGTH = 30;
  private static final int COUNTER = 5483;

  // The volts in one unit of each set, as EIDORS estimates them.
  private static final double A_VOLTS = 0.00098242;
  private static final double B_VOLTS = -0.00019607;

  private final int[] places = Adjacent.places(false);
  private final FileHeader header;

  Draeger(Source source, Blocks file) throws IOException {
    ByteBuffer numbers = file.upTo(0, 8);
    long start = numbers.limit() < 8 ? -1 : numbers.getInt(4) + 8L;
    if (start < 20 || start > LONGEST_HEADER) {
      throw new InvalidInputException(
          "offset 4: the length of its header is damaged; copy or export it again");
    } else if (start > file.size()) {
      throw new InvalidInputException(
          "offset %d: it ends within its header; copy or export it again", file.size());
    }
    String text = new String(file.upTo(0, (int) start).array(), ISO_8859_1);
    if (!text.endsWith("\r\n\r\n")) {
      throw new InvalidInputException(
          "offset %d: its header does not end where it says; copy or export it again", start);
    }
    double amperes = 1e-6 * setting(text, "Amplitude [uA]", 20_000);
    boolean assumed = Double.isNaN(amperes);
    header =
        new FileHeader(
            "Dräger PulmoVista",
            start,
            FRAME,
            Adjacent.protocol(places, assumed ? 1 : amperes),
            assumed,
            setting(text, "Framerate [Hz]", 1000),
            -1);
    source.note("took its voltages on the scale that EIDORS estimates, with a ring's signs");
  }

  @Override
  public FileHeader header() {
    return header;
  }

  @Override
  public boolean voltages(ByteBuffer bytes, int at, double[] voltages, int to) {
    for (int row = 0; row < places.length; row++) {
      double a = bytes.getDouble(at + A + 8 * places[row]);
      double b = bytes.getDouble(at + B + 8 * places[row]);
      if (!Device.isReading(a) || !Device.isReading(b)) {
        return false;
      }
      voltages[to + row] =
          -(A_VOLTS * Device.orMissing(a) + B_VOLTS * (Double.isFinite(b) ? b : Double.NaN));
    }
    return true;
  }

  @Override
  public double clock(ByteBuffer bytes, int at) {
    return DAY * bytes.getDouble(at);
  }

  @Override
  public double clockCycle() {
    return DAY;
  }

  @Override
  public int counter(ByteBuffer bytes, int at) {
    return bytes.getChar(at + COUNTER);
  }

  @Override
  public String event(ByteBuffer bytes, int at) {
    for (int k = 0; k < EVENT_LENGTH; k++) {
      if ((bytes.get(at + EVENT + k) & ~' ') != 0) {
        byte[] text = new byte[EVENT_LENGTH];
        bytes.get(at + EVENT, text);
        return new String(text, ISO_8859_1).replaceAll("\\p{Cc}", " ").strip();
      }
    }
    return "";
  }

  /** Returns the number in the last line of a name, which is below the patient's, or else NaN. */
  private static double setting(String text, String name, double most) {
    Matcher line =
        Pattern.compile("(?m)^" + Pattern.quote(name) + " *: *(\\d{1,5}(?:[.,]\\d{1,9})?) *$")
            .matcher(text);
    double value = Double.NaN;
    while (line.find()) {
      value = Decimal.parse(line.group(1).replace(',', '.'));
    }
    return value > 0 && value <= most ? value : Double.NaN;
  }
}
