package eit.io.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/**
 * Decimal numbers straight from bytes and back, rounded correctly. Java 17 takes long arithmetic
 * for those of 17 digits. Here a guess in doubles is corrected by its error, which is small enough
 * to come out exactly in arithmetic modulo 2⁶⁴.
 */
public final class Decimal {
  private static final double[] POWERS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  /** The powers of 5 of which a few times fit in a long. */
  private static final long[] FIVES = new long[27];

  /** The leading bit of a double's significand. */
  private static final long LEADING = 1L << 52;

  /** So many digits are gathered that another would still fit. */
  private static final long MOST_DIGITS = Long.MAX_VALUE / 20;

  private static final double LOG_OF_TWO = Math.log10(2);

  static {
    FIVES[0] = 1;
    for (int k = 1; k < FIVES.length; k++) {
      FIVES[k] = 5 * FIVES[k - 1];
    }
  }

  private Decimal() {}

  /** Returns the number that the text spells with a decimal point, or NaN. */
  public static double parse(String text) {
    byte[] bytes = text.strip().getBytes(ISO_8859_1);
    return parse(bytes, 0, bytes.length, '.');
  }

  /**
   * Returns the finite number that the bytes spell, or NaN. The exponent may start with Fortran's
   * D.
   *
   * @param mark the decimal mark
   */
  public static double parse(byte[] bytes, int from, int to, char mark) {
    int at = from;
    boolean negative = at < to && bytes[at] == '-';
    if (negative || (at < to && bytes[at] == '+')) {
      at++;
    }
    long digits = 0;
    int count = 0;
    int scale = 0;
    boolean fraction = false;
    for (; at < to; at++) {
      int digit = bytes[at] - '0';
      if (digit >= 0 && digit <= 9) {
        digits = digits < MOST_DIGITS ? 10 * digits + digit : digits;
        count++;
        scale -= fraction ? 1 : 0;
      } else if (bytes[at] == mark && !fraction) {
        fraction = true;
      } else {
        break;
      }
    }
    if (count == 0) {
      return Double.NaN;
    }
    int letter = at;
    if (at < to) {
      int lower = bytes[at++] | 0x20;
      boolean down = at < to && bytes[at] == '-';
      if (down || (at < to && bytes[at] == '+')) {
        at++;
      }
      if ((lower != 'e' && lower != 'd') || at == to) {
        return Double.NaN;
      }
      int exponent = 0;
      for (; at < to; at++) {
        if (bytes[at] < '0' || bytes[at] > '9') {
          return Double.NaN;
        }
        exponent = Math.min(10 * exponent + bytes[at] - '0', 100_000_000);
      }
      scale += down ? -exponent : exponent;
    }
    if (digits < 1L << 53 && Math.abs(scale) < POWERS.length) {
      // Both factors are exact, so one rounding gives the nearest double.
      double value = scale < 0 ? (double) digits / POWERS[-scale] : (double) digits * POWERS[scale];
      return negative ? -value : value;
    }
    double near =
        digits < MOST_DIGITS && scale <= 0 && -scale < FIVES.length
            ? quotient(digits, -scale)
            : Double.NaN;
    if (!Double.isNaN(near)) {
      return negative ? -near : near;
    }
    String text = new String(bytes, from, to - from, ISO_8859_1).replace(mark, '.');
    double value = Double.parseDouble(letter < to ? text.replace((char) bytes[letter], 'e') : text);
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** Returns a number of any type with all its digits. */
  public static String print(Number number) {
    return number instanceof Double real ? print(real.doubleValue()) : number.toString();
  }

  /** Returns a number as {@link Double#toString} lays it out, in the fewest digits that give it. */
  public static String print(double value) {
    double size = Math.abs(value);
    int exponent = Math.getExponent(size);
    int places = 16 - (int) Math.floor(exponent * LOG_OF_TWO);
    int shift = 52 - exponent - places;
    if (places < 0 || places >= FIVES.length || shift < 1 || significand(size) == LEADING) {
      return Double.toString(value);
    }
    // The value is (guess + error / 2^shift) / 10^places, and its neighbours lie 5^places away.
    long guess = (long) (size * (double) FIVES[places] * (double) (1L << places));
    long error = significand(size) * FIVES[places] - (guess << shift);
    long below = guess + ((error - FIVES[places] / 2 - 1) >> shift);
    long most = guess + ((error + FIVES[places] / 2) >> shift);
    long twice = 2 * guess + (error >> (shift - 1));
    for (; below / 10 < most / 10; places--) {
      below /= 10;
      most /= 10;
      twice /= 10;
    }
    String digits = Long.toString(Math.max(below + 1, Math.min(most, (twice + 1) / 2)));
    return layOut(value < 0, digits, digits.length() - places);
  }

  /** Returns the double nearest to digits / 10^places, or NaN if that is not easily told. */
  private static double quotient(long digits, int places) {
    double guess = (double) digits / (double) FIVES[places] / (double) (1L << places);
    int shift = 52 - Math.getExponent(guess) - places;
    if (shift < 0 || shift > 63) {
      return Double.NaN;
    }
    // No tie can occur, as a power of 5 is odd.
    long error = (digits << shift) - significand(guess) * FIVES[places];
    long steps = Math.floorDiv(error + FIVES[places] / 2, FIVES[places]);
    long nearest = significand(guess) + steps;
    return nearest > LEADING && nearest < 2 * LEADING
        ? Double.longBitsToDouble(Double.doubleToRawLongBits(guess) + steps)
        : Double.NaN;
  }

  private static long significand(double value) {
    return (Double.doubleToRawLongBits(value) & (LEADING - 1)) | LEADING;
  }

  /** Takes the digits, and how many of them stand before the point. */
  private static String layOut(boolean negative, String digits, int whole) {
    StringBuilder text = new StringBuilder(24).append(negative ? "-" : "");
    if (whole > 7 || whole < -2) {
      text.append(digits.charAt(0)).append('.');
      text.append(digits.length() > 1 ? digits.substring(1) : "0").append('E').append(whole - 1);
    } else if (whole <= 0) {
      text.append("0.00", 0, 2 - whole).append(digits);
    } else if (whole < digits.length()) {
      text.append(digits, 0, whole).append('.').append(digits.substring(whole));
    } else {
      text.append(digits).append("0".repeat(whole - digits.length())).append(".0");
    }
    return text.toString();
  }
}
