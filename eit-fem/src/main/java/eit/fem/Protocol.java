package eit.fem;

import eit.fem.internal.dense.VectorKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What an instrument does, row by row: it drives a current into each electrode, and reads a
 * weighted sum of the electrodes' potentials. Immutable.
 *
 * <p>Potentials are taken with zero mean over the electrodes. Weights that do not sum to zero, as
 * in single-ended readings, therefore leave a reconstruction one unknown offset for each drive.
 */
public final class Protocol {
  private final int electrodeCount;
  private final double[][] drives;
  private final double[][] readings;
  private final int[] driveOf;
  private final int[] readingOf;

  private Protocol(Builder from) {
    electrodeCount = from.electrodeCount;
    drives = from.drives.rows.toArray(double[][]::new);
    readings = from.readings.rows.toArray(double[][]::new);
    driveOf = from.drives.uses.stream().mapToInt(Integer::intValue).toArray();
    readingOf = from.readings.uses.stream().mapToInt(Integer::intValue).toArray();
  }

  /** Starts a protocol for the given number of electrodes. */
  public static Builder builder(int electrodeCount) {
    return new Builder(electrodeCount);
  }

  /**
   * Returns the adjacent protocol. Each electrode in turn drives the current (in A) against the
   * next, and each neighbouring pair that is not driven is read, from the first electrode on.
   */
  public static Protocol adjacent(int electrodeCount, double current) {
    Builder builder = new Builder(electrodeCount);
    for (int source = 0; source < electrodeCount; source++) {
      int sink = (source + 1) % electrodeCount;
      for (int plus = 0; plus < electrodeCount; plus++) {
        int minus = (plus + 1) % electrodeCount;
        if (plus != source && plus != sink && minus != source) {
          builder.add(source, sink, current, plus, minus);
        }
      }
    }
    return builder.build();
  }

  /** Returns the number of electrodes. */
  public int electrodeCount() {
    return electrodeCount;
  }

  /** Returns the number of rows, which is the number of voltages in a frame. */
  public int size() {
    return driveOf.length;
  }

  /** Returns the index of a row's drive. Rows with equal currents share it; it counts from 0. */
  public int drive(int row) {
    return driveOf[row];
  }

  /** Returns the current that enters the body through an electrode in a row, in A. */
  public double current(int row, int electrode) {
    return drives[driveOf[row]][electrode];
  }

  /** Returns the weight of an electrode's potential in a row's voltage. */
  public double weight(int row, int electrode) {
    return readings[readingOf[row]][electrode];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Protocol that
        && Arrays.equals(driveOf, that.driveOf)
        && Arrays.equals(readingOf, that.readingOf)
        && Arrays.deepEquals(drives, that.drives)
        && Arrays.deepEquals(readings, that.readings);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(readingOf) + Arrays.deepHashCode(drives);
  }

  /** Collects a protocol's rows in order. */
  public static final class Builder {
    /** Currents may miss a zero sum by this share of their magnitudes, as rounded values do. */
    private static final double IMBALANCE = 0.01;

    private final int electrodeCount;
    private final Patterns drives = new Patterns();
    private final Patterns readings = new Patterns();

    private Builder(int electrodeCount) {
      if (electrodeCount < 2) {
        throw new InvalidInputException(
            "a protocol needs at least 2 electrodes, not %d", electrodeCount);
      }
      this.electrodeCount = electrodeCount;
    }

    /** Adds a row: the current (in A) enters at source and leaves at sink; U(plus) − U(minus). */
    public Builder add(int source, int sink, double current, int plus, int minus) {
      return add(pair(source, sink, current), pair(plus, minus, 1));
    }

    /** Adds a row from each electrode's current (in A, summing to zero) and weight. */
    public Builder add(double[] currents, double[] weights) {
      if (currents.length != electrodeCount || weights.length != electrodeCount) {
        throw new InvalidInputException(
            "give a current and a weight for each of the %d electrodes", electrodeCount);
      }
      double sum = 0;
      double driven = 0;
      double read = 0;
      for (int l = 0; l < electrodeCount; l++) {
        sum += currents[l];
        driven += Math.abs(currents[l]);
        read += Math.abs(weights[l]);
      }
      if (!(driven > 0 && read > 0 && Double.isFinite(driven + read))) {
        throw new InvalidInputException(
            "measurement %d drives or reads nothing; give it a finite current that is not 0, and two different electrodes on each side",
            drives.uses.size() + 1);
      }
      if (Math.abs(sum) > IMBALANCE * driven) {
        throw new InvalidInputException(
            "the currents of measurement %d sum to %.4g A; list the current that leaves the body too",
            drives.uses.size() + 1, sum);
      }
      drives.add(currents);
      readings.add(weights);
      return this;
    }

    /** Returns the protocol. */
    public Protocol build() {
      if (drives.uses.isEmpty()) {
        throw new InvalidInputException("the protocol has no measurements; add at least one");
      }
      return new Protocol(this);
    }

    private double[] pair(int first, int second, double amount) {
      for (int electrode : new int[] {first, second}) {
        if (electrode < 0 || electrode >= electrodeCount) {
          throw new InvalidInputException(
              "measurement %d names electrode %d; number them from 1 to %d",
              drives.uses.size() + 1, electrode + 1L, electrodeCount);
        }
      }
      double[] pattern = new double[electrodeCount];
      pattern[first] += amount;
      pattern[second] -= amount;
      return pattern;
    }
  }

  /** Distinct patterns in order of appearance, and which one each row uses. */
  private static final class Patterns {
    final List<double[]> rows = new ArrayList<>();
    final List<Integer> uses = new ArrayList<>();
    private final Map<VectorKey, Integer> known = new HashMap<>();

    void add(double[] pattern) {
      double[] copy = new double[pattern.length];
      for (int l = 0; l < copy.length; l++) {
        copy[l] = pattern[l] + 0.0; // Turns −0 into 0, so that both hash alike.
      }
      int index = known.computeIfAbsent(new VectorKey(copy), unused -> rows.size());
      if (index == rows.size()) {
        rows.add(copy);
      }
      uses.add(index);
    }
  }
}
