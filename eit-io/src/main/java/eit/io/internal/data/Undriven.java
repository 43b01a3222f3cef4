package eit.io.internal.data;

import eit.fem.ElectrodeData;
import eit.fem.Protocol;
import org.jspecify.annotations.Nullable;

/** Discards the readings on driven electrodes. Frames of one protocol still share theirs. */
final class Undriven {
  private @Nullable Protocol given;
  private @Nullable Layout kept;

  ElectrodeData of(ElectrodeData frame) {
    if (kept == null || !frame.protocol().equals(given)) {
      given = frame.protocol();
      kept = Layout.of(given).withoutDriven().orElseThrow(Layout::nothingLeft);
    }
    Layout layout = kept;
    ElectrodeData rest =
        ElectrodeData.of(layout.protocol(), layout.pick(frame.voltages(), 1))
            .withCurrentAssumed(frame.currentAssumed())
            .withTime(frame.time().orElse(Double.NaN));
    return frame.deviations().map(all -> rest.withDeviations(layout.pick(all, 1))).orElse(rest);
  }
}
