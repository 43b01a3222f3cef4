package eit.io.internal.data;

import eit.fem.DtnBasis;
import eit.fem.DtnData;
import eit.fem.ElectrodeData;
import eit.fem.InvalidInputException;
import eit.fem.Mesh;
import eit.fem.Protocol;
import eit.io.Frame;
import eit.io.internal.output.Csv;
import eit.io.internal.text.Text;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;

/** Writes measurements and conductivities as the tables that the readers take. */
public final class TableWriter {
  /** Which columns a table of electrode data needs. */
  private record Form(int currents, int weights, boolean deviations) {
    static Form of(ElectrodeData data) {
      Protocol protocol = data.protocol();
      boolean drives = true;
      boolean readings = true;
      for (int row = 0; row < protocol.size(); row++) {
        drives &= Rows.pair(Rows.currents(protocol, row)).length > 0;
        int[] pair = Rows.pair(Rows.weights(protocol, row));
        readings &= pair.length > 0 && protocol.weight(row, pair[0]) == 1;
      }
      int count = protocol.electrodeCount();
      return new Form(drives ? 0 : count, readings ? 0 : count, data.deviations().isPresent());
    }
  }

  private TableWriter() {}

  /**
   * Writes at least one frame. Several get a column with their names, made distinct. There is one
   * of times if the first has a time.
   */
  public static void write(Iterator<Frame> frames, Writer out) throws IOException {
    Frame frame = frames.next();
    boolean several = frames.hasNext();
    if (frame.measurements() instanceof DtnData data && !several) {
      write(data, out);
      return;
    }
    Form form = Form.of(electrodeData(frame));
    List<Object> header = new ArrayList<>(several ? List.of("frame") : List.of());
    header.addAll(names(form.currents, "current", "source", "sink", "current"));
    header.addAll(names(form.weights, "weight", "plus", "minus"));
    header.addAll(form.deviations ? List.of("voltage", "std") : List.of("voltage"));
    boolean timed = frame.time().isPresent();
    header.addAll(timed ? List.of(TimeColumn.HEADING) : List.of());
    Csv.row(out, header.toArray());
    Set<String> used = new HashSet<>();
    while (true) {
      if (!Form.of(electrodeData(frame)).equals(form)) {
        throw new InvalidInputException(
            "the frame %s needs other columns than the first; write it to a file of its own",
            Text.quoted(frame.name()));
      }
      String name = frame.name();
      for (int copy = 2; name.isBlank() || !used.add(name); copy++) {
        name = frame.name() + "-" + copy;
      }
      write(electrodeData(frame), form, several ? label(name) : "", timed, out);
      if (!frames.hasNext()) {
        return;
      }
      frame = frames.next();
    }
  }

  /** Writes a conductivity for each region, by name, or by tag where the name would not do. */
  public static void write(Mesh mesh, double[] perRegion, Writer out) throws IOException {
    mesh.perElement(perRegion);
    boolean distinct =
        mesh.regions().stream().map(r -> r.name().strip()).distinct().count() == perRegion.length;
    Csv.row(out, "region", "conductivity");
    for (int r = 0; r < perRegion.length; r++) {
      var region = mesh.regions().get(r);
      out.write(distinct ? label(region.name()) : region.tag() + ",");
      out.write(perRegion[r] + "\n");
    }
  }

  /** Returns a row's first cell and its comma, in quotes if it would pass for a remark. */
  private static String label(String name) {
    String cell = Csv.text(name);
    return (cell.startsWith("#") || cell.startsWith("%") ? '"' + cell + '"' : cell) + ",";
  }

  private static ElectrodeData electrodeData(Frame frame) {
    if (frame.measurements() instanceof ElectrodeData data) {
      return data;
    }
    throw new InvalidInputException("a table holds one DtN frame; write each to a file of its own");
  }

  private static List<String> names(int count, String numbered, String... paired) {
    List<String> names = new ArrayList<>(count == 0 ? List.of(paired) : List.of());
    for (int l = 1; l <= count; l++) {
      names.add(numbered + l);
    }
    return names;
  }

  private static void write(ElectrodeData data, Form form, String label, boolean timed, Writer out)
      throws IOException {
    double[] voltages = data.voltages();
    double[] deviations = data.deviations().orElse(voltages);
    for (int row = 0; row < voltages.length; row++) {
      out.write(label);
      List<Object> cells = new ArrayList<>();
      double[] currents = Rows.currents(data.protocol(), row);
      double[] weights = Rows.weights(data.protocol(), row);
      if (form.currents == 0) {
        int[] pair = Rows.pair(currents);
        cells.addAll(List.of(pair[0] + 1, pair[1] + 1, currents[pair[0]]));
      }
      addAll(cells, currents, form.currents);
      if (form.weights == 0) {
        int[] pair = Rows.pair(weights);
        cells.add(pair[0] + 1);
        cells.add(pair[1] < 0 ? ElectrodeColumns.GROUND : Integer.valueOf(pair[1] + 1));
      }
      addAll(cells, weights, form.weights);
      cells.add(voltages[row]);
      if (form.deviations) {
        cells.add(deviations[row]);
      }
      if (timed) {
        cells.add(data.time().orElse(Double.NaN));
      }
      Csv.row(out, cells.toArray());
    }
  }

  private static void addAll(List<Object> cells, double[] values, int count) {
    for (int i = 0; i < count; i++) {
      cells.add(values[i] == 0 ? (Object) 0 : (Object) values[i]);
    }
  }

  private static void write(DtnData data, Writer out) throws IOException {
    DtnBasis basis = data.basis();
    String kind = basis instanceof DtnBasis.Nodes ? "node" : "mode";
    double[][] currents = data.currents();
    if (!data.isWhole()) {
      double[][] voltages = data.voltages();
      Csv.row(out, "pair", kind, "voltage", "current");
      for (int i = 0; i < currents.length; i++) {
        for (int j = 0; j < basis.size(); j++) {
          Csv.row(out, i + 1, DtnTable.label(basis, j), voltages[i][j], currents[i][j]);
        }
      }
      return;
    }
    List<Object> cells = new ArrayList<>(List.of(kind));
    for (int j = 0; j < basis.size(); j++) {
      cells.add(DtnTable.label(basis, j));
    }
    Csv.row(out, cells.toArray());
    for (int i = 0; i < basis.size(); i++) {
      cells = new ArrayList<>(List.of(DtnTable.label(basis, i)));
      addAll(cells, currents[i], basis.size());
      Csv.row(out, cells.toArray());
    }
  }
}
