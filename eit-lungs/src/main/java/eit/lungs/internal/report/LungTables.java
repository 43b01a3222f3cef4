package eit.lungs.internal.report;

import eit.fem.internal.dense.Parallel;
import eit.io.internal.output.Csv;
import eit.lungs.internal.analysis.Analysis;
import eit.lungs.internal.analysis.Span;
import eit.lungs.internal.analysis.Trace;
import eit.lungs.internal.measures.Distribution;
import eit.lungs.internal.measures.TidalMeasures;
import eit.lungs.internal.signal.Breath;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Writes breaths.csv and steps.csv. */
final class LungTables {
  private LungTables() {}

  static void breaths(Analysis analysis, Writer out) throws IOException {
    TidalMeasures measures = new TidalMeasures(analysis.imager().grid());
    row(
        out,
        List.of("recording", "breath", "step", "start", "peak", "end", "trusted"),
        Measure.of(analysis.whole().distribution(), 0),
        Measure::heading);
    for (Trace trace : analysis.traces()) {
      List<Breath> breaths = trace.breaths();
      Distribution[] each = new Distribution[breaths.size()];
      Parallel.ranges(
          each.length,
          64,
          (from, to) -> {
            for (int i = from; i < to; i++) {
              each[i] = measures.of(analysis.imager().modes().image(trace.rise(breaths.get(i))));
            }
          });
      double[] time = trace.time();
      for (int i = 0; i < each.length; i++) {
        Breath breath = breaths.get(i);
        row(
            out,
            List.of(
                trace.name(),
                i + 1,
                step(analysis, trace, breath),
                time[breath.start()],
                time[breath.peak()],
                breath.whole() ? time[breath.end()] : Double.NaN,
                trace.isTrusted(breath) ? 1 : 0),
            Measure.of(each[i], trace.breathing()[breath.expired()]),
            measure -> (float) measure.value());
      }
    }
  }

  static void steps(Analysis analysis, Writer out) throws IOException {
    row(
        out,
        List.of("step", "recording", "from", "to"),
        Measure.ofStep(analysis, 0),
        Measure::heading);
    for (int i = 0; i < analysis.steps().size(); i++) {
      Span span = analysis.steps().get(i).spans().get(0);
      double[] time = span.trace().time();
      row(
          out,
          List.of(i + 1, span.trace().name(), time[span.from()], time[span.to() - 1]),
          Measure.ofStep(analysis, i),
          Measure::number);
    }
  }

  /** Returns the number of the first step that holds a breath, or nothing. */
  private static Object step(Analysis analysis, Trace trace, Breath breath) {
    for (int i = 0; i < analysis.steps().size(); i++) {
      Span span = analysis.steps().get(i).spans().get(0);
      if (span.trace().equals(trace) && span.holds(breath)) {
        return i + 1;
      }
    }
    return "";
  }

  private static void row(
      Writer out, List<Object> first, List<Measure> measures, Function<Measure, Object> cell)
      throws IOException {
    Csv.row(out, Stream.concat(first.stream(), measures.stream().map(cell)).toArray());
  }
}
