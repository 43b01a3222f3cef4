package eit.io.internal.data;

import eit.fem.InvalidInputException;
import eit.io.internal.Source;
import eit.io.internal.Units;
import eit.io.internal.mat.MatValue.Matrix;
import eit.io.internal.text.Header;
import eit.io.internal.text.Lines;
import eit.io.internal.text.Table;
import eit.io.internal.text.Titles;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The log of an instrument as runs of numbers, and what stands between them. */
final class LogLines implements Closeable {
  /** What a log holds. */
  sealed interface Item {}

  /** Text, a bracket or an empty line. Its kind is the text without its digits. */
  record Gap(String kind) implements Item {}

  /** A line of numbers that cannot be read. */
  record Fault(InvalidInputException refusal, int line, int cells) implements Item {}

  /**
   * The numbers in one line, or in one list.
   *
   * @param unit as written beside them, if at all
   * @param headed whether a header has given them their unit
   * @param open whether a list around them goes on in the next line
   */
  record Run(Matrix numbers, int line, String label, String unit, boolean headed, boolean open)
      implements Item {
    /** Returns the real parts. */
    double[] values() {
      return numbers.values();
    }

    /** Returns the words of the label, which lines of one kind share. */
    String stem() {
      return label.replaceAll("\\P{L}", "");
    }
  }

  private static final Pattern NUMBERED = Pattern.compile("\\D*(\\d{1,4})\\D*");

  private final Source source;
  private final Lines lines;
  private final boolean live;
  private final Titles titles;
  private final Deque<Item> ahead = new ArrayDeque<>();
  private final Map<String, ValueColumns> byUnit = new HashMap<>();
  private final CutNumbers ends;
  private @Nullable ValueColumns columns;
  private @Nullable Run last;
  private int depth;
  private boolean decorated;
  private boolean resistances;

  /** Reads a text. One that is live may start at any point. */
  LogLines(Source source, InputStream in, boolean live) {
    this.source = source;
    this.live = live;
    lines = new Lines(in);
    ends = new CutNumbers(source);
    titles = new Titles(source);
  }

  /** Returns whether a file soon has many numbers behind labels or in brackets. */
  static boolean isDecorated(Source source) throws IOException {
    try (LogLines log = new LogLines(source.quiet(), source.open(), false)) {
      int count = 0;
      int plain = 0;
      for (Item item;
          count < 16
              && plain < 20
              && log.lines.line() <= Titles.LIMIT
              && (item = log.next()) != null; ) {
        if (item instanceof Run run) {
          count += log.decorated && !run.headed ? run.values().length : 0;
          plain += log.decorated && !run.headed ? 0 : 1;
        }
      }
      return count >= 16;
    } catch (InvalidInputException notALog) {
      return false;
    }
  }

  boolean isLive() {
    return live;
  }

  /** Returns whether the values so far are transfer resistances. */
  boolean areResistances() {
    return resistances;
  }

  /** Returns the next item as soon as its line is there, or null at the end. */
  @Nullable Item next() throws IOException {
    for (String line; ahead.isEmpty() && (line = lines.next()) != null; ) {
      read(LogLine.clean(line));
    }
    return ahead.poll();
  }

  /** Returns the values of a frame that starts with a run, in the user's unit or else in SI. */
  Matrix scaled(Run first, Matrix values) {
    if (first.headed) {
      return values;
    }
    String heading = first.unit.isEmpty() ? "value" : "value (" + first.unit + ")";
    ValueColumns unit =
        byUnit.computeIfAbsent(
            heading,
            unused ->
                new ValueColumns(
                    titles.header(List.of(heading), first.line),
                    source,
                    Units.VOLTAGE,
                    j -> false));
    resistances = unit.areResistances();
    return values.scaled(unit.convert(List.of(new double[] {1})).get(0, 0));
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }

  private void read(String line) throws IOException {
    String text = LogLine.unstamped(line);
    if (text.isBlank() || text.matches("\\s*[#%](?!N/A|[A-Z/0]{3,9}[!?]).*")) {
      title(line);
      return;
    } else if (text.matches(".*\\d,? \\.\\.\\.,? +[-\\d].*")) {
      throw new InvalidInputException(
          "line %d: NumPy has left out values at '...'; print list(values), or use numpy.savetxt",
          lines.line());
    }
    List<LogLine.Stretch> stretches = LogLine.split(text);
    boolean listed = stretches.size() > 1 || depth > 0;
    String outer = "";
    for (LogLine.Stretch stretch : stretches) {
      depth =
          Math.max(0, depth + (stretch.bracket() == '[' ? 1 : stretch.bracket() == ']' ? -1 : 0));
      boolean stamped = text.length() < line.length();
      decorated = listed || stamped || !stretch.cells().equals(text);
      if (stretch.cells().isBlank() || !run(stretch, outer, stamped)) {
        String words = stretch.label() + stretch.cells().strip();
        if (stretches.size() == 1) {
          title(text);
        } else if (words.chars().anyMatch(Character::isLetter)) {
          // Of a JSON object, the list's own key is the last.
          outer = words.replaceFirst("^.*,\\s*(?=\")", "");
          titles.add(List.of(words), lines.line(), true);
        }
      }
      if (stretch.bracket() != '\n') {
        ahead.add(new Gap(String.valueOf(stretch.bracket())));
      }
    }
  }

