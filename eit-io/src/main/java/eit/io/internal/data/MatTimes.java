package eit.io.internal.data;

import eit.fem.ElectrodeData;
import eit.io.internal.Source;
import eit.io.internal.mat.MatFile;
import eit.io.internal.mat.MatValue;
import eit.io.internal.mat.MatValue.Matrix;
import eit.io.internal.mat.Models;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** What a MAT or NumPy file says of the times of the frames in its one table. */
final class MatTimes {
  /** The variable of our own files. */
  static final String OURS = "frame_times";

  private static final String RATE = "(?i)fr|fps|(frame|image)_?rate";

  private MatTimes() {}

  /** Returns the frames with their times, as far as the file has any. */
  static FrameSource attach(FrameSource frames, MatFile mat, Source source) throws IOException {
    IntToDoubleFunction times = find(mat, source);
    return frames.amended(
        (frame, k) ->
            frame.measurements() instanceof ElectrodeData data
                ? new Labelled(frame.name(), data.withTime(times.applyAsDouble(k)))
                : frame);
  }

  private static IntToDoubleFunction find(MatFile mat, Source source) throws IOException {
    if (mat.find(OURS) instanceof Matrix times) {
      return k -> k < times.values().length ? times.values()[k] : Double.NaN;
    }
    List<String> structs = Models.variablesWith(mat, "meas");
    if (structs.size() == 1 && mat.get(structs.get(0)).structs().size() == 1) {
      // EIDORS marks an unknown time by NaN or by −1.
      Map<String, MatValue> data = Models.first(mat.get(structs.get(0)));
      if (data.get("time") instanceof Matrix times
          && data.get("meas") instanceof Matrix values
          && times.values().length == values.columns()) {
        return k -> k < values.columns() && times.values()[k] >= 0 ? times.values()[k] : Double.NaN;
      }
    }
    for (String name : mat.names()) {
      if (source.options().frameRate == null
          && name.matches(RATE)
          && mat.get(name) instanceof Matrix rate
          && rate.values().length == 1
          && rate.values()[0] > 0) {
        source.note("took " + name + " as the frame rate in Hz, which --frame-rate changes");
        return k -> k / rate.values()[0];
      }
    }
    return k -> Double.NaN;
  }
}
