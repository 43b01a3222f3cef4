package eit.cli;

import eit.fem.InvalidInputException;
import eit.io.internal.mat.MatValue;
import eit.io.internal.mat.MatWriter;
import eit.io.internal.output.Csv;
import eit.io.internal.output.Numbers;
import eit.io.internal.output.WholeFile;
import eit.lungs.internal.report.LungMat;
import eit.lungs.internal.simulation.Breathing;
import eit.lungs.internal.simulation.Thorax;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code eit simulate-breathing}. */
@Command(
    description = "Record a simulated chest in 3D, whose ventilation is known, for 'eit lungs'.",
    customSynopsis = "eit simulate-breathing --out FILE.get [OPTIONS]",
    sortOptions = false,
    footer = {
      "",
      "Beside FILE.get it writes FILE.prl, the true tidal images as FILE-truth.mat, and for several",
      "PEEPs FILE-pressures.csv.",
      "",
      "Example:",
      "  eit simulate-breathing --injured --fail 6:20-35 --out chest.get"
    })
final class BreathingCommand implements Runnable {
  private static final Pattern FAILURE =
      Pattern.compile("(\\d{1,2}):(\\d+\\.?\\d*)-(\\d+\\.?\\d*)");
  private static final double MESH_SIZE = 0.018;
  private static final int PIXELS = 32;

  @Spec CommandSpec spec;

  @Option(
      names = {"-o", "--out"},
      required = true,
      paramLabel = "FILE.get",
      order = 0,
      description = "The recording, as a Goe-MF II writes it.")
  Path file;

  @Option(names = "--force", order = 1, description = "Replace earlier files.")
  boolean force;

  @Option(
      names = "--seed",
      paramLabel = "N",
      order = 2,
      description = "Chooses the chest, its rates and the noise. Default: 1.")
  long seed = 1;

  @Option(
      names = "--injured",
      order = 3,
      description = "Let a part of the lungs collapse, and one lung fill late.")
  boolean injured;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      order = 4,
      description = "The length. Default: 60.")
  double seconds = 60;

  @Option(
      names = "--frame-rate",
      paramLabel = "HZ",
      order = 5,
      description = "The frames in a second. Default: 25.")
  double rate = 25;

  @Option(
      names = "--peep",
      paramLabel = "CMH2O",
      split = ",",
      order = 6,
      description = "The PEEP, or that of each step of a trial. Default: 5.")
  double[] peeps = {5};

  @Option(
      names = "--fail",
      paramLabel = "ELECTRODE:FROM-TO",
      order = 7,
      description = "Let one of the 16 electrodes fail between two times in s. May be repeated.")
  List<String> failures = new ArrayList<>();

  @Mixin ThreadsOption threads;

  @Override
  public void run() {
    threads.apply();
    String name = String.valueOf(file.getFileName());
    if (!name.toLowerCase(Locale.ROOT).endsWith(".get")) {
      throw new InvalidInputException(
          "%s does not end in .get; 'eit convert' makes other formats from such a file", file);
    }
    if (!(rate >= 1 && rate <= 1000 && seconds * rate >= 1 && seconds <= 86400)) {
      throw new InvalidInputException(
          "%s s at %s frames a second cannot be made; give up to a day, at 1 to 1000 frames a second",
          seconds, rate);
    }
    if (!Arrays.stream(peeps).allMatch(peep -> peep >= 0 && peep <= 40)) {
      throw new InvalidInputException("--peep is out of range; give pressures from 0 to 40 cmH2O");
    }
    List<Breathing.Failure> faults = failures.stream().map(this::failure).toList();
    String stem = name.substring(0, name.length() - 4);
    Path prl = file.resolveSibling(stem + ".prl");
    Path truth = file.resolveSibling(stem + "-truth.mat");
    Path pressures = file.resolveSibling(stem + "-pressures.csv");
    List<Path> all = List.of(file, prl, truth, pressures).subList(0, peeps.length > 1 ? 4 : 3);
    all.forEach(each -> new NamedFiles(spec).checkOutput(each, force));

    Thorax thorax = new Thorax(seed, injured, MESH_SIZE);
    Breathing breathing = new Breathing(thorax, seed);
    breathing.write(file, seconds, rate, peeps, faults);
    WholeFile.write(
        truth,
        out -> {
          MatWriter.write(List.of(MatValue.Matrix.vector("peep", peeps)), out);
          LungMat.squares(
              "tidal",
              PIXELS,
              Arrays.stream(peeps).mapToObj(peep -> thorax.tidalImage(PIXELS, peep)).toList(),
              out);
        });
    if (peeps.length > 1) {
      WholeFile.writeText(
          pressures,
          out -> {
            Csv.row(out, "from", "to", "peep", "plateau");
            // A step's PEEP is reached with the second breath that starts in it.
            double settling = 1.2 * 60 / breathing.breathsAMinute();
            double length = seconds / peeps.length;
            for (int i = 0; i < peeps.length; i++) {
              double from = i * length + (i == 0 ? 0 : Math.min(Math.ceil(settling), length / 2));
              Csv.row(out, from, (i + 1) * length, peeps[i], peeps[i] + Thorax.DRIVING_PRESSURE);
            }
          });
    }
    PrintWriter out = spec.commandLine().getOut();
    out.println(
        "The chest breathes "
            + Numbers.digits(breathing.breathsAMinute(), 3)
            + " times a minute, and its heart beats "
            + Numbers.digits(breathing.beatsAMinute(), 3)
            + " times.");
    ResultPrinter.print(
        out, "Wrote " + all.stream().map(Path::toString).collect(Collectors.joining(", ")));
  }

  private Breathing.Failure failure(String text) {
    Matcher parts = FAILURE.matcher(text);
    if (parts.matches()) {
      int electrode = Integer.parseInt(parts.group(1));
      double from = Double.parseDouble(parts.group(2));
      double to = Double.parseDouble(parts.group(3));
      if (electrode >= 1
          && electrode <= Thorax.PROTOCOL.electrodeCount()
          && from < Math.min(to, seconds)) {
        return new Breathing.Failure(electrode - 1, from, to);
      }
    }
    throw new InvalidInputException(
        "--fail cannot be '%s'; give an electrode from 1 to 16 and two times within the recording, such as 6:20-35",
        text);
  }
}
