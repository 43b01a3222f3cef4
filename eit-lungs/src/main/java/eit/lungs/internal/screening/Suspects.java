package eit.lungs.internal.screening;

import eit.fem.Protocol;
import eit.fem.internal.dense.Dense;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * Finds the electrodes whose readings do not fit the others. It leaves out one after another, and
 * keeps all up to the last that passes an F test, so that two faults cannot hide each other.
 */
final class Suspects {
  /** Real recordings with sound electrodes reach about 7 in their median frame. */
  private static final double F = 12;

  /** A search tries at most this many electrodes. */
  private static final int STAGES = 4;

  private final Kriging kriging;
  private final int size;

  /** The readings that each electrode drives or takes part in. */
  private final BitSet[] rows;

  Suspects(Protocol protocol, Kriging kriging) {
    this.kriging = kriging;
    size = protocol.size();
    rows = new BitSet[protocol.electrodeCount()];
    Arrays.setAll(rows, unused -> new BitSet());
    for (int row = 0; row < size; row++) {
      for (int l = 0; l < rows.length; l++) {
        rows[l].set(row, protocol.current(row, l) != 0 || protocol.weight(row, l) != 0);
      }
    }
  }

  /** Returns the most electrodes that an image can do without. */
  int most() {
    return rows.length / 4;
  }

  /** Returns the readings of some electrodes. */
  BitSet rows(BitSet electrodes) {
    BitSet all = new BitSet();
    electrodes.stream().forEach(l -> all.or(rows[l]));
    return all;
  }

  /** Returns the fewest electrodes that account for missing readings, as far as any do. */
  BitSet behind(BitSet missing) {
    BitSet electrodes = new BitSet();
    BitSet left = (BitSet) missing.clone();
    // A failed drive loses half of an electrode's readings, and a quarter of each neighbour's.
    for (int l = widest(left); shared(left, l) > 0.45; l = widest(left)) {
      electrodes.set(l);
      left.andNot(rows[l]);
    }
    return pruned(electrodes);
  }

  /**
   * Returns the electrodes that spoil a frame.
   *
   * @param missing the readings that are out already, those that are NaN among them
   * @param most how many more electrodes may be named
   * @param noise the size of the errors that a sound reading may have
   */
  BitSet find(double[] frame, BitSet missing, int most, double noise) {
    BitSet tried = new BitSet();
    BitSet found = new BitSet();
    BitSet out = (BitSet) missing.clone();
    double[] filled = kriging.fill(frame, out);
    double[] gradient = kriging.gradients(filled)[0];
    for (int stage = 0; stage < Math.min(STAGES, most); stage++) {
      int kept = size - out.cardinality();
      double before = Dense.dot(filled, gradient);
      // Even if one electrode had all of so small a χ², it would not pass.
      if (before < kriging.ofNoise(noise, F * kept / rows.length)) {
        break;
      }
      int worst = worst(gradient, out);
      tried.set(worst);
      out.or(rows[worst]);
      int left = size - out.cardinality();
      if (left == kept || !kriging.canFill(out)) {
        break;
      }
      filled = kriging.fill(frame, out);
      gradient = kriging.gradients(filled)[0];
      double after = Dense.dot(filled, gradient);
      if ((before - after) / (kept - left) > F * (after + kriging.ofNoise(noise, left)) / left) {
        found.or(tried);
      }
    }
    return pruned(found);
  }

  /**
   * Returns the electrode without which χ² would fall most. Of two that share the bad readings, it
   * is the one that costs fewer more.
   */
  private int worst(double[] gradient, BitSet out) {
    double[] reliefs = new double[rows.length];
    Arrays.setAll(
        reliefs, l -> kriging.relief(gradient, rows[l]) / Math.sqrt(1.1 - shared(out, l)));
    return MatrixUtils.createRealVector(reliefs).getMaxIndex();
  }

  /** An electrode between two that have failed has no reading left, and is not at fault. */
  private BitSet pruned(BitSet electrodes) {
    for (int l : electrodes.stream().toArray()) {
      BitSet all = rows(electrodes);
      electrodes.clear(l);
      electrodes.set(l, !rows(electrodes).equals(all));
    }
    return electrodes;
  }

  private int widest(BitSet readings) {
    return IntStream.range(0, rows.length)
        .boxed()
        .max(Comparator.comparingDouble(l -> shared(readings, l)))
        .orElseThrow();
  }

  private double shared(BitSet readings, int electrode) {
    BitSet both = (BitSet) readings.clone();
    both.and(rows[electrode]);
    return both.cardinality() / (rows[electrode].cardinality() + 1e-9);
  }
}
