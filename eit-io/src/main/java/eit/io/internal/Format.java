package eit.io.internal;

import eit.fem.InvalidInputException;
import eit.io.internal.data.ConductivityTable;
import eit.io.internal.data.DtnTable;
import eit.io.internal.data.ElectrodeTable;
import eit.io.internal.data.GimliTable;
import eit.io.internal.data.NumberRows;
import eit.io.internal.data.Sciospec;
import eit.io.internal.device.Signatures;
import eit.io.internal.mat.MatFile;
import eit.io.internal.mesh.PlyReader;
import eit.io.internal.mesh.StlReader;
import eit.io.internal.mesh.TriangleReader;
import eit.io.internal.mesh.VtkReader;
import eit.io.internal.shapes.ShapeFiles;
import eit.io.internal.text.Header;
import eit.io.internal.text.Table;
import eit.io.internal.text.Text;
import eit.io.internal.text.Workbook;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** What a file is, judged by its content. */
public enum Format {
  GMSH("a Gmsh mesh"),
  VTU("a VTU mesh"),
  VTK("a legacy VTK mesh"),
  PLY("a PLY mesh"),
  STL("an STL mesh"),
  NETGEN("a Netgen mesh"),
  TRIANGLE("a Triangle or TetGen mesh"),
  MAT("a MAT file"),
  NUMPY("a NumPy file"),
  ELECTRODE_TABLE("a table of electrode data"),
  GIMLI("a table of pyGIMLi or BERT"),
  DTN_TABLE("a table of DtN data"),
  CONDUCTIVITY_TABLE("a table of conductivities"),
  NUMBERS("a table of bare numbers"),
  OUTLINE("an outline or a list of points"),
  SCIOSPEC("a Sciospec frame"),
  SCIOSPEC_SETUP("a Sciospec set-up"),
  GOE_MF("a Goe-MF II recording"),
  SHEFFIELD("a Sheffield Mk 1 recording"),
  DRAEGER("a Dräger PulmoVista recording"),
  SWISSTOM("a Swisstom recording"),
  FOLDER("a folder");

  /** How a file that we do not read begins, and what to tell its owner. */
  private record Stranger(String start, String advice) {}

  /** A log may start with so many stray bytes, from when its port was opened. */
  private static final int PORT_NOISE = 32;

  private static final String RESAVE = "save it as .msh with Gmsh, or as .vtu with meshio";

  private static final List<Stranger> STRANGERS =
      List.of(
          new Stranger(
              "PK\3\4",
              "a zip archive, or a workbook that is cut short or not Excel's; unpack it, or save it as .xlsx or CSV"),
          new Stranger(
              "\u00d0\u00cf\u0011\u00e0",
              "an old or encrypted Excel workbook; save it as .xlsx or CSV, with no password"),
          new Stranger("MeshVersionFormatted", "a Medit mesh; " + RESAVE),
          new Stranger("*Heading", "an Abaqus mesh; " + RESAVE),
          new Stranger("$ Created by Gmsh", "a Nastran mesh; " + RESAVE),
          new Stranger("# Created by COMSOL", "a COMSOL mesh; export it as .vtu"),
          new Stranger("SetFactory", "a Gmsh geometry; mesh it with gmsh -2 or -3"),
          new Stranger("// Gmsh", "a Gmsh geometry; mesh it with gmsh -2 or -3"),
          new Stranger("$NOD", "in Gmsh's format 1; save it as 4.1 (gmsh -format msh41)"),
          new Stranger("version https://git-lfs", "a Git LFS pointer; fetch it with git lfs pull"));

  private final String description;

  Format(String description) {
    this.description = description;
  }

  /** Returns what a message calls such a file. */
  public String description() {
    return description;
  }

  /** Returns whether such a file is a set of named arrays. */
  public boolean holdsArrays() {
    return this == MAT || this == NUMPY;
  }

  /** Returns whether such a file is a chest device's. */
  public boolean isRecording() {
    return this == GOE_MF || this == SHEFFIELD || this == DRAEGER || this == SWISSTOM;
  }

