package eit.fem.internal.dense;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A vector as a map's key. A {@code DoubleBuffer} will not do: its hash cuts each entry to a whole
 * number, so all patterns of small currents collide.
 */
public final class VectorKey {
  private final double[] vector;

  /** Takes a vector that will not change. */
  public VectorKey(double[] vector) {
    this.vector = vector;
  }

  /** Returns the vector itself. */
  public double[] vector() {
    return vector;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof VectorKey key && Arrays.equals(vector, key.vector);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(vector);
  }
}
