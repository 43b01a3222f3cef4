package eit.lungs.internal.report;

import eit.fem.internal.dense.Parallel;
import eit.io.internal.output.Html;
import eit.io.internal.output.Numbers;
import eit.io.internal.picture.Plot;
import eit.io.internal.result.OtherResult;
import eit.io.internal.result.Page;
import eit.io.internal.result.TextTable;
import eit.lungs.Lungs;
import eit.lungs.internal.analysis.Analysis;
import eit.lungs.internal.analysis.Trace;
import eit.lungs.internal.measures.Delay;
import eit.lungs.internal.screening.Stretch;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The content of report.html. */
final class LungReport {
  /** More steps than this are in the tables, and have no pictures. */
  private static final int MOST_PICTURES = 24;

  private static final int MOST_FAULTS = 50;

  private LungReport() {}

  static String html(Analysis analysis, OtherResult frame, Pictures pictures, byte[] tidal) {
    List<Trace> traces = analysis.traces();
    Page page =
        frame.page(
            "Ventilation in "
                + (traces.size() == 1 ? traces.get(0).name() : traces.size() + " recordings"));
    page.markup("<p><strong>" + Html.text(LungFiles.RESEARCH) + "</strong></p>");
    page.heading("The mean breath");
    page.paragraph(
        "The chest is seen from the feet, with the subject's right on your left. The tidal image is the end of inspiration less its start, averaged over the trusted breaths.");
    page.figures(
        Html.image(
            tidal,
            "The tidal image, with the front at the top and the subject's right on the left"));
    List<String> images = new ArrayList<>();
    if (!Double.isNaN(Delay.deviation(analysis.whole().delays()))) {
      images.add(Html.image(pictures.delay(), "The ventilation delay"));
    }
    if (traces.size() == 1 && !Double.isNaN(analysis.whole().heartRate())) {
      images.add(Html.image(pictures.heartbeat(traces.get(0)), "Where the heartbeat is"));
    }
    page.figures(images.toArray(String[]::new));
    page.heading("Curves and player").markup(Player.html(analysis));
    page.heading("Measures");
    page.paragraph(
        "The tidal variation and the level are sums of the pixels' relative change. The level is 0 at the mean end of expiration of the first "
            + (analysis.trial().isPresent() ? "step" : "recording")
            + ". Shares and centres are those of the tidal image's positive part, and layer 1 is at the front. The ventilated area is where that image has at least 15% of its largest value.");
    TextTable measures = Measure.table(analysis);
    page.table(measures.header(), measures.rows());
    comparison(page, analysis, pictures);
    faults(page, traces);
    List<String> findings = LungRecord.findings(analysis, frame.origin());
    if (!findings.isEmpty()) {
      page.heading("Remarks").list(findings);
    }
    method(page, analysis);
    frame.describeRun(page, analysis.imager().chest().mesh());
    return page.html();
  }

  private static void comparison(Page page, Analysis analysis, Pictures pictures) {
    int count = analysis.steps().size();
    if (count == 1) {
      return;
    }
    page.heading(analysis.trial().isPresent() ? "The PEEP trial" : "The recordings side by side");
    page.markup(
        each(
            count,
            i ->
                Html.image(
                    pictures.step(i), "The tidal image of " + analysis.steps().get(i).name())));
    analysis
        .trial()
        .ifPresent(
            trial -> {
              page.paragraph(
                  "A pixel's compliance is its tidal change over the driving pressure. What it has lost of its best is collapse at a lower PEEP, and overdistension at a higher one. The two are most alike at a PEEP of "
                      + Numbers.upTo(trial.balance(), 3)
                      + " cmH2O. Both are relative to the steps of this trial.");
              double[] peeps =
                  IntStream.range(0, count).mapToDouble(i -> trial.pressures(i).peep()).toArray();
              double[] collapse = IntStream.range(0, count).mapToDouble(trial::collapse).toArray();
              double[] over =
                  IntStream.range(0, count).mapToDouble(trial::overdistension).toArray();
              page.figures(
                  new Plot("PEEP (cmH2O)", "Compliance lost (%)")
                      .line("overdistension", peeps, over)
                      .points("overdistension", peeps, over)
                      .line("collapse", peeps, collapse)
                      .points("collapse", peeps, collapse)
                      .svg());
              page.markup(
                  each(
                      count,
                      i ->
                          Html.image(
                              pictures.loss(trial, i),
                              "Collapse and overdistension in " + analysis.steps().get(i).name())));
            });
  }

  private static String each(int count, IntFunction<String> figure) {
    String[] figures = new String[Math.min(MOST_PICTURES, count)];
    Parallel.forEach(figures.length, i -> figures[i] = figure.apply(i));
    return "<div class=\"figures steps\">" + String.join("\n", figures) + "</div>";
  }

  private static void faults(Page page, List<Trace> traces) {
    List<List<String>> rows = new ArrayList<>();
    for (Trace trace : traces) {
      for (Stretch stretch : trace.stretches()) {
        String electrodes =
            stretch.electrodes().stream()
                .map(l -> String.valueOf(l + 1))
                .collect(Collectors.joining(", "));
        rows.add(
            List.of(
                trace.name(),
                Numbers.coordinate(trace.time()[stretch.from()], 10),
                Numbers.coordinate(trace.time()[stretch.to() - 1], 10),
                switch (stretch.kind()) {
                  case ELECTRODE ->
                      "Electrode " + electrodes + " failed; predicted from the others";
                  case MISSING -> "The readings are missing or frozen; not trusted";
                  case DISTURBANCE -> "The readings fit no change in a chest; not trusted";
                  case GAP -> "The clock jumps; not trusted";
                }));
      }
    }
    if (!rows.isEmpty()) {
      page.heading("Faults");
      page.table(
          List.of("Recording", "From (s)", "To (s)", "What happened"),
          rows.subList(0, Math.min(MOST_FAULTS, rows.size())));
      if (rows.size() > MOST_FAULTS) {
        page.paragraph("run.json lists all " + rows.size() + ".");
      }
    }
  }

  private static void method(Page page, Analysis analysis) {
    page.heading("The method");
    page.paragraph(
        (analysis.choices().method == Lungs.Method.GREIT
                ? "The images are GREIT's, at a noise figure of 0.5."
                : "The images are the posterior mean under a smooth prior, with the chest's movement counted as an error of the data.")
            + " These are GREIT's figures of merit, for small targets in the method's own model, from the centre towards the right side. The amplitude should stay near 1, and the others should be small.");
    List<List<Measure>> merits = analysis.imager().merits().stream().map(Measure::of).toList();
    page.table(
        merits.get(0).stream().map(Measure::label).toList(),
        merits.stream().map(row -> row.stream().map(Measure::shown).toList()).toList());
  }
}
