package eit.cli;

import eit.fem.InvalidInputException;
import eit.io.internal.Units;
import eit.io.internal.result.ResultFolder;
import eit.io.internal.result.Verdict;
import eit.io.internal.shapes.ShapeFiles;
import eit.lungs.Lungs;
import eit.lungs.internal.analysis.Analysis;
import eit.lungs.internal.analysis.Choices;
import eit.lungs.internal.report.LungFiles;
import eit.lungs.internal.report.Measure;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code eit lungs}. */
@Command(
    description =
        "Turn a chest's recording into ventilation images and measures. For research only.",
    customSynopsis = "eit lungs RECORDING... --out DIR [OPTIONS]",
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  eit lungs breathing.get --out breathing",
      "  eit lungs before.RAW after.RAW --frame-rate 1 --outline pig.csv --out injury",
      "  eit lungs trial.eit --pressures steps.csv --out trial"
    })
final class LungsCommand implements Callable<Integer> {
  private static final String READING = "Reading the files:";

  /** The terminal has room for this many steps side by side. */
  private static final int MOST_STEPS = 8;

  @Spec CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "RECORDING",
      description =
          "A Goe-MF II, Sheffield, Dräger or Swisstom file, or any other series of voltages. Several of one chest are compared against the first.")
  List<Path> recordings;

  @Mixin FolderOptions output;

  @Option(
      names = "--outline",
      paramLabel = "FILE",
      order = 2,
      description =
          "The chest's outline, as x,y or WKT, with the front at +y and the subject's left at +x. Default: a drawn adult's.")
  @Nullable Path outline;

  @Option(
      names = "--mesh",
      paramLabel = "MESH",
      order = 3,
      description =
          "A 2D or 3D mesh of the chest instead, with z along the spine and electrode 1 at the breastbone.")
  @Nullable Path mesh;

  @Option(
      names = "--belt",
      paramLabel = "left|right",
      order = 4,
      description =
          "The subject's side to which the numbers run from electrode 1, at the breastbone. Default: left.")
  @Nullable String belt;

  @Option(
      names = "--method",
      paramLabel = "smooth|greit",
      order = 5,
      description = "How the images are made. Default: smooth.")
  String method = "smooth";

  @Option(
      names = "--pixels",
      paramLabel = "N",
      order = 6,
      description = "The pixels along each side. Default: 32.")
  int pixels = 32;

  @Option(
      names = "--from",
      paramLabel = "S",
      order = 7,
      description = "Start so many seconds into each recording.")
  double from;

  @Option(
      names = "--to",
      paramLabel = "S",
      order = 8,
      description = "End so many seconds into each recording.")
  double to = Double.POSITIVE_INFINITY;

  @Option(
      names = "--pressures",
      paramLabel = "FILE",
      order = 9,
      description = "The steps of a PEEP trial, as a table with the columns from,to,peep,plateau.")
  @Nullable Path pressures;

  @Mixin(name = READING)
  InputOptions input;

  @Mixin ThreadsOption threads;

  @Override
  public Integer call() throws IOException {
    threads.apply();
    Provenance provenance = new Provenance(spec, READING);
    recordings.forEach(file -> provenance.add("data", file));
    PrintWriter err = spec.commandLine().getErr();
    try (Interruption interruption = new Interruption(err);
        ResultFolder held =
            new ResultFolder(output.folder, output.force, new NamedFiles(spec).named());
        Progress progress = new Progress(err)) {
      interruption.endAtOnce(held::close);
      held.check(LungFiles.NAMES);
      progress.show(() -> "Analysing");
      Analysis analysis = Analysis.of(recordings, choices(provenance));
      interruption.waitFromNowOn();
      progress.show(() -> "Writing");
      LungFiles.write(analysis, provenance.ofSeries(), held);
      progress.clear();
      print(analysis, provenance.notes());
    }
    return 0;
  }

  private Choices choices(Provenance provenance) throws IOException {
    Choices choices = new Choices();
    String unit = input.meshFile.lengthUnit;
    if (outline != null) {
      provenance.add("outline", outline);
      choices.outline = ShapeFiles.outline(outline, unit == null ? null : Units.LENGTH.of(unit));
    }
    if (mesh != null) {
      provenance.add("mesh", mesh);
      choices.mesh = input.mesh(mesh, provenance::note);
    } else {
      for (String option :
          List.of("--electrode-groups", "--mesh-variable", "--region-array", "--length-unit")) {
        if (spec.commandLine().getParseResult().hasMatchedOption(option)
            && !(outline != null && option.equals("--length-unit"))) {
          throw new InvalidInputException(
              "%s says how to read a mesh; give --mesh, or leave it out", option);
        }
      }
    }
    if (pressures != null) {
      provenance.add("pressures", pressures);
    }
    choices.reader = input.choosing(choices.meshWithElectrodes(), provenance::note);
    choices.belt = belt == null ? null : OptionValue.choice("--belt", belt, Lungs.Belt.values());
    choices.method = OptionValue.choice("--method", method, Lungs.Method.values());
    choices.pixels = pixels;
    choices.from = from;
    choices.to = to;
    choices.pressures = pressures;
    return choices;
  }

  private void print(Analysis analysis, List<String> notes) {
    List<String> lines = new ArrayList<>();
    if (!analysis.doubts().isEmpty()) {
      lines.add(Verdict.HEADING + ":");
      analysis.doubts().forEach(doubt -> lines.add("  - " + doubt.message()));
      lines.add("");
    }
    if (analysis.steps().size() <= MOST_STEPS) {
      Measure.table(analysis).lines().forEach(line -> lines.add("  " + line));
      lines.add("");
    }
    lines.addAll(notes);
    lines.addAll(analysis.findings());
    lines.add(LungFiles.RESEARCH);
    lines.add("Wrote " + output.folder + "; open " + output.folder.resolve("report.html"));
    lines.forEach(line -> ResultPrinter.print(spec.commandLine().getOut(), line));
  }
}
