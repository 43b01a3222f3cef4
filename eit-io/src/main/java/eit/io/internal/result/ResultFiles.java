package eit.io.internal.result;

import static eit.io.internal.output.WholeFile.text;
import static eit.io.internal.result.Holdings.RECORD;

import eit.fem.ElectrodeData;
import eit.fem.InvalidInputException;
import eit.fem.Measurements;
import eit.fem.Mesh;
import eit.fem.internal.dense.Parallel;
import eit.inverse.tomography.Reconstruction;
import eit.inverse.tomography.Settings;
import eit.io.ResultWriter.Format;
import eit.io.internal.output.Json;
import eit.io.internal.output.Staging;
import eit.io.internal.output.VtuWriter;
import eit.io.internal.picture.ConductivityPicture;
import eit.io.internal.picture.Plot;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes one result's files, all of them or none.
 *
 * @param formats the kinds of file to write, besides run.json
 * @param pixels the side of the image in result.mat, or 0 for none unless the result is segmented
 * @param colourRange the factor that the colours span on each side, or 0 to suit each picture
 */
public record ResultFiles(Set<Format> formats, int pixels, double colourRange) {
  /** The names that a result's files may have. */
  static final List<String> NAMES =
      List.of(
          RECORD,
          "regions.csv",
          "objects.csv",
          "objects.wkt",
          "bands.wkt",
          "objects.vtu",
          "elements.csv",
          "electrodes.csv",
          "history.csv",
          "spectrum.csv",
          "result.vtu",
          "result.mat",
          "conductivity.png",
          "susceptivity.png",
          "spectrum.png",
          "history.png",
          "report.html");

  /** Refuses a range of colours that cannot be drawn. */
  public ResultFiles {
    if (colourRange != 0 && !(colourRange >= 1.001 && colourRange <= 1e6)) {
      throw new InvalidInputException(
          "the colours cannot span a factor %s; give 1.001 to 1e6, such as 3", colourRange);
    }
  }

  /** Returns the side of a result's image in result.mat, or 0 for none. */
  int side(Reconstruction result) {
    int usual = result.mesh().dimension() == 2 ? 256 : 64;
    return pixels > 0 || !result.settings().segment() ? pixels : usual;
  }

  /** Refuses an image too large for the MAT format or for a usual heap. */
  public void checkPixels(int dimension) {
    int most = dimension == 2 ? 4096 : 256;
    if (pixels < 0 || pixels > most) {
      throw new InvalidInputException(
          "an image of %d pixels a side cannot be made in %dD; give 1 to %d",
          pixels, dimension, most);
    }
  }

  /** Returns the files that a result is to be expected with, to refuse a folder before the work. */
  public List<String> names(Mesh mesh, Settings settings, List<Measurements> sweep) {
    boolean regions =
        settings
            .unknowns()
            .map(unknowns -> unknowns == Settings.Unknowns.REGIONS)
            .orElse(mesh.regions().size() > 1 && !settings.segment());
    boolean objects = !regions || settings.segment();
    List<String> names = new ArrayList<>();
    for (String name : NAMES) {
      boolean made =
          switch (name) {
            case "regions.csv" -> regions;
            case "objects.csv" -> objects;
            case "objects.wkt" -> objects && mesh.dimension() == 2;
            case "bands.wkt" -> settings.segment() && mesh.dimension() == 2;
            case "objects.vtu" -> settings.segment() && mesh.dimension() == 3;
            case "electrodes.csv" -> sweep.get(0) instanceof ElectrodeData;
            case "susceptivity.png" -> settings.complex();
            case "spectrum.csv", "spectrum.png" -> sweep.size() > 1;
            case "history.png" -> settings.method() != Settings.Method.LINEAR;
            default -> true;
          };
      String kind = name.substring(name.indexOf('.') + 1).replace("wkt", "csv");
      if (name.equals(RECORD)
          || (made && formats.contains(Format.valueOf(kind.toUpperCase(Locale.ROOT))))) {
        names.add(name);
      }
    }
    return names;
  }

