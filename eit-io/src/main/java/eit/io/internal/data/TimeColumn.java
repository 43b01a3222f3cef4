package eit.io.internal.data;

import eit.io.internal.text.Decimal;
import eit.io.internal.text.Header;
import eit.io.internal.text.Table;
import java.util.Locale;
import java.util.Map;

/**
 * A table's column of times. It counts only with its unit, since loggers write seconds and
 * milliseconds alike under a bare heading.
 *
 * @param column its place, or −1 if there is none
 * @param seconds in one of its units
 */
record TimeColumn(int column, double seconds) {
  static final String HEADING = "time (s)";

  private static final Map<String, Double> UNITS =
      Map.of("s", 1.0, "sec", 1.0, "ms", 1e-3, "min", 60.0);

  static TimeColumn of(Header header) {
    for (int j = 0; j < header.size(); j++) {
      Double seconds = UNITS.get(header.unit(j).toLowerCase(Locale.ROOT));
      if (seconds != null && header.name(j).equals("time")) {
        return new TimeColumn(j, seconds);
      }
    }
    return new TimeColumn(-1, Double.NaN);
  }

  /** Returns a row's time in s, or NaN if it has none. */
  double read(Table row) {
    return column < 0 ? Double.NaN : seconds * Decimal.parse(row.text(column).replace(',', '.'));
  }
}
