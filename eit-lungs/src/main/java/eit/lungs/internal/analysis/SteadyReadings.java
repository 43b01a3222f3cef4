package eit.lungs.internal.analysis;

import eit.fem.Protocol;
import eit.io.internal.Recordings;
import eit.io.internal.Source;
import eit.io.internal.device.Recording;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Chooses the readings whose ratios can be trusted. One on a driven electrode shows the contact
 * more than the chest. One whose pair crosses the drive's around the belt may have either sign, so
 * it is near 0 in some chests. Every other reading of four electrodes has one sign in every plane
 * body.
 */
final class SteadyReadings {
  private SteadyReadings() {}

  /** Takes over a recording, and leaves out such readings unless they are more than half. */
  static Recording of(Recording recording, Source source) {
    Protocol all = recording.protocol();
    long steady = IntStream.range(0, all.size()).filter(row -> isSteady(all, row)).count();
    if (steady == all.size() || 2 * steady < all.size()) {
      return recording;
    }
    source.note(
        "left out the "
            + (all.size() - steady)
            + " of its "
            + all.size()
            + " readings that use a driven electrode or cross the drive");
    return Recordings.select(recording, row -> isSteady(all, row));
  }

  private static boolean isSteady(Protocol protocol, int row) {
    StringBuilder roles = new StringBuilder();
    for (int l = 0; l < protocol.electrodeCount(); l++) {
      boolean driven = protocol.current(row, l) != 0;
      boolean read = protocol.weight(row, l) != 0;
      roles.append(driven && read ? "B" : driven ? "D" : read ? "R" : "");
    }
    return roles.indexOf("B") < 0 && !List.of("DRDR", "RDRD").contains(roles.toString());
  }
}
