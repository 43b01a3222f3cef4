package eit.io.internal.data;

import eit.fem.Protocol;
import java.util.Arrays;

/**
 * The voltages of a uniform disk with a ring of electrodes. Those of any body resemble them enough
 * to tell how a file has ordered and signed its values.
 */
final class Ring {
  /** Voltages with a likeness below this have the opposite polarity. */
  static final double REVERSED = -0.4;

  private final Protocol protocol;
  private final double[] expected;
  private final boolean[] singleEnded;

  /** A unit current at one point of the rim raises another by −log of their distance. */
  Ring(Protocol protocol) {
    this.protocol = protocol;
    int count = protocol.electrodeCount();
    double[] potential = new double[count];
    Arrays.setAll(potential, k -> -Math.log(Math.max(Math.sin(Math.PI * k / count), 0.3 / count)));
    expected = new double[protocol.size()];
    singleEnded = new boolean[protocol.size()];
    for (int row = 0; row < expected.length; row++) {
      double sum = 0;
      for (int read = 0; read < count; read++) {
        double weight = protocol.weight(row, read);
        sum += weight;
        for (int driven = 0; weight != 0 && driven < count; driven++) {
          expected[row] +=
              weight * protocol.current(row, driven) * potential[Math.abs(read - driven)];
        }
      }
      singleEnded[row] = sum != 0;
    }
  }

  /** Returns the cosine between voltages and the disk's. Zeros and missing ones do not count. */
  double likeness(double[] voltages) {
    double[] offsets = offsets(voltages);
    double product = 0;
    double own = 0;
    double theirs = 0;
    for (int row = 0; row < expected.length; row++) {
      if (Math.abs(voltages[row]) > 0) {
        double value = voltages[row] - (singleEnded[row] ? offsets[protocol.drive(row)] : 0);
        product += expected[row] * value;
        own += expected[row] * expected[row];
        theirs += value * value;
      }
    }
    return own * theirs > 0 ? product / Math.sqrt(own * theirs) : 0;
  }

  /** Returns whether no voltage is negative although a good share of the differences must be. */
  boolean seesMagnitudes(double[] voltages) {
    int rising = 0;
    for (int row = 0; row < expected.length; row++) {
      if (voltages[row] < 0 || singleEnded[row]) {
        return false;
      }
      rising += expected[row] > 0 ? 1 : 0;
    }
    return rising > 0 && rising < expected.length;
  }

  /** Returns magnitudes with the disk's signs. */
  double[] signed(double[] magnitudes) {
    double[] voltages = new double[magnitudes.length];
    for (int row = 0; row < voltages.length; row++) {
      voltages[row] = Math.copySign(magnitudes[row], expected[row]);
    }
    return voltages;
  }

  /** Returns each drive's mean voltage, which says nothing where the readings are single-ended. */
  private double[] offsets(double[] voltages) {
    double[] means = new double[Rows.driveCount(protocol)];
    int[] counts = new int[means.length];
    for (int row = 0; row < expected.length; row++) {
      if (Math.abs(voltages[row]) > 0) {
        int drive = protocol.drive(row);
        means[drive] += (voltages[row] - means[drive]) / ++counts[drive];
      }
    }
    return means;
  }
}
