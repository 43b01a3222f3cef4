package eit.lungs.internal.report;

import eit.inverse.internal.Vectors;
import eit.inverse.tomography.Doubt;
import eit.io.internal.output.InputFiles;
import eit.io.internal.result.Origin;
import eit.io.internal.result.ResultFolder;
import eit.lungs.Ventilation;
import eit.lungs.internal.analysis.Analysis;
import eit.lungs.internal.analysis.Trace;
import eit.lungs.internal.imaging.Grid;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** An analysis as programs see it. */
public record LungResult(Analysis analysis) implements Ventilation {
  @Override
  public double[][] tidalImage() {
    Grid grid = analysis.imager().grid();
    return Vectors.rows(grid.square(analysis.whole().tidal()), grid.side());
  }

  @Override
  public double[] curve() {
    return LungMat.joined(analysis.traces(), Trace::curve);
  }

  @Override
  public double[] time() {
    return LungMat.joined(analysis.traces(), Trace::time);
  }

  @Override
  public Map<String, Double> measures() {
    return Measure.byKey(Measure.of(analysis.whole()));
  }

  @Override
  public List<Map<String, Double>> steps() {
    return IntStream.range(0, analysis.steps().size())
        .mapToObj(i -> Measure.byKey(Measure.ofStep(analysis, i)))
        .toList();
  }

  @Override
  public List<Doubt> doubts() {
    return analysis.doubts();
  }

  @Override
  public void write(Path folder, boolean replace) {
    try (ResultFolder held = new ResultFolder(folder, replace, new InputFiles())) {
      LungFiles.write(analysis, Origin.UNKNOWN, held);
    }
  }
}
