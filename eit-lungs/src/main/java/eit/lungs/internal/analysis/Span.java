package eit.lungs.internal.analysis;

import eit.inverse.tomography.internal.misfit.Robust;
import eit.lungs.internal.signal.Breath;
import eit.lungs.internal.signal.Rates;
import java.util.Arrays;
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

  /** Returns the rate of breathing in Hz: the spectrum's peak near that of the median breath. */
  double breathingRate() {
    double usual =
        trace.rate() / Robust.median(breaths().stream().mapToDouble(Breath::length).toArray());
    double peak =
        Rates.breathing(
            Arrays.copyOfRange(trace.breathing(), from, to),
            trace.rate(),
            usual / 1.5,
            usual * 1.5);
    return Double.isNaN(usual) || Double.isNaN(peak) ? usual : peak;
  }

  public boolean holds(Breath breath) {
    return breath.start() >= from && breath.end() < to;
  }
}
