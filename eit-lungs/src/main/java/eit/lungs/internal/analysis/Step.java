package eit.lungs.internal.analysis;

import eit.fem.internal.dense.Dense;
import eit.inverse.internal.Vectors;
import eit.inverse.tomography.internal.misfit.Robust;
import eit.lungs.internal.imaging.Imager;
import eit.lungs.internal.imaging.Modes;
import eit.lungs.internal.measures.Delay;
import eit.lungs.internal.measures.Distribution;
import eit.lungs.internal.measures.TidalMeasures;
import eit.lungs.internal.signal.Breath;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The mean breath of some spans: a step of a PEEP trial, a recording, or all recordings. */
public final class Step {
  private final String name;
  private final List<Span> spans;
  private final int breaths;
  private final double[] tidal;
  private final Distribution distribution;
  private final double[] delays;
  private final double level;
  private final double breathingRate;
  private final double heartRate;

  Step(String name, List<Span> spans, Imager imager) {
    this.name = name;
    this.spans = spans;
    Modes modes = imager.modes();
    double[] rise = new double[modes.count()];
    double[] riseOfTimed = new double[modes.count()];
    double[][] inflation = new double[Delay.PHASES][modes.count()];
    int count = 0;
    double levels = 0;
    for (Span span : spans) {
      Trace trace = span.trace();
      for (Breath breath : span.breaths()) {
        count++;
        levels += trace.breathing()[breath.expired()];
        double[] own = trace.rise(breath);
        Dense.addScaled(rise, 1, own);
        double[] phases = Delay.phases(breath, trace.breathing());
        double[] start = trace.amplitudes(breath.start());
        for (int i = 0; i < phases.length; i++) {
          Dense.addScaled(inflation[i], 1, Vectors.minus(trace.amplitudes(phases[i]), start));
        }
        Dense.addScaled(riseOfTimed, phases.length > 0 ? 1 : 0, own);
      }
    }
    breaths = count;
    level = levels / count;
    tidal = Vectors.times(count == 0 ? Double.NaN : 1.0 / count, modes.image(rise));
    distribution = new TidalMeasures(imager.grid()).of(tidal);
    double[] timed = modes.image(riseOfTimed);
    // A few slow breaths among many that are too quick to time would not stand for them.
    delays =
        Dense.norm(timed) > 0.5 * count * Dense.norm(tidal)
            ? Delay.map(Arrays.stream(inflation).map(modes::image).toArray(double[][]::new), timed)
            : Vectors.filled(tidal.length, Double.NaN);
    breathingRate = perMinute(Span::breathingRate);
    heartRate = perMinute(span -> span.trace().heartRate(span.from(), span.to()));
  }

  /** Returns its name, which may hold the user's text. */
  public String name() {
    return name;
  }

  public List<Span> spans() {
    return spans;
  }

  /** Returns the number of trusted breaths. */
  public int breaths() {
    return breaths;
  }

  /** Returns the tidal image, which is NaN if there is no breath. Not a copy. */
  public double[] tidal() {
    return tidal;
  }

  public Distribution distribution() {
    return distribution;
  }

  /** Returns each pixel's ventilation delay in percent, or NaN. Not a copy. */
  public double[] delays() {
    return delays;
  }

  /** Returns the mean of the global curve at the ends of expiration. */
  public double level() {
    return level;
  }

  /** Returns the breaths in a minute. */
  public double breathingRate() {
    return breathingRate;
  }

  /** Returns the heartbeats in a minute, or NaN. */
  public double heartRate() {
    return heartRate;
  }

  private double perMinute(ToDoubleFunction<Span> hertz) {
    return 60 * Robust.median(spans.stream().mapToDouble(hertz).toArray());
  }
}
