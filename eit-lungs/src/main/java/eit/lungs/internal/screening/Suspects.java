package eit.lungs.internal.screening;

import eit.fem.Protocol;
import eit.fem.internal.dense.Dense;
import eit.inverse.tomography.internal.misfit.Robust;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds the electrodes whose readings do not fit the others. It leaves out one after another, and
 * keeps all up to the last that passes an F test, so that two faults cannot hide each other.
 */
final class Suspects {
  /** Real recordings with sound electrodes reach about 7 in their median frame. */
  private static final double F = 20;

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

  /** Returns the electrodes that spoil the median one of some frames, beyond those known. */
  BitSet find(List<double[]> frames, BitSet missing, int most) {
    BitSet tried = new BitSet();
    BitSet found = new BitSet();
    BitSet out = missing;
    double[][] filled = fill(frames, out);
    double[][] gradients = kriging.gradients(filled);
    for (int stage = 0; stage < most; stage++) {
      double[][] slopes = gradients;
      double[][] before = filled;
      int worst =
          IntStream.range(0, rows.length)
              .filter(l -> !rows[l].isEmpty())
              .mapToObj(
                  l -> Map.entry(l, median(slopes.length, i -> kriging.relief(slopes[i], rows[l]))))
              .max(Map.Entry.comparingByValue())
              .orElseThrow()
              .getKey();
      tried.set(worst);
      int lost = out.cardinality();
      out = rows(tried);
      out.or(missing);
      int kept = size - out.cardinality();
      if (out.cardinality() == lost || kept < size / 5) {
        break;
      }
      double[][] after = fill(frames, out);
      double[][] left = kriging.gradients(after);
      double fall =
          median(
              after.length,
              i -> Dense.dot(before[i], slopes[i]) / Dense.dot(after[i], left[i]) - 1);
      if (fall * kept / (out.cardinality() - lost) > F) {
        found.or(tried);
      }
      filled = after;
      gradients = left;
    }
    return pruned(found);
  }

  private double[][] fill(List<double[]> frames, BitSet out) {
    return frames.stream()
        .map(frame -> kriging.fill(frame, Kriging.missing(frame, out)))
        .toArray(double[][]::new);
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

  private static double median(int count, IntToDoubleFunction value) {
    return Robust.median(IntStream.range(0, count).mapToDouble(value).toArray());
  }
}
