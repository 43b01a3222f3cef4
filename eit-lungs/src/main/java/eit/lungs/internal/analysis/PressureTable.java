package eit.lungs.internal.analysis;

import eit.fem.InvalidInputException;
import eit.io.internal.Source;
import eit.io.internal.text.Header;
import eit.io.internal.text.Table;
import eit.io.internal.text.Text;
import eit.lungs.internal.measures.PeepTrial;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** Reads the steps of a PEEP trial. Refusals leave the file to the caller. */
final class PressureTable {
  private static final String EXAMPLE = "from,to,peep,plateau";

  /** Headings that must not be passed over, since the steps would then be guessed. */
  private static final String TIMES =
      "t[012]?|.*(time|start|begin|from|end|stop|until|sec|min|duration|frame).*";

  private static final Map<String, Double> SECONDS =
      Map.of("", 1.0, "s", 1.0, "sec", 1.0, "ms", 1e-3, "min", 60.0);

  /** Each unit in cmH₂O. */
  private static final Map<String, Double> PRESSURES =
      Map.of(
          "", 1.0, "cmh2o", 1.0, "mbar", 1.01972, "hpa", 1.01972, "kpa", 10.1972, "mmhg", 1.35951);

  /**
   * One step.
   *
   * @param recording its number from 1 or its file's name, or empty
   * @param from in s, or NaN
   * @param to in s, or NaN
   * @param pressures in cmH₂O
   */
  record Row(int line, String recording, double from, double to, PeepTrial.Pressures pressures) {}

  private PressureTable() {}

  static List<Row> read(Source source) throws IOException {
    try (Table table = Table.open(source)) {
      Header header = table.requireHeader(names -> names.has("peep"), EXAMPLE);
      int peep = header.require("peep", EXAMPLE);
      int driving = find(header, "drivingpressure", "driving");
      int named = find(header, "plateau", "plateaupressure", "pplat");
      int plateau = named >= 0 || driving >= 0 ? named : header.require("plateau", EXAMPLE);
      int from = find(header, "from", "start", "time");
      int to = find(header, "to", "end", "stop");
      int duration = to >= 0 ? -1 : find(header, "duration");
      int recording = find(header, "recording", "file");
      List<Integer> used =
          List.of(peep, plateau >= 0 ? plateau : driving, from, to, duration, recording);
      for (int column = 0; column < header.size(); column++) {
        if (!used.contains(column) && !header.text(column).isBlank()) {
          if (from < 0 && header.name(column).matches(TIMES)) {
            throw new InvalidInputException(
                "line %d: the column %s may hold times; name the columns from and to, with a unit such as from (min) if it is not s",
                header.line(), Text.quoted(header.text(column)));
          }
          source.note("passed over the column " + Text.quoted(header.text(column)));
        }
      }
      if (Math.max(to, duration) >= 0 && from < 0) {
        header.require("from", EXAMPLE);
      }
      List<Row> rows = new ArrayList<>();
      while (table.next()) {
        if (table.size() > header.size()) {
          throw table.refusal(
              header.size(),
              "has no heading; if decimals have commas, separate the cells with semicolons");
        }
        double low = value(table, header, peep, PRESSURES);
        double high =
            plateau >= 0
                ? value(table, header, plateau, PRESSURES)
                : low + value(table, header, driving, PRESSURES);
        if (!(high > low)) {
          throw table.refusal(
              used.get(1), "leaves no driving pressure; give a plateau above the PEEP");
        }
        double start = value(table, header, from, SECONDS);
        double end =
            to >= 0
                ? value(table, header, to, SECONDS)
                : start + value(table, header, duration, SECONDS);
        if (end <= start) {
          throw table.refusal(
              Math.max(to, duration), "is not after the step's start; give its end in s");
        }
        String file = recording < 0 ? "" : table.label(recording);
        rows.add(new Row(table.line(), file, start, end, new PeepTrial.Pressures(low, high)));
      }
      if (rows.size() < 2) {
        throw new InvalidInputException("it has fewer than two steps; give a row for each PEEP");
      }
      return rows;
    }
  }

  private static int find(Header header, String... names) {
    return Arrays.stream(names).mapToInt(header::find).filter(at -> at >= 0).findFirst().orElse(-1);
  }

  private static double value(Table table, Header header, int column, Map<String, Double> units) {
    if (column < 0) {
      return Double.NaN;
    }
    Double unit = units.get(Header.nameOf(header.unit(column)).replace('₂', '2'));
    if (unit == null) {
      throw new InvalidInputException(
          "line %d: the heading %s has a unit that is not known; use one of %s",
          header.line(),
          Text.quoted(header.text(column)),
          String.join(", ", new TreeSet<>(units.keySet()).tailSet("", false)));
    }
    if (units.equals(SECONDS) && table.text(column).contains(":")) {
      throw table.refusal(
          column, "a time of the clock cannot be used; give the seconds since the first frame");
    }
    return unit * table.number(column);
  }
}
