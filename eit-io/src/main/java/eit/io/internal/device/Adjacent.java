package eit.io.internal.device;

import eit.fem.Protocol;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The order in which devices of 16 electrodes list the adjacent protocol: each drive has 13 places,
 * for the pairs from the one after its own on. On a ring all of these voltages are negative.
 */
final class Adjacent {
  static final int ELECTRODES = 16;
  static final int READINGS = 13;
  static final int PLACES = ELECTRODES * READINGS;

  private Adjacent() {}

  /** Returns the first electrode of the pair that is driven at a place. */
  static int source(int place) {
    return place / READINGS;
  }

  /** Returns the first electrode of the pair that is read at a place. */
  static int plus(int place) {
    return (source(place) + 2 + place % READINGS) % ELECTRODES;
  }

  /** Returns the place of a drive and a reading, by their first electrodes. */
  static int place(int source, int plus) {
    return source * READINGS + Math.floorMod(plus - source - 2, ELECTRODES);
  }

  /** Returns the place at which the two pairs of another have changed roles. */
  static int reciprocal(int place) {
    return place(/* source= */ plus(place), /* plus= */ source(place));
  }

  /**
   * Returns the places in the order of {@link Protocol#adjacent}: all, or of each two reciprocal
   * ones the first.
   */
  static int[] places(boolean half) {
    return IntStream.range(0, PLACES)
        .filter(place -> !half || plus(place) > source(place))
        .boxed()
        .sorted(Comparator.comparingInt(Adjacent::source).thenComparingInt(Adjacent::plus))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** Returns the protocol with a row for each of the places. */
  static Protocol protocol(int[] places, double current) {
    Protocol.Builder builder = Protocol.builder(ELECTRODES);
    for (int place : places) {
      int source = source(place);
      int plus = plus(place);
      builder.add(source, (source + 1) % ELECTRODES, current, plus, (plus + 1) % ELECTRODES);
    }
    return builder.build();
  }
}
