package eit.lungs.internal.report;

import eit.io.internal.output.Numbers;
import eit.io.internal.result.TextTable;
import eit.lungs.internal.analysis.Analysis;
import eit.lungs.internal.analysis.Step;
import eit.lungs.internal.imaging.Merit;
import eit.lungs.internal.measures.Delay;
import eit.lungs.internal.measures.Distribution;
import eit.lungs.internal.measures.Zone;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A number with the names under which it appears.
 *
 * @param key in run.json; a table has it with underscores
 * @param label for people, with its unit
 */
public record Measure(String key, String label, double value) {
  /** Returns the measures of a mean breath. */
  public static List<Measure> of(Step step) {
    List<Measure> all = new ArrayList<>();
    all.add(new Measure("breaths", "Breaths", step.breaths()));
    all.add(new Measure("respiratoryRate", "Breaths a minute", step.breathingRate()));
    all.add(new Measure("heartRate", "Heartbeats a minute", step.heartRate()));
    all.add(
        new Measure(
            "delayDeviation", "Ventilation delay, deviation (%)", Delay.deviation(step.delays())));
    all.addAll(3, of(step.distribution(), step.level()));
    return all;
  }

  /** Returns the measures of one of the steps that are compared, with those of its PEEP trial. */
  public static List<Measure> ofStep(Analysis analysis, int index) {
    List<Measure> all = new ArrayList<>();
    analysis
        .trial()
        .ifPresent(
            trial -> {
              all.add(new Measure("peep", "PEEP (cmH2O)", trial.pressures(index).peep()));
              all.add(new Measure("plateau", "Plateau (cmH2O)", trial.pressures(index).plateau()));
              all.add(new Measure("collapse", "Collapse (%)", trial.collapse(index)));
              all.add(
                  new Measure("overdistension", "Overdistension (%)", trial.overdistension(index)));
            });
    all.addAll(of(analysis.steps().get(index)));
    return all;
  }

  /** Returns the measures that a single breath has too. */
  static List<Measure> of(Distribution tidal, double level) {
    List<Measure> all =
        new ArrayList<>(
            List.of(
                new Measure("tidalVariation", "Tidal variation", tidal.sum()),
                new Measure("endExpiratoryLevel", "End-expiratory level", level),
                new Measure(
                    "centreFromFront",
                    "Centre of ventilation, from the front (%)",
                    tidal.centreFromFront()),
                new Measure(
                    "centreFromRight",
                    "Centre of ventilation, from the right (%)",
                    tidal.centreFromRight()),
                new Measure("globalInhomogeneity", "Global inhomogeneity", tidal.inhomogeneity()),
                new Measure("lungArea", "Ventilated area (%)", tidal.lungArea()),
                new Measure("wrongSign", "Wrong sign (%)", tidal.wrongSign())));
    for (Zone zone : Zone.values()) {
      StringBuilder key = new StringBuilder("share");
      for (String word : zone.label().split(" ", -1)) {
        key.append(Character.toUpperCase(word.charAt(0))).append(word, 1, word.length());
      }
      all.add(new Measure(key.toString(), "Share, " + zone.label() + " (%)", tidal.share(zone)));
    }
    return all;
  }

  static List<Measure> of(Merit merit) {
    return List.of(
        new Measure("offset", "From the centre, in radii", merit.offset()),
        new Measure("amplitude", "Amplitude", merit.amplitude()),
        new Measure("positionError", "Position error", merit.positionError()),
        new Measure("resolution", "Resolution", merit.resolution()),
        new Measure("shapeDeformation", "Shape deformation", merit.shapeDeformation()),
        new Measure("ringing", "Ringing", merit.ringing()));
  }

  static Map<String, Double> byKey(List<Measure> measures) {
    Map<String, Double> values = new LinkedHashMap<>();
    measures.forEach(measure -> values.put(measure.key, measure.value));
    return values;
  }

  /** Returns a table for people, with a row for each measure and a column for each step. */
  public static TextTable table(Analysis analysis) {
    List<String> header = new ArrayList<>(List.of("Measure"));
    List<List<String>> rows = new ArrayList<>();
    for (int index = 0; index < analysis.steps().size(); index++) {
      header.add(analysis.steps().get(index).name());
      List<Measure> measures = ofStep(analysis, index);
      for (int i = 0; i < measures.size(); i++) {
        if (index == 0) {
          rows.add(new ArrayList<>(List.of(measures.get(i).label)));
        }
        rows.get(i).add(measures.get(i).shown());
      }
    }
    return new TextTable(header, rows);
  }

  String heading() {
    return key.replaceAll("([A-Z0-9])", "_$1").toLowerCase(Locale.ROOT);
  }

  /** Returns the value as a file has it, where a count has no decimals. */
  Number number() {
    return key.equals("breaths") ? (Number) (int) value : (Number) value;
  }

  String shown() {
    if (Double.isNaN(value) || key.equals("breaths")) {
      return Numbers.upTo(value, 9);
    }
    int decimals = label.endsWith(")") || label.endsWith("minute") ? 1 : 2;
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
  }
}
