package eit.io.internal.result;

import eit.fem.Mesh;
import eit.inverse.tomography.Doubt;
import eit.io.internal.output.Json;
import eit.io.internal.output.Staging;
import eit.io.internal.output.WholeFile;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gives another module's result the folder, the record and the page that a reconstruction has. */
public record OtherResult(Origin origin, List<Doubt> doubts) {
  /** Returns a page that begins with the doubts. */
  public Page page(String title) {
    return new Page(title).doubts(Verdict.HEADING, doubts.stream().map(Doubt::message).toList());
  }

  /** Adds the section that says how to repeat the run. */
  public void describeRun(Page page, Mesh mesh) {
    Report.origin(page, mesh, origin);
  }

  /**
   * Writes files, and then run.json with these entries, in the place of any earlier result.
   *
   * @param files writes all but run.json
   */
  public void write(
      ResultFolder folder,
      Consumer<Staging> files,
      Map<String, ? extends @Nullable Object> entries) {
    try (Staging staging = new Staging(folder.path())) {
      files.accept(staging);
      Map<String, @Nullable Object> record = RunRecord.start(origin);
      record.put("verdict", doubts.isEmpty() ? Verdict.SOUND : Verdict.DOUBTFUL);
      record.put("doubts", Verdict.json(doubts));
      record.putAll(entries);
      record.put(Holdings.KEY, Staging.names(staging.folder()));
      staging.write(Holdings.RECORD, WholeFile.text(out -> out.write(Json.write(record))));
      folder.check(Staging.names(staging.folder()));
      folder.replaceWith(staging, List.of());
    }
  }
}
