package eit.io.internal.device;

import eit.io.internal.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Gathers what befalls frames, so that a thousand like mishaps make one note. */
final class Tally {
  /** So many places are named. */
  private static final int NAMED = 3;

  private final Map<String, List<String>> places = new LinkedHashMap<>();
  private final Map<String, Integer> counts = new HashMap<>();

  /** Counts a mishap. Its place is put into words only if it is among the first. */
  void add(String mishap, Supplier<String> place) {
    if (counts.merge(mishap, 1, Integer::sum) <= NAMED) {
      places.computeIfAbsent(mishap, unused -> new ArrayList<>()).add(place.get());
    }
  }

  /** Counts a mishap of a frame, which counts from 0. */
  void add(String mishap, int frame) {
    add(mishap, () -> "frame " + (frame + 1));
  }

  void tell(Source source) {
    places.forEach(
        (mishap, first) -> {
          int more = counts.getOrDefault(mishap, 0) - first.size();
          source.note(
              String.join(", ", first)
                  + (more > 0 ? " and " + more + " more" : "")
                  + ": "
                  + mishap);
        });
  }
}
