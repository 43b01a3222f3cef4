package eit.io.internal.text;

import eit.fem.InvalidInputException;
import eit.io.internal.Source;
import eit.io.internal.Units;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The lines of text above a table's numbers: its header, rows of units, and remarks. */
public final class Titles {
  /** The most lines that may stand above a header, apart from those that start with # or %. */
  public static final int LIMIT = 200;

  private static final Pattern PLACEHOLDER =
      Pattern.compile("(?i)[-–—#/=]*|none|n/a|no\\.?|units?:?|einheit:?");

  /** A word that belongs to the heading before it. */
  private static final Pattern FOLLOWING =
      Pattern.compile("[(\\[{<].*[)\\]}>]|(in|/) .*|[muµμ][AV]|[mk]?(Ohm|Ω)");

  private static final Pattern WORD = Pattern.compile("\\p{L}++(?:/c?m\\b)?+(?!\\d)");

  /** What stands before a unit that is given as that of the values. */
  private static final Pattern STATING =
      Pattern.compile(
          "(?i)(^|\\bin |\\bunits? |\\bunits? (is|are) |[(\\[{<:=/_]|(?<![\\d\\s])\\s*[\t,])\\s*$");

  private record Row(List<String> cells, int line, boolean comment) {
    /** Whether it gives the columns' units, as ",,mA,,,mV" does. */
    boolean isUnits() {
      List<String> bare = cells.stream().map(Heading::unwrapped).toList();
      List<String> units = bare.stream().filter(Heading::isUnit).toList();
      boolean only =
          cells.stream()
              .allMatch(
                  cell ->
                      Heading.isUnit(cell)
                          || PLACEHOLDER.matcher(cell).matches()
                          || !Heading.unwrapped(cell).equals(cell));
      return only
          ? !units.isEmpty() || cells.stream().allMatch(PLACEHOLDER.asMatchPredicate())
          : cells.size() > 3
              && units.stream().anyMatch(unit -> unit.matches("[muµμ][AV]"))
              && bare.stream().distinct().count() < bare.size()
              && cells.stream().allMatch(cell -> Double.isNaN(Decimal.parse(cell)));
    }
  }

  private final Source source;
  private final List<Row> rows = new ArrayList<>();

  /** Starts with no lines. Notes go to the source. */
  public Titles(Source source) {
    this.source = source;
  }

  /** Adds a line. Of very many, the first and the last are kept. */
  public void add(List<String> cells, int line, boolean comment) {
    if (rows.size() > 2 * LIMIT) {
      rows.remove(LIMIT);
    }
    rows.add(new Row(cells.stream().map(Heading::normalized).toList(), line, comment));
  }

  /** Returns the refusal of a file whose header or numbers come too late, if at all. */
  public static InvalidInputException tooMany() {
    return new InvalidInputException(
        "no header that eit knows follows within the limit of %d title lines; if it is a table,"
            + " remove those lines or start each with #",
        LIMIT);
  }

  /**
   * Takes a table's rows up to the first that passes as the header, which may be a comment, and a
   * row of units below it. Returns null if there is none near the top.
   */
  @Nullable Header findHeader(Table table, Predicate<Header> wanted) throws IOException {
    for (int count = 0; count <= LIMIT && table.advance(); ) {
      int size = table.size();
      count += size > 0 && !table.isComment() ? 1 : 0;
      if (size > 0
          && !IntStream.of(size - 1, Math.max(0, size - 2), 0).allMatch(table::isPlainNumber)) {
        List<String> texts = take(table);
        int line = table.line();
        Header candidate = new Header(texts.stream().map(Heading::of).toList(), line, this);
        if (wanted.test(candidate)) {
          table.follow(candidate);
          skip(table, () -> areUnits(table.texts()));
          Header header = header(texts, line);
          table.follow(header);
          return header;
        }
      }
    }
    return null;
  }

  /** Takes a table's comments and the rows that pass as titles. Refuses more than the limit. */
  void skip(Table table, BooleanSupplier isTitle) throws IOException {
    for (int count = 0; table.advance(); ) {
      if (table.size() == 0) {
        continue;
      } else if (!table.isRemark() && !isTitle.getAsBoolean()) {
        table.hold();
        return;
      }
      take(table);
      if (!table.isComment() && ++count > LIMIT + 1) {
        throw tooMany();
      }
    }
  }

  private List<String> take(Table table) {
    if (table.isComment()) {
      table.checkVersion();
    }
    List<String> texts = table.texts();
    add(texts, table.line(), table.isComment());
    return texts;
  }

  /** Returns whether cells are a row of units. */
  private static boolean areUnits(List<String> cells) {
    return new Row(cells, 0, false).isUnits();
  }

