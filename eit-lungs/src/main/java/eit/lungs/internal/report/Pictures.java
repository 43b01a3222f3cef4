package eit.lungs.internal.report;

import eit.inverse.internal.Vectors;
import eit.inverse.tomography.Doubt;
import eit.inverse.tomography.internal.misfit.Robust;
import eit.io.internal.output.Numbers;
import eit.io.internal.picture.PixelPicture;
import eit.io.internal.result.Summary;
import eit.lungs.internal.analysis.Analysis;
import eit.lungs.internal.analysis.Step;
import eit.lungs.internal.analysis.Trace;
import eit.lungs.internal.imaging.Grid;
import eit.lungs.internal.measures.PeepTrial;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.Collectors;

/** The pictures of a result, as PNG. */
final class Pictures {
  private static final String AIR = "rise of resistivity in %; blue is more air";

  private final Analysis analysis;
  private final Grid grid;
  private final PixelPicture picture;

  Pictures(Analysis analysis) {
    this.analysis = analysis;
    grid = analysis.imager().grid();
    picture = new PixelPicture(grid.outline(), analysis.imager().chest().electrodes());
  }

  byte[] tidal() {
    Step whole = analysis.whole();
    String kinds =
        analysis.doubts().stream().map(Doubt::kind).distinct().collect(Collectors.joining(", "));
    double[] percent = Vectors.times(100, whole.tidal());
    return picture.png(
        grid.square(percent),
        limit(percent),
        "Tidal image of " + Summary.count(whole.breaths(), "breath"),
        AIR,
        kinds.isEmpty() ? "" : "Doubtful: " + kinds);
  }

  /** Draws a step's tidal image, in the colours of all steps. */
  byte[] step(int index) {
    double[] all =
        Vectors.flatten(analysis.steps().stream().map(Step::tidal).toArray(double[][]::new));
    return draw(
        Vectors.times(100, analysis.steps().get(index).tidal()),
        limit(Vectors.times(100, all)),
        title(index),
        AIR);
  }

  byte[] loss(PeepTrial trial, int index) {
    return draw(
        trial.loss(index),
        100,
        title(index),
        "compliance lost in %: collapse (orange), overdistension (blue)");
  }

  byte[] delay() {
    double[] delays = analysis.whole().delays();
    double median = Robust.median(delays);
    double[] later = Arrays.stream(delays).map(delay -> delay - median).toArray();
    return draw(
        later,
        Math.max(10, limit(later)),
        "Ventilation delay",
        "later than the lung's median, in % of the inflation");
  }

  byte[] heartbeat(Trace trace) {
    double[] image = Vectors.times(100, trace.heartImage());
    return draw(image, limit(image), "Heartbeat", "root mean square of resistivity in %");
  }

  private String title(int index) {
    return analysis.steps().get(index).name()
        + analysis
            .trial()
            .map(trial -> ", PEEP " + Numbers.upTo(trial.pressures(index).peep(), 3))
            .orElse("");
  }

  private byte[] draw(double[] image, double limit, String title, String legend) {
    return picture.png(grid.square(image), limit, title, legend, "");
  }

  /** Returns the largest magnitude, rounded up to two digits. */
  static double limit(double[] values) {
    double largest =
        Arrays.stream(values).map(Math::abs).filter(value -> value > 0).max().orElse(1);
    return BigDecimal.valueOf(largest).round(new MathContext(2, RoundingMode.UP)).doubleValue();
  }
}
