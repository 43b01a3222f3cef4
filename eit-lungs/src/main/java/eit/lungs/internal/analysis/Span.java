package eit.lungs.internal.analysis;

import eit.lungs.internal.signal.Breath;
import java.util.List;

/** The frames of a recording from one up to another. */
public record Span(Trace trace, int from, int to) {
  static Span whole(Trace trace) {
    return new Span(trace, 0, trace.time().length);
  }

  /** Returns the trusted breaths that lie wholly within it. */
  public List<Breath> breaths() {
    return trace.breaths().stream().filter(this::holds).filter(trace::isTrusted).toList();
  }

  public boolean holds(Breath breath) {
    return breath.start() >= from && breath.end() < to;
  }
}
