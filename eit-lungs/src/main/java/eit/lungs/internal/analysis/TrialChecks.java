package eit.lungs.internal.analysis;

import eit.inverse.tomography.Doubt;
import eit.lungs.internal.measures.PeepTrial;
import eit.lungs.internal.measures.Plateaus;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/** The doubts about whether a PEEP trial's table fits its recordings. */
final class TrialChecks {
  /** Steps of another PEEP differ in level by at least this share of a breath. */
  private static final double LEAST_STEP = 0.05;

  /** A jump is this share of a breath, and this many times the scatter. A steady drift has 3.5. */
  private static final double JUMP = 0.3;

  private static final double SHARP = 7;

  private TrialChecks() {}

  static List<Doubt> of(List<Step> steps, List<PeepTrial.Pressures> pressures) {
    List<Doubt> doubts = new ArrayList<>();
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      double breath = step.distribution().sum();
      if (step.breaths() == 0) {
        doubts.add(
            new Doubt(
                "breaths",
                step.name()
                    + " holds no whole breath that can be trusted, and takes no part in the trial. Check its times."));
      } else if (step.breaths() < 3) {
        doubts.add(doubt(step.name() + " has fewer than three breaths."));
      }
      if (i + 1 < steps.size()) {
        Step next = steps.get(i + 1);
        double way = Math.signum(pressures.get(i + 1).peep() - pressures.get(i).peep());
        if (way != 0 && way * (next.level() - step.level()) < LEAST_STEP * breath) {
          doubts.add(
              doubt(
                  "From "
                      + step.name()
                      + " to "
                      + next.name()
                      + " the end-expiratory level does not follow the PEEP."));
        }
      }
      if (jumps(step.spans().get(0), JUMP * breath)) {
        doubts.add(doubt("The end-expiratory level jumps within " + step.name() + "."));
      }
    }
    return doubts;
  }

  /**
   * Returns whether a span's levels are two runs of three breaths or more, at least so far apart.
   */
  private static boolean jumps(Span span, double least) {
    double[] levels =
        span.breaths().stream().mapToDouble(b -> span.trace().breathing()[b.expired()]).toArray();
    int cut = levels.length < 6 ? 0 : Plateaus.of(levels, 2)[1];
    int rest = levels.length - cut;
    if (cut < 3 || rest < 3) {
      return false;
    }
    double jump = Math.abs(StatUtils.mean(levels, 0, cut) - StatUtils.mean(levels, cut, rest));
    double scatter =
        Math.sqrt((StatUtils.variance(levels, 0, cut) + StatUtils.variance(levels, cut, rest)) / 2);
    return jump > Math.max(least, SHARP * scatter);
  }

  private static Doubt doubt(String what) {
    return new Doubt(
        "steps",
        what
            + " Check the table's rows and their order against the curve, and give each its from and to.");
  }
}