  /** Returns a file's format, or refuses the file. */
  public static Format of(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      return FOLDER;
    }
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new InvalidInputException(
          "it is a pipe or a device; save its content to a file, or pipe frames in and give - for them");
    }
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(Signatures.HEAD);
    }
    if (MatFile.recognizes(bytes)) {
      return MAT;
    } else if (MatFile.isNumPy(bytes)) {
      return NUMPY;
    } else if (StlReader.isBinary(bytes, Files.size(file))) {
      return STL;
    } else if (Workbook.recognizes(file)) {
      return of(tables(new Source(file, new Options())).get(0));
    }
    String start = new String(Arrays.copyOf(bytes, 32), StandardCharsets.ISO_8859_1);
    for (Stranger stranger : STRANGERS) {
      if (start.stripLeading().startsWith(stranger.start)) {
        throw new InvalidInputException("it is %s", stranger.advice);
      }
    }
    Format device = Signatures.format(file, bytes, Files.size(file));
    return device == null ? ofText(new Source(file, new Options())) : device;
  }

  /** Returns the format of a file, or of a text in memory. */
  public static Format of(Source source) throws IOException {
    return source.isHeld() ? ofText(source.quiet()) : of(source.path());
  }

  /** Returns whether the first bytes of a stream are those of a binary file. */
  public static boolean isBinary(byte[] head) {
    String start = new String(head, StandardCharsets.ISO_8859_1);
    return MatFile.recognizes(head)
        || MatFile.isNumPy(head)
        || start.startsWith("PK\3\4")
        || Signatures.isGoeMf(head);
  }

  /**
   * Returns a file itself or, of a workbook, the sheets of one format: the first among these
   * constants that any sheet has.
   */
  public static List<Source> tables(Source source) throws IOException {
    if (source.isHeld() || !Workbook.recognizes(source.path())) {
      return List.of(source);
    }
    Map<String, byte[]> sheets = Workbook.sheets(source.path());
    Map<Format, List<Source>> byFormat = new EnumMap<>(Format.class);
    List<InvalidInputException> refusals = new ArrayList<>();
    for (Map.Entry<String, byte[]> entry : sheets.entrySet()) {
      Source sheet = source.holding(entry.getValue(), sheets.size() > 1 ? entry.getKey() : "");
      try {
        byFormat.computeIfAbsent(of(sheet), unused -> new ArrayList<>()).add(sheet);
      } catch (InvalidInputException refusal) {
        refusals.add(refusal.in("sheet " + Text.quoted(entry.getKey())));
      }
    }
    List<Source> taken = byFormat.values().stream().findFirst().orElseThrow(() -> refusals.get(0));
    if (taken.size() < sheets.size()) {
      source.note(
          "took the sheets "
              + taken.stream().map(s -> Text.quoted(s.sheet())).toList()
              + ", and passed over "
              + (sheets.size() - taken.size()));
    }
    return taken;
  }

  /** Returns the first of the {@link #tables}, where only one is needed. */
  public static Source table(Source source) throws IOException {
    List<Source> tables = tables(source);
    if (tables.size() > 1) {
      source.note(
          "took the first of its "
              + tables.size()
              + " tables, "
              + Text.quoted(tables.get(0).sheet()));
    }
    return tables.get(0);
  }

  private static Format ofText(Source source) throws IOException {
    String head = source.head(4096);
    if (head.isBlank() && head.length() < 2000) {
      throw new InvalidInputException("the file is empty; copy or save it again");
    } else if (!source.isHeld() && MatFile.isOctave(head)) {
      return MAT;
    } else if (head.contains("$MeshFormat")) {
      return GMSH;
    } else if (head.contains("<VTKFile")) {
      return VTU;
    } else if (VtkReader.recognizes(head)) {
      return VTK;
    } else if (PlyReader.recognizes(head)) {
      return PLY;
    } else if (StlReader.isText(head)) {
      return STL;
    } else if (head.lines().anyMatch(line -> line.strip().equals("mesh3d"))) {
      return NETGEN;
    } else if (head.startsWith("Setup type:")) {
      return SCIOSPEC_SETUP;
    } else if (head.indexOf(0, head.length() > 1000 ? PORT_NOISE : 0) >= 0) {
      throw new InvalidInputException(
          "it is binary, and cut short or in no format that eit reads; export it as text or with save -v7 in MATLAB");
    } else if (Sciospec.recognizes(head)) {
      return SCIOSPEC;
    } else if (ShapeFiles.isWkt(head)) {
      return OUTLINE;
    } else if (TriangleReader.recognizes(source.path())) {
      return TRIANGLE;
    }
    return GimliTable.recognizes(source) ? GIMLI : ofTable(source);
  }

  private static Format ofTable(Source source) throws IOException {
    try (Table table = Table.open(source)) {
      Header header =
          table.header(
              h ->
                  ElectrodeTable.recognizes(h)
                      || DtnTable.recognizes(h)
                      || ConductivityTable.recognizes(h)
                      || (h.has("x") && h.has("y")));
      if (header != null) {
        return ElectrodeTable.recognizes(header)
            ? ELECTRODE_TABLE
            : DtnTable.recognizes(header)
                ? DTN_TABLE
                : ConductivityTable.recognizes(header) ? CONDUCTIVITY_TABLE : OUTLINE;
      }
    }
    if (NumberRows.recognizes(source)) {
      Signatures.refuseTimpel(source);
      return NUMBERS;
    }
    throw new InvalidInputException(
        "it is no mesh or table that eit knows; a table needs a header such as"
            + " source,sink,current,plus,minus,voltage or mode,cos1,sin1,... or region,conductivity");
  }
}
