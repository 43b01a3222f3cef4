package eit.lungs.internal.report;

import eit.fem.internal.dense.Parallel;
import eit.io.internal.output.WholeFile;
import eit.io.internal.result.Origin;
import eit.io.internal.result.OtherResult;
import eit.io.internal.result.ResultFolder;
import eit.lungs.internal.analysis.Analysis;
import java.util.List;

/** Writes a result's folder. */
public final class LungFiles {
  /** What every result says of itself. */
  public static final String RESEARCH =
      "For research only. This is not a medical device, and no decision on a patient may rest on it.";

  private static final String MAT = "lungs.mat";
  private static final String BREATHS = "breaths.csv";
  private static final String STEPS = "steps.csv";
  private static final String TIDAL = "tidal.png";
  private static final String REPORT = "report.html";

  /** The files of a result. */
  public static final List<String> NAMES = List.of(MAT, BREATHS, STEPS, TIDAL, REPORT, "run.json");

  private LungFiles() {}

  /** Writes all files, or none. */
  public static void write(Analysis analysis, Origin origin, ResultFolder folder) {
    OtherResult frame = new OtherResult(origin, analysis.doubts());
    frame.write(
        folder,
        staging ->
            Parallel.forEach(
                2,
                half -> {
                  if (half == 0) {
                    Pictures pictures = new Pictures(analysis);
                    byte[] tidal = pictures.tidal();
                    staging.write(TIDAL, out -> out.write(tidal));
                    staging.write(
                        REPORT,
                        WholeFile.text(
                            out -> out.write(LungReport.html(analysis, frame, pictures, tidal))));
                  } else {
                    staging.write(MAT, out -> LungMat.write(analysis, out));
                    staging.write(
                        BREATHS, WholeFile.text(out -> LungTables.breaths(analysis, out)));
                    staging.write(STEPS, WholeFile.text(out -> LungTables.steps(analysis, out)));
                  }
                }),
        LungRecord.of(analysis, origin));
  }
}
