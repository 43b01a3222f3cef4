package eit.lungs.internal.simulation;

import java.util.Arrays;
import java.util.List;

/** What a seeded instrument adds to true voltages: a gain on each reading, noise, and faults. */
final class Instrument {
  private final Draw draw;
  private final Draw faults;
  private final List<Breathing.Failure> failures;
  private final double[] gains = new double[Thorax.PROTOCOL.size()];

  /** The noise as a share of the mean reading. */
  private final double noise;

  /** For each failure, how far it puts each reading off, as a share. */
  private final double[][] offsets;

  Instrument(long seed, List<Breathing.Failure> failures) {
    this.failures = failures;
    draw = new Draw(seed, 3);
    Arrays.setAll(gains, unused -> 1 + draw.normal(0.03));
    noise = draw.between(3e-4, 1.5e-3);
    offsets = new double[failures.size()][gains.length];
    faults = new Draw(seed, 4);
    for (int f = 0; f < offsets.length; f++) {
      int electrode = failures.get(f).electrode();
      // From a poor contact, which is about as large as a breath, to a loose one.
      double size = Math.pow(10, faults.between(-1.3, 0));
      Arrays.setAll(
          offsets[f],
          row ->
              Thorax.PROTOCOL.current(row, electrode) != 0
                      || Thorax.PROTOCOL.weight(row, electrode) != 0
                  ? faults.normal(size)
                  : 0);
    }
  }

  double[] read(double[] voltages, double seconds) {
    double deviation = noise * Math.abs(Arrays.stream(voltages).sum()) / voltages.length;
    double[] read = new double[voltages.length];
    Arrays.setAll(read, row -> gains[row] * voltages[row] + draw.normal(deviation));
    for (int f = 0; f < offsets.length; f++) {
      if (seconds >= failures.get(f).from() && seconds < failures.get(f).to()) {
        // The contact changes as the chest moves, and crackles.
        double wander = 1 + 0.5 * Math.sin(1.3 * seconds + f);
        for (int row = 0; row < read.length; row++) {
          read[row] *=
              offsets[f][row] == 0 ? 1 : 1 + offsets[f][row] * (wander + faults.normal(0.3));
        }
      }
    }
    return read;
  }
}
