package eit.lungs.internal.imaging;

import eit.fem.Protocol;
import eit.inverse.tomography.internal.misfit.Robust;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * Compares the sizes of a recording's readings with those of the model, as it is wired and with two
 * cables swapped. Signs play no part, since some devices keep only magnitudes.
 */
public final class Wiring {
  /** A swap is real if it leaves this share of the variance. */
  private static final double BETTER = 0.75;

  private final Protocol protocol;
  private final double[][] resistances;

  /** For each row, the electrodes that are driven and those that are read. */
  private final int[][] driven;

  private final int[][] read;

  Wiring(Protocol protocol, double[][] resistances) {
    this.protocol = protocol;
    this.resistances = resistances;
    driven = new int[protocol.size()][];
    read = new int[protocol.size()][];
    Arrays.setAll(
        driven,
        row ->
            IntStream.range(0, resistances.length)
                .filter(l -> protocol.current(row, l) != 0)
                .toArray());
    Arrays.setAll(
        read,
        row ->
            IntStream.range(0, resistances.length)
                .filter(l -> protocol.weight(row, l) != 0)
                .toArray());
  }

  /** Returns the model's voltages, up to a common factor. */
  public double[] voltages() {
    return voltages(0, 0);
  }

  /** Returns the correlation of ln |U| with the model's. NaN readings are passed over. */
  public double likeness(double[] reference) {
    return likeness(logs(reference), logs(voltages()));
  }

  /** Returns the two electrodes whose swap explains the readings far better, or none. */
  public List<Integer> swapped(double[] reference) {
    double[] logs = logs(reference);
    double least = BETTER * (1 - Math.pow(likeness(reference), 2));
    List<Integer> best = List.of();
    for (int a = 0; a < resistances.length; a++) {
      for (int b = a + 1; b < resistances.length; b++) {
        double left = 1 - Math.pow(likeness(logs, logs(voltages(a, b))), 2);
        if (left < least) {
          least = left;
          best = List.of(a, b);
        }
      }
    }
    return best;
  }

  private double[] voltages(int a, int b) {
    IntUnaryOperator place = l -> l == a ? b : l == b ? a : l;
    double[] voltages = new double[driven.length];
    for (int row = 0; row < voltages.length; row++) {
      for (int l : read[row]) {
        for (int k : driven[row]) {
          voltages[row] +=
              protocol.weight(row, l)
                  * resistances[place.applyAsInt(l)][place.applyAsInt(k)]
                  * protocol.current(row, k);
        }
      }
    }
    return voltages;
  }

  private static double likeness(double[] logs, double[] model) {
    SimpleRegression pairs = new SimpleRegression();
    for (int row = 0; row < logs.length; row++) {
      if (!Double.isNaN(logs[row])) {
        pairs.addData(logs[row], model[row]);
      }
    }
    return pairs.getR();
  }

  private static double[] logs(double[] voltages) {
    double floor = 0.1 * Robust.median(voltages);
    return Arrays.stream(voltages).map(u -> Math.log(floor + Math.abs(u))).toArray();
  }
}
