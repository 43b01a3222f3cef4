package eit.lungs.internal.report;

import eit.fem.internal.dense.Dense;
import eit.fem.internal.dense.Parallel;
import eit.inverse.internal.Vectors;
import eit.io.internal.mat.MatValue;
import eit.io.internal.mat.MatWriter;
import eit.lungs.internal.analysis.Analysis;
import eit.lungs.internal.analysis.Step;
import eit.lungs.internal.analysis.Trace;
import eit.lungs.internal.imaging.Grid;
import eit.lungs.internal.measures.PeepTrial;
import eit.lungs.internal.measures.TidalMeasures;
import eit.lungs.internal.measures.Zone;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Writes lungs.mat. */
public final class LungMat {
  private LungMat() {}

  static void write(Analysis analysis, OutputStream out) throws IOException {
    Grid grid = analysis.imager().grid();
    List<Trace> traces = analysis.traces();
    MatWriter.write(
        List.of(
            MatValue.Cell.ofTexts("recording_names", traces.stream().map(Trace::name).toList()),
            MatValue.Cell.ofTexts(
                "region_names", Arrays.stream(Zone.values()).map(Zone::label).toList())),
        out);
    double[] tidal = analysis.whole().tidal();
    BitSet lung = TidalMeasures.lung(tidal);
    images("tidal", grid, List.of(tidal), out);
    images(
        "lung",
        grid,
        List.of(IntStream.range(0, tidal.length).mapToDouble(p -> lung.get(p) ? 1 : 0).toArray()),
        out);
    images("delay", grid, List.of(analysis.whole().delays()), out);
    images("heartbeat_image", grid, traces.stream().map(Trace::heartImage).toList(), out);
    images("step_tidal", grid, analysis.steps().stream().map(Step::tidal).toList(), out);
    Optional<PeepTrial> trial = analysis.trial();
    if (trial.isPresent()) {
      images(
          "step_loss",
          grid,
          IntStream.range(0, analysis.steps().size()).mapToObj(trial.get()::loss).toList(),
          out);
    }
    curves("curve", traces, List.of(Trace::curve), out);
    curves("time", traces, List.of(Trace::time), out);
    curves("breathing", traces, List.of(Trace::breathing), out);
    curves("heartbeat", traces, List.of(Trace::heartbeat), out);
    curves("trusted", traces, List.of(LungMat::trusted), out);
    curves(
        "recording",
        traces,
        List.of(trace -> Vectors.filled(trace.time().length, traces.indexOf(trace) + 1)),
        out);
    List<Function<Trace, double[]>> regions = new ArrayList<>();
    for (Zone zone : Zone.values()) {
      regions.add(trace -> trace.breathing(zone.weights(grid)));
    }
    curves("region_curves", traces, regions, out);
  }

  /** Returns something of each frame, one recording after another. */
  static double[] joined(List<Trace> traces, Function<Trace, double[]> ofFrames) {
    return Vectors.flatten(traces.stream().map(ofFrames).toArray(double[][]::new));
  }

  private static double[] trusted(Trace trace) {
    double[] trusted = Vectors.filled(trace.time().length, 1);
    trace.stretches().stream()
        .filter(s -> !s.isTrusted())
        .forEach(s -> Arrays.fill(trusted, s.from(), s.to(), 0));
    return trusted;
  }

  private static void curves(
      String name, List<Trace> traces, List<Function<Trace, double[]>> columns, OutputStream out)
      throws IOException {
    int frames = traces.stream().mapToInt(trace -> trace.time().length).sum();
    double[] values = new double[frames * columns.size()];
    Parallel.forEach(
        columns.size(),
        c -> System.arraycopy(joined(traces, columns.get(c)), 0, values, c * frames, frames));
    MatWriter.append(name, new int[] {frames, columns.size()}, values, false, out);
  }

  private static void images(String name, Grid grid, List<double[]> images, OutputStream out)
      throws IOException {
    squares(name, grid.side(), images.stream().map(grid::square).toList(), out);
  }

  /** Appends square images that are given row by row, as the pages of one array. */
  public static void squares(String name, int side, List<double[]> images, OutputStream out)
      throws IOException {
    double[] values =
        Vectors.flatten(
            images.stream()
                .map(image -> Vectors.flatten(Dense.transpose(Vectors.rows(image, side))))
                .toArray(double[][]::new));
    int[] shape =
        images.size() == 1 ? new int[] {side, side} : new int[] {side, side, images.size()};
    MatWriter.append(name, shape, values, false, out);
  }
}
