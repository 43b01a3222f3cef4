package eit.io.internal.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import eit.fem.Mesh;
import eit.fem.Region;
import eit.inverse.Step;
import eit.inverse.tomography.Reconstruction;
import eit.inverse.tomography.RegionEstimate;
import eit.io.internal.Electrodes;
import eit.io.internal.output.Csv;
import eit.io.internal.text.Decimal;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** A result's text files. */
final class Tables {
  /** Characters that are encoded at once, which is several times as fast as through a writer. */
  private static final int CHUNK = 1 << 15;

  private Tables() {}

  static void regions(Writer out, Reconstruction result) throws IOException {
    ImaginaryColumns imaginary = new ImaginaryColumns(result);
    List<String> header =
        new ArrayList<>(
            List.of("region", "conductivity", "standard_error", "tag", sizeName(result)));
    header.addAll(imaginary.names(true));
    Csv.row(out, header.toArray());
    for (int j = 0; j < result.regions().size(); j++) {
      RegionEstimate estimate = result.regions().get(j);
      Region region = estimate.region();
      List<Object> cells =
          new ArrayList<>(
              List.of(
                  region.name(),
                  estimate.conductivity(),
                  estimate.standardError(),
                  region.tag(),
                  region.size()));
      if (result.imaginary().isPresent()) {
        cells.addAll(imaginary.cells(result.imaginary().get().regions().get(j)));
      }
      Csv.row(out, cells.toArray());
    }
  }

  /** Returns each element's values by their names. Those of a sweep's frequencies come last. */
  static Map<String, double[]> fields(Reconstruction result) {
    Map<String, double[]> fields =
        new LinkedHashMap<>(Map.of("conductivity", result.conductivity()));
    result
        .imaginary()
        .ifPresent(part -> fields.putAll(new ImaginaryColumns(result).fields(part.susceptivity())));
    if (Spectra.isSweep(result)) {
      for (Reconstruction at : result.spectrum()) {
        fields(at)
            .forEach((name, values) -> fields.put(name + "_" + Spectra.hertz(at) + "Hz", values));
      }
    }
    return fields;
  }

  static void elements(OutputStream out, Reconstruction result) throws IOException {
    Mesh mesh = result.mesh();
    Map<String, double[]> fields = fields(result);

    IntFunction<String> places = ElementPlaces.of(mesh);
    double[][] columns = fields.values().toArray(double[][]::new);
    String[] cells = new String[columns.length];
    StringBuilder rows =
        new StringBuilder(
            "element," + axes(result) + "," + String.join(",", fields.keySet()) + "\n");
    for (int e = 0; e < mesh.elementCount(); e++) {
      rows.append(places.apply(e));
      for (int c = 0; c < columns.length; c++) {
        // Most of an image is its background, which is printed once for each stretch.
        if (e == 0 || Double.compare(columns[c][e], columns[c][e - 1]) != 0) {
          cells[c] = "," + Decimal.print(columns[c][e]);
        }
        rows.append(cells[c]);
      }
      rows.append('\n');
      if (rows.length() > CHUNK) {
        out.write(rows.toString().getBytes(UTF_8));
        rows.setLength(0);
      }
    }
    out.write(rows.toString().getBytes(UTF_8));
  }

  /** Writes the electrodes where they were found. An unknown contact impedance is left empty. */
  static void electrodes(Writer out, Reconstruction result) throws IOException {
    Mesh mesh = result.fittedMesh().orElse(result.mesh());
    List<Double> contacts = result.contactImpedances();
    out.write("electrode," + axes(result) + ",contact_impedance\n");
    for (int l = 0; l < mesh.electrodes().size(); l++) {
      List<Object> cells = new ArrayList<>(List.of(l + 1));
      cells.addAll(Electrodes.centre(mesh, l));
      cells.add(contacts.isEmpty() ? Double.NaN : contacts.get(l));
      Csv.row(out, cells.toArray());
    }
  }

  static void history(Writer out, Reconstruction result) throws IOException {
    out.write("iteration,residual,lambda,upsilon,alpha,forward_solves\n");
    for (Step step : result.history()) {
      Csv.row(
          out,
          step.iteration(),
          step.residual(),
          step.momentum(),
          step.stepSize(),
          step.regularization(),
          step.forwardSolves());
    }
  }

  private static String axes(Reconstruction result) {
    return result.mesh().dimension() == 2 ? "x,y" : "x,y,z";
  }

  static String sizeName(Reconstruction result) {
    return result.mesh().dimension() == 2 ? "area" : "volume";
  }
}
