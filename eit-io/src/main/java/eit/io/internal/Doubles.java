package eit.io.internal;

import java.util.Arrays;

/** A growing list of doubles. */
public final class Doubles {
  private double[] values = new double[16];
  private int size;

  /** Appends a value. */
  public void add(double value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, size + size / 2);
    }
    values[size++] = value;
  }

  /** Returns a value. */
  public double get(int index) {
    return values[index];
  }

  /** Returns the number of values. */
  public int size() {
    return size;
  }

  /** Returns the middle value, the upper one of two, or NaN if there are none. */
  public double median() {
    double[] sorted = toArray();
    Arrays.sort(sorted);
    return size == 0 ? Double.NaN : sorted[size / 2];
  }

  /** Returns a copy of the values. */
  public double[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