  private void title(String line) throws IOException {
    if (!line.isBlank() && byUnit.isEmpty()) {
      try (Table row = Table.ofLine(source, line.replace("\"", ""), lines.line())) {
        titles.add(row.texts(), lines.line(), row.isRemark());
      }
    }
    ahead.add(new Gap(line.replaceAll("[\\d\\s]", "") + "\n"));
  }

  /** Adds a stretch's numbers, and returns false if it is mostly words. */
  private boolean run(LogLine.Stretch stretch, String outer, boolean stamped) throws IOException {
    try (Table row = Table.ofLine(source, stretch.cells().replace("\"", ""), lines.line())) {
      int from = 0;
      int to = row.size();
      String label = outer + stretch.label();
      for (; from < to && row.isWords(from); from++) {
        label += row.text(from) + " ";
      }
      boolean abrupt = !lines.isTerminated() && stretch.bracket() == '\n';
      boolean cut = abrupt && row.text(Math.max(0, to - 1)).matches("[-+]|[-+]?[\\d.,]+[eE][-+]?");
      while (!cut && to > from && row.isWords(to - 1)) {
        to--;
      }
      long numbers = IntStream.range(from, to).filter(j -> !row.isWords(j)).count();
      // A label and one whole number, as in "Frame 3", are a title.
      if ((numbers == 1 && !label.isEmpty() && !row.text(from).contains("."))
          || 2 * numbers <= row.size() - from
          || (last == null && label.isEmpty() && depth == 0 && NumberRows.isTitle(row))) {
        return false;
      }
      decorated |= from > 0 && (numbers > 8 || label.matches(".*\\d "));
      double[] values = new double[to - from];
      try {
        for (int j = from; j < to; j++) {
          values[j - from] = cut && j == to - 1 ? Double.NaN : row.numberOrMissing(j);
        }
      } catch (InvalidInputException refusal) {
        ahead.add(new Fault(refusal, lines.line(), values.length));
        return true;
      }
      double[] imaginary =
          row.sawComplex() ? IntStream.range(from, to).mapToDouble(row::imaginary).toArray() : null;
      boolean joined = live && lines.line() == 1 && !decorated && values.length > 4;
      ends.blank(row, from, values, joined, abrupt && to == row.size());
      String unit =
          stretch.unit().isEmpty() && !label.isEmpty() ? LogLine.unitOf(label) : stretch.unit();
      boolean open = depth > 0 && stretch.bracket() != ']';
      add(
          new Run(
              Matrix.vector("", values).withImaginary(imaginary),
              lines.line(),
              label,
              unit,
              false,
              open),
          stamped || !label.isEmpty());
      return true;
    }
  }

  /** Adds a run under the header, if there is one, and a gap where the labels show one. */
  private void add(Run run, boolean labelled) {
    Run before = last;
    int width = run.values().length;
    if (before == null) {
      columns = width > 1 && run.unit.isEmpty() ? header(width, labelled) : null;
    } else if (isNewBlock(before, run)) {
      ahead.add(new Gap(run.stem() + ":"));
    }
    last = run;
    int start = labelled && columns != null && columns.width() > width ? 1 : 0;
    if (columns == null || start + width > columns.width() || start + width < columns.needed()) {
      ahead.add(run);
      return;
    }
    double[] imaginary = run.numbers.imaginary();
    double[] cells = new double[(imaginary == null ? 1 : 2) * columns.width()];
    System.arraycopy(run.values(), 0, cells, start, width);
    if (imaginary != null) {
      System.arraycopy(imaginary, 0, cells, columns.width() + start, width);
    }
    resistances = columns.areResistances();
    ahead.add(new Run(columns.convert(List.of(cells)), run.line, run.label, "", true, run.open));
  }

  /** Returns the columns of a header over so many numbers, perhaps between a label and a remark. */
  private @Nullable ValueColumns header(int width, boolean labelled) {
    int start = labelled ? 1 : 0;
    Header header =
        titles.header(width, start + width + (width > 8 ? 1 : 0), ValueColumns::isHeader);
    boolean named = labelled && header.size() > width;
    return IntStream.range(0, header.size()).allMatch(j -> header.text(j).isEmpty())
        ? null
        : new ValueColumns(
            header, source, Units.VOLTAGE, j -> named ? j == 0 || j > width : j >= width);
  }

  /** Whether the label has other words than the one before, or its number starts again. */
  private static boolean isNewBlock(Run before, Run run) {
    if (!run.stem().equals(before.stem())) {
      return !run.stem().isEmpty() || before.values().length < run.values().length;
    }
    Matcher was = NUMBERED.matcher(before.label);
    Matcher is = NUMBERED.matcher(run.label);
    return was.matches()
        && is.matches()
        && Integer.parseInt(is.group(1)) < Integer.parseInt(was.group(1));
  }
}
