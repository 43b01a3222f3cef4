package eit.lungs.internal.report;

import eit.io.internal.result.Origin;
import eit.lungs.Lungs;
import eit.lungs.internal.analysis.Analysis;
import eit.lungs.internal.analysis.Choices;
import eit.lungs.internal.analysis.Span;
import eit.lungs.internal.analysis.Step;
import eit.lungs.internal.analysis.Trace;
import eit.lungs.internal.imaging.Merit;
import eit.lungs.internal.screening.Stretch;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The entries of run.json that are the lungs' own. */
final class LungRecord {
  private LungRecord() {}

  static Map<String, Object> of(Analysis analysis, Origin origin) {
    Map<String, Object> record = new LinkedHashMap<>();
    record.put("settings", settings(analysis, origin));
    record.put("measures", numbers(Measure.of(analysis.whole())));
    record.put("recordings", analysis.recordings().stream().map(LungRecord::recording).toList());
    analysis
        .trial()
        .ifPresent(
            trial -> {
              record.put(
                  "steps",
                  IntStream.range(0, analysis.steps().size())
                      .mapToObj(i -> step(analysis, i))
                      .toList());
              record.put("balancedPeep", trial.balance());
            });
    record.put(
        "figuresOfMerit", analysis.imager().merits().stream().map(LungRecord::merit).toList());
    record.put("findings", findings(analysis, origin));
    return record;
  }

  static List<String> findings(Analysis analysis, Origin origin) {
    return Stream.concat(origin.notes().stream(), analysis.findings().stream()).toList();
  }

  /** Returns a stretch's kind, its times in s, and its electrodes from 1. */
  static Map<String, Object> stretch(Trace trace, Stretch stretch) {
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("kind", stretch.kind().name().toLowerCase(Locale.ROOT));
    entry.put("from", trace.time()[stretch.from()]);
    entry.put("to", trace.time()[stretch.to() - 1]);
    entry.put("trusted", stretch.isTrusted());
    entry.put("electrodes", stretch.electrodes().stream().map(l -> l + 1).toList());
    return entry;
  }

  static List<Map<String, Object>> events(Trace trace) {
    return trace.events().stream()
        .<Map<String, Object>>map(
            event ->
                new TreeMap<>(Map.of("time", trace.time()[event.frame()], "text", event.text())))
        .toList();
  }

  private static Map<String, @Nullable Object> settings(Analysis analysis, Origin origin) {
    Choices choices = analysis.choices();
    Map<String, @Nullable Object> settings = new LinkedHashMap<>();
    settings.put("method", choices.method.name().toLowerCase(Locale.ROOT));
    settings.put(
        "chest", choices.mesh != null ? "mesh" : choices.outline != null ? "outline" : "drawn");
    settings.put(
        "belt",
        choices.belt == null && choices.meshWithElectrodes() != null
            ? null
            : choices.belt == Lungs.Belt.RIGHT ? "right" : "left");
    settings.put("pixels", choices.pixels);
    settings.put("from", choices.from);
    settings.put("to", choices.to);
    settings.putAll(origin.reading());
    return settings;
  }

  private static Map<String, Object> recording(Step step) {
    Trace trace = step.spans().get(0).trace();
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("name", trace.name());
    entry.put("format", trace.format());
    entry.put("frames", trace.time().length);
    entry.put("frameRate", trace.rate());
    entry.put("measures", numbers(Measure.of(step)));
    entry.put("stretches", trace.stretches().stream().map(s -> stretch(trace, s)).toList());
    entry.put("events", events(trace));
    return entry;
  }

  private static Map<String, Object> step(Analysis analysis, int index) {
    Span span = analysis.steps().get(index).spans().get(0);
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("recording", span.trace().name());
    entry.put("from", span.trace().time()[span.from()]);
    entry.put("to", span.trace().time()[span.to() - 1]);
    entry.put("measures", numbers(Measure.ofStep(analysis, index)));
    return entry;
  }

  private static Map<String, Double> merit(Merit merit) {
    return Measure.byKey(Measure.of(merit));
  }

  private static Map<String, Number> numbers(List<Measure> measures) {
    Map<String, Number> numbers = new LinkedHashMap<>();
    measures.forEach(measure -> numbers.put(measure.key(), measure.number()));
    return numbers;
  }
}