  /** Returns words that spaces separated as headings, each with the unit that follows it. */
  static List<String> joinUnits(List<String> words) {
    // In "V (mV)" the first word is a name, though it could be a unit.
    if (areUnits(words) && (words.size() > 2 || !words.contains("V"))) {
      return words;
    }
    List<String> headings = new ArrayList<>();
    for (int i = 0; i < words.size(); i++) {
      String word = Heading.normalized(words.get(i));
      String next = i + 1 < words.size() ? words.get(i + 1) : "";
      if ((word.matches("in|/") && Heading.isUnit(next))
          || (word.matches("[(\\[][^)\\]]*") && next.matches(".*[)\\]]"))) {
        word += " " + words.get(++i);
      }
      int last = headings.size() - 1;
      if (last >= 0
          && FOLLOWING.matcher(word).matches()
          && Heading.of(headings.get(last)).unit().isEmpty()
          && !PLACEHOLDER.matcher(headings.get(last)).matches()) {
        headings.set(last, headings.get(last) + " " + word);
      } else {
        headings.add(word);
      }
    }
    return headings;
  }

  /** Returns the header in the given cells, with the units of the rows next to its line. */
  public Header header(List<String> cells, int line) {
    List<Heading> headings = new ArrayList<>(cells.stream().map(Heading::of).toList());
    for (int k = 0; k < rows.size(); k++) {
      Row row = rows.get(k);
      boolean beside = row.line > line || k + 1 == rows.size() || rows.get(k + 1).line >= line;
      // A lone unit, or units between spaces, may belong to any column.
      boolean aligned =
          row.cells.size() == cells.size()
              || (row.cells.size() < cells.size() && row.cells.contains(""));
      if (row.line != line && beside && aligned && row.isUnits()) {
        addUnits(row, headings);
      }
    }
    return new Header(headings, line, this);
  }

  /**
   * Returns the header of bare numbers: the nearest line with a heading for each column, or else
   * empty headings.
   *
   * @param fewest the number of cells in a row, up to its last that is not empty
   * @param most the number of all its cells
   * @param telling whether a short comment is a header, and no remark
   */
  public Header header(int fewest, int most, Predicate<List<String>> telling) {
    for (int k = rows.size() - 1; k >= 0; k--) {
      Row row = rows.get(k);
      boolean fits = row.cells.size() >= fewest && row.cells.size() <= most;
      if (fits && !row.isUnits() && (!row.comment || telling.test(row.cells))) {
        return header(row.cells, row.line);
      }
    }
    return header(
        Collections.nCopies(fewest, ""), rows.isEmpty() ? 0 : rows.get(rows.size() - 1).line + 1);
  }

  /**
   * Returns the size in SI of the unit that a remark gives, as in "voltages in mV", or else the
   * option or 1. Any other mention of such a unit gets a note.
   *
   * @param header the line of the header, which is no remark
   */
  public double unit(Units kind, @Nullable Double option, int header) {
    Map<Double, String> stated = mentions(kind, header, true);
    double taken =
        option != null ? option : stated.size() == 1 ? stated.keySet().iterator().next() : 1;
    String quantity = kind.name().toLowerCase(Locale.ROOT);
    if (option == null && taken != 1) {
      source.note(stated.get(taken) + "; took that as the unit of " + quantity);
    } else {
      mentions(kind, header, option != null)
          .forEach(
              (unit, place) -> {
                if (unit != taken && unit != 1) {
                  source.note(
                      place
                          + ", which was not taken as the unit of "
                          + quantity
                          + "; if it is, put it in the column's heading, in brackets");
                }
              });
    }
    if (kind == Units.VOLTAGE) {
      for (String place : mentions(Units.RESISTANCE, header, true).values()) {
        source.note(
            place + ", but took the values as voltages; resistances need a heading like R (Ohm)");
      }
    }
    return taken;
  }

  /** Returns where each unit of a quantity is first mentioned, or given as that of the values. */
  private Map<Double, String> mentions(Units kind, int header, boolean given) {
    Map<Double, String> places = new LinkedHashMap<>();
    for (Row row : rows) {
      boolean units = row.isUnits();
      String text = row.line == header ? "" : String.join("\t", row.cells);
      for (MatchResult word : WORD.matcher(text).results().toList()) {
        String unit = word.group();
        String before = text.substring(Math.max(0, word.start() - 12), word.start());
        if (kind.has(unit)
            && !unit.matches("(?i:in)|NA|na|us|US|[avs]")
            && (!given
                || units
                || (unit.length() > 1
                    ? STATING.matcher(before).find()
                    : before.matches(".*(\\bin |[(\\[])")))) {
          places.putIfAbsent(kind.of(unit), "line " + row.line + " mentions " + unit);
        }
      }
    }
    return places;
  }

  private static void addUnits(Row row, List<Heading> headings) {
    for (int j = 0; j < row.cells.size(); j++) {
      String cell = row.cells.get(j);
      String unit = Heading.unwrapped(cell);
      Heading heading = headings.get(j);
      if (PLACEHOLDER.matcher(unit).matches() || (unit.equals(cell) && !Heading.isUnit(unit))) {
        continue;
      }
      if (Heading.isUnit(heading.unit()) && !Units.areSame(heading.unit(), unit)) {
        throw new InvalidInputException(
            "line %d gives the unit %s to the column %s; keep one of the two",
            row.line, Text.quoted(unit), Text.quoted(heading.text()));
      }
      headings.set(j, heading.withUnit(unit));
    }
  }
}
