package eit.inverse.tomography.internal.electrodes;

import eit.fem.Protocol;
import eit.fem.internal.dense.Dense;
import eit.fem.internal.dense.VectorKey;
import eit.inverse.internal.Vectors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;

/** A resistance matrix R as the rows of a protocol see it. Each result has a value for each row. */
final class Transfer {
  private final Protocol protocol;
  private final double[][] potentials;
  private final double[][] readings;

  Transfer(Rows rows, double[][] resistance) {
    protocol = rows.protocol();
    potentials = times(resistance, row -> Rows.currents(protocol, row));
    readings = times(resistance, row -> Rows.weights(protocol, row));
    Arrays.setAll(potentials, l -> Vectors.product(potentials[l], rows.gains()));
    Arrays.setAll(readings, l -> Vectors.product(readings[l], rows.gains()));
  }

  /** Returns an electrode's potential under each row's drive. */
  double[] potential(int electrode) {
    return potentials[electrode];
  }

  /** Returns what each row reads when 1 A enters at an electrode and leaves through all alike. */
  double[] reading(int electrode) {
    return readings[electrode];
  }

  /** Returns what each row reads under its drive. */
  double[] voltages() {
    return read(false);
  }

  /** Returns what each row reads when all currents of its drive enter the body. */
  double[] imbalance() {
    return read(true);
  }

  /** Returns R times each row's pattern, as columns. Most rows repeat an earlier pattern. */
  private double[][] times(double[][] resistance, IntFunction<double[]> pattern) {
    Map<VectorKey, double[]> known = new HashMap<>();
    double[][] products = new double[protocol.size()][];
    Arrays.setAll(
        products,
        row ->
            known.computeIfAbsent(
                new VectorKey(pattern.apply(row)), key -> Dense.times(resistance, key.vector())));
    return Dense.transpose(products);
  }

  private double[] read(boolean allEnter) {
    double[] values = new double[protocol.size()];
    for (int l = 0; l < readings.length; l++) {
      for (int row = 0; row < values.length; row++) {
        double current = protocol.current(row, l);
        values[row] += readings[l][row] * (allEnter ? Math.abs(current) : current);
      }
    }
    return values;
  }
}
