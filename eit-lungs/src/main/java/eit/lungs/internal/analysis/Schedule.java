package eit.lungs.internal.analysis;

import eit.fem.InvalidInputException;
import eit.io.internal.Source;
import eit.io.internal.output.Numbers;
import eit.io.internal.text.Text;
import eit.lungs.internal.measures.Plateaus;
import eit.lungs.internal.signal.Breath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Finds where in the recordings each row of a {@link PressureTable} lies. */
final class Schedule {
  private Schedule() {}

  /**
   * Returns a span for each row. Rows without times are the recordings in turn, or, if they share
   * one, its runs of a level end-expiratory curve.
   */
  static List<Span> of(List<PressureTable.Row> rows, List<Trace> traces, Source source) {
    List<Trace> owners =
        IntStream.range(0, rows.size()).mapToObj(i -> owner(rows, i, traces)).toList();
    Span[] spans = new Span[rows.size()];
    for (Trace trace : traces) {
      int[] own =
          IntStream.range(0, rows.size()).filter(i -> owners.get(i).equals(trace)).toArray();
      List<PressureTable.Row> steps = Arrays.stream(own).mapToObj(rows::get).toList();
      if (steps.isEmpty()) {
        source.note("no row names " + Text.quoted(trace.name()) + ", which is thus in no step");
        continue;
      }
      List<Span> found =
          Double.isNaN(steps.get(0).from())
              ? byLevel(trace, own.length, source)
              : byTime(trace, steps);
      for (int i = 0; i < own.length; i++) {
        spans[own[i]] = found.get(i);
      }
    }
    return List.of(spans);
  }

  private static Trace owner(List<PressureTable.Row> rows, int index, List<Trace> traces) {
    PressureTable.Row row = rows.get(index);
    if (row.recording().isEmpty() && (traces.size() == 1 || traces.size() == rows.size())) {
      return traces.get(traces.size() == 1 ? 0 : index);
    }
    List<Trace> named =
        IntStream.range(0, traces.size())
            .filter(
                i ->
                    row.recording().equals(traces.get(i).name())
                        || row.recording().equals(Integer.toString(i + 1)))
            .mapToObj(traces::get)
            .toList();
    if (named.size() != 1) {
      throw new InvalidInputException(
          "line %d: it is not clear which of the %d recordings is meant; give its number or its file's name in a column 'recording'",
          row.line(), traces.size());
    }
    return named.get(0);
  }

  private static List<Span> byTime(Trace trace, List<PressureTable.Row> rows) {
    double[] time = trace.time();
    List<Span> spans = new ArrayList<>();
    for (PressureTable.Row row : rows) {
      double next =
          rows.stream()
              .filter(other -> other.line() != row.line())
              .mapToDouble(PressureTable.Row::from)
              .filter(from -> from >= row.from())
              .min()
              .orElse(Double.POSITIVE_INFINITY);
      double end = Double.isNaN(row.to()) ? next : row.to();
      if (end > next) {
        throw new InvalidInputException(
            "line %d: the step ends after the next one has begun, at %s s; let it end by then",
            row.line(), Numbers.upTo(next, 6));
      }
      int from = (int) Arrays.stream(time).filter(t -> t < row.from()).count();
      int to = (int) Arrays.stream(time).filter(t -> t <= end).count();
      if (to <= from) {
        throw new InvalidInputException(
            "line %d: the step lies outside the %s to %s s in use of %s; give seconds since its first frame",
            row.line(),
            Numbers.upTo(time[0], 4),
            Numbers.upTo(time[time.length - 1], 4),
            Text.quoted(trace.name()));
      }
      spans.add(new Span(trace, from, to));
    }
    return spans;
  }

  private static List<Span> byLevel(Trace trace, int steps, Source source) {
    if (steps == 1) {
      return List.of(Span.whole(trace));
    }
    List<Breath> breaths = Span.whole(trace).breaths();
    if (breaths.size() < 2 * steps) {
      throw new InvalidInputException(
          "its %d steps have no times, and cannot be found among %d breaths; add the columns from and to",
          steps, breaths.size());
    }
    source.note(
        "it has no times, so the steps were found from the end-expiratory level; check them in the report");
    int[] cuts =
        Plateaus.of(
            breaths.stream().mapToDouble(b -> trace.breathing()[b.start()]).toArray(), steps);
    // The last breath that starts on a level ends on the next, and belongs to neither.
    return IntStream.range(0, steps)
        .mapToObj(
            i ->
                new Span(
                    trace,
                    breaths.get(cuts[i]).start(),
                    breaths.get(cuts[i + 1] - (i + 1 < steps ? 2 : 1)).end() + 1))
        .toList();
  }
}