  /** Writes a result into a folder. */
  public void write(Reconstruction result, Origin origin, ResultFolder folder) {
    try (Staging staging = new Staging(folder.path())) {
      stage(staging, result, origin);
      folder.check(Staging.names(staging.folder()));
      folder.replaceWith(staging, List.of());
    }
  }

  /** Writes a result's files, and then its record, which lists them. */
  void stage(Staging staging, Reconstruction result, Origin origin) {
    checkPixels(result.mesh().dimension());
    requirePositive(result);
    Parallel.forEach(
        2,
        half -> {
          if (half == 0) {
            writePictures(staging, result, origin);
          } else {
            writeNumbers(staging, result, origin);
          }
        });
    Map<String, @Nullable Object> record = RunRecord.of(result, origin, this);
    record.put(Holdings.KEY, Staging.names(staging.folder()));
    staging.write(RECORD, text(out -> out.write(Json.write(record))));
  }

  private void writePictures(Staging staging, Reconstruction result, Origin origin) {
    if (formats.contains(Format.PNG) || formats.contains(Format.HTML)) {
      ConductivityPicture picture = Figures.picture(result, colourRange);
      byte[] png = picture.png();
      Optional<byte[]> imaginary =
          result.imaginary().map(part -> Figures.picture(result, part).png());
      if (formats.contains(Format.PNG)) {
        staging.write("conductivity.png", out -> out.write(png));
        imaginary.ifPresent(bytes -> staging.write("susceptivity.png", out -> out.write(bytes)));
      }
      if (formats.contains(Format.HTML)) {
        String page = Report.html(result, origin, this, png, picture.probes(), imaginary);
        staging.write("report.html", out -> out.write(page.getBytes(StandardCharsets.UTF_8)));
      }
    }
  }

  private void writeNumbers(Staging staging, Reconstruction result, Origin origin) {
    boolean segment = result.settings().segment();
    boolean flat = result.mesh().dimension() == 2;
    if (formats.contains(Format.CSV)) {
      staging.write("elements.csv", out -> Tables.elements(out, result));
      staging.write("history.csv", text(out -> Tables.history(out, result)));
      if (origin.data() == Origin.Data.VOLTAGES || !result.contactImpedances().isEmpty()) {
        staging.write("electrodes.csv", text(out -> Tables.electrodes(out, result)));
      }
      if (!result.regions().isEmpty()) {
        staging.write("regions.csv", text(out -> Tables.regions(out, result)));
      }
      if (result.regions().isEmpty() || segment) {
        staging.write("objects.csv", text(out -> ObjectFiles.table(out, result)));
        if (flat) {
          staging.write("objects.wkt", text(out -> ObjectFiles.outlines(out, result)));
        }
      }
      if (Spectra.isSweep(result)) {
        staging.write("spectrum.csv", text(new Spectra(result)::write));
      }
      if (segment && flat) {
        staging.write("bands.wkt", text(out -> ObjectFiles.bands(out, result)));
      }
    }
    if (formats.contains(Format.VTU)) {
      Map<String, double[]> fields = Tables.fields(result);
      staging.write("result.vtu", out -> VtuWriter.write(out, result.mesh(), fields));
      if (segment && !flat) {
        staging.write("objects.vtu", out -> ObjectFiles.surfaces(out, result));
      }
    }
    if (formats.contains(Format.MAT)) {
      staging.write("result.mat", out -> ResultMat.write(out, result, side(result)));
    }
    if (formats.contains(Format.PNG) && Spectra.isSweep(result)) {
      staging.write("spectrum.png", out -> out.write(Plot.png(new Spectra(result).plots(), 1.5)));
    }
    if (formats.contains(Format.PNG) && Figures.hasHistory(result)) {
      staging.write("history.png", out -> out.write(Plot.png(Figures.history(result), 1.25)));
    }
  }

  static void requirePositive(Reconstruction result) {
    for (double value : result.conductivity()) {
      if (!(value > 0 && Double.isFinite(value * result.background()))) {
        throw new IllegalStateException(
            "the reconstruction holds the conductivity " + value + ", so nothing was written");
      }
    }
  }
}
