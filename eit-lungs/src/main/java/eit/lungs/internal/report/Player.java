package eit.lungs.internal.report;

import eit.inverse.internal.Vectors;
import eit.io.internal.output.Json;
import eit.io.internal.picture.PixelPicture;
import eit.io.internal.result.Page;
import eit.lungs.internal.analysis.Analysis;
import eit.lungs.internal.analysis.Span;
import eit.lungs.internal.analysis.Step;
import eit.lungs.internal.analysis.Trace;
import eit.lungs.internal.imaging.Grid;
import eit.lungs.internal.imaging.Modes;
import eit.lungs.internal.measures.Zone;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;

/**
 * The report's player. It gets each frame as the amplitudes of the modes, from which the browser
 * makes the images and the regional curves.
 */
final class Player {
  /** A long recording is thinned to keep its frames within so many bytes. */
  private static final long BYTES = 7_000_000;

  private Player() {}

  static String html(Analysis analysis) {
    Grid grid = analysis.imager().grid();
    Modes modes = analysis.imager().modes();
    long frames = analysis.traces().stream().mapToLong(trace -> trace.time().length).sum();
    int stride = (int) (frames * (2 * modes.count() + 8) / BYTES + 1);
    Envelope box = grid.outline().getEnvelopeInternal();
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("side", grid.side());
    data.put("aspect", box.getHeight() / box.getWidth());
    data.put("colours", PixelPicture.COLOURS);
    data.put("limit", 1.2 * Pictures.limit(analysis.whole().tidal()));
    data.put(
        "modes",
        IntStream.range(0, modes.count())
            .mapToObj(k -> floats(grid.square(modes.mode(k))))
            .toList());
    Map<String, Object> zones = new LinkedHashMap<>();
    zones.put("breathing", floats(modes.sums(Vectors.filled(grid.size(), 1))));
    for (Zone zone : Zone.values()) {
      zones.put(zone.label(), floats(modes.sums(zone.weights(grid))));
    }
    data.put("zones", zones);
    data.put(
        "recordings",
        analysis.traces().stream().map(trace -> recording(analysis, trace, stride)).toList());
    return Page.resource(Player.class, "player.html")
        + ("<script type=\"application/json\" id=\"player-data\">"
            + Json.write(data)
            + "</script>\n")
        + ("<script>\n" + Page.resource(Player.class, "player.js") + "</script>");
  }

  private static Map<String, Object> recording(Analysis analysis, Trace trace, int stride) {
    double[] time = trace.time();
    int count = (time.length - 1) / stride + 1;
    double[] scales = new double[analysis.imager().modes().count()];
    for (int i = 0; i < count; i++) {
      widen(scales, trace.amplitudes(i * stride));
    }
    ByteBuffer amplitudes =
        ByteBuffer.allocate(2 * count * scales.length).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < count; i++) {
      put(trace.amplitudes(i * stride), scales, amplitudes);
    }
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("name", trace.name());
    entry.put(
        "time", floats(IntStream.range(0, count).mapToDouble(i -> time[i * stride]).toArray()));
    entry.put(
        "measured",
        floats(IntStream.range(0, count).mapToDouble(i -> trace.curve()[i * stride]).toArray()));
    entry.put("scales", floats(scales));
    entry.put("amplitudes", base64(amplitudes.array()));
    entry.put(
        "breaths",
        floats(
            trace.breaths().stream()
                .flatMapToDouble(
                    b ->
                        DoubleStream.of(
                            time[b.start()],
                            time[b.peak()],
                            time[b.end()],
                            trace.isTrusted(b) ? 1 : 0))
                .toArray()));
    entry.put(
        "stretches", trace.stretches().stream().map(s -> LungRecord.stretch(trace, s)).toList());
    List<Map<String, Object>> marks = new ArrayList<>(LungRecord.events(trace));
    for (Step step : analysis.steps()) {
      Span span = step.spans().get(0);
      if (analysis.trial().isPresent() && span.trace().equals(trace)) {
        marks.add(new TreeMap<>(Map.of("time", time[span.from()], "text", step.name())));
      }
    }
    entry.put("marks", marks);
    return entry;
  }

  private static void widen(double[] scales, double[] amplitudes) {
    for (int k = 0; k < scales.length; k++) {
      scales[k] = Math.max(scales[k], Math.abs(amplitudes[k]) / Short.MAX_VALUE);
    }
  }

  private static void put(double[] amplitudes, double[] scales, ByteBuffer out) {
    for (int k = 0; k < scales.length; k++) {
      out.putShort((short) Math.rint(amplitudes[k] / scales[k]));
    }
  }

  private static Json.Plain floats(double[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    Arrays.stream(values).forEach(value -> bytes.putFloat((float) value));
    return base64(bytes.array());
  }

  private static Json.Plain base64(byte[] bytes) {
    return new Json.Plain(Base64.getEncoder().encodeToString(bytes));
  }
}
