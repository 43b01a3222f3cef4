package eit.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IHelpSectionRenderer;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** Starts the subcommand that the arguments name. */
@Command(
    name = "eit",
    description = "Electrical impedance tomography: conductivities from boundary measurements.",
    versionProvider = Main.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "",
      "Example:",
      "  eit reconstruct tank.msh objects.csv --reference water.csv --out result",
      "",
      "'eit COMMAND --help' lists a command's options. Quantities are in SI units."
    })
final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      order = Integer.MAX_VALUE,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Main() {}

  /** Returns the subcommands by name, in the order of the help. */
  private static Map<String, Class<?>> subcommands() {
    Map<String, Class<?>> all = new LinkedHashMap<>();
    // The main jobs.
    all.put("reconstruct", ReconstructCommand.class);
    all.put("lungs", LungsCommand.class);

    // Files.
    all.put("info", InfoCommand.class);
    all.put("convert", ConvertCommand.class);
    all.put("simulate", SimulateCommand.class);
    all.put("simulate-breathing", BreathingCommand.class);

    // Meshes and studies.
    all.put("mesh", MeshCommand.class);
    all.put("study", StudyCommand.class);
    all.put("score", ScoreCommand.class);

    // Analysis.
    all.put("diagnose", DiagnoseCommand.class);

    // The shell.
    all.put("completion", CompletionCommand.class);
    return all;
  }

  /** Runs a command and ends the process with its status. */
  public static void main(String[] arguments) {
    prepare();
    System.exit(run(writer(System.out, "stdout"), writer(System.err, "stderr"), arguments));
  }

  /** Sets what holds for the whole process. */
  static void prepare() {
    Locale.setDefault(Locale.ROOT);
    // Looking for Groovy, and for converters of java.sql and java.time, costs start-up time.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
  }

  /** Writes in a terminal's own encoding, and in UTF-8 where there is none or only ASCII. */
  private static PrintWriter writer(PrintStream stream, String name) {
    String encoding =
        System.getProperty(name + ".encoding", System.getProperty("sun." + name + ".encoding"));
    Charset charset =
        encoding != null && Charset.isSupported(encoding) ? Charset.forName(encoding) : UTF_8;
    return new PrintWriter(
        new OutputStreamWriter(stream, charset.equals(US_ASCII) ? UTF_8 : charset), true);
  }

  /** Runs a command and returns its exit status. */
  static int run(PrintWriter out, PrintWriter err, String... arguments) {
    if (arguments.length > 0 && arguments[0].equals("help")) {
      String[] asked = Arrays.copyOfRange(arguments, 1, arguments.length + 1);
      asked[asked.length - 1] = "--help";
      return run(out, err, asked);
    }
    try {
      CommandLine parser = parser(arguments.length == 0 ? "" : arguments[0]);
      parser.setOut(out).setErr(err);
      if (arguments.length == 0) {
        parser.usage(err);
        return Failures.REFUSED;
      }
      return parser.execute(arguments);
    } catch (OutOfMemoryError | StackOverflowError e) {
      return Failures.report(e, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Returns a parser for one subcommand, which starts faster, or for all if none has that name. */
  static CommandLine parser(String subcommand) {
    CommandLine parser = new CommandLine(new Main());
    Map<String, Class<?>> all = subcommands();
    for (Map.Entry<String, Class<?>> entry : all.entrySet()) {
      if (entry.getKey().equals(subcommand) || !all.containsKey(subcommand)) {
        parser.addSubcommand(entry.getKey(), entry.getValue());
      }
    }
    Map<String, IHelpSectionRenderer> sections = new HashMap<>(parser.getHelpSectionMap());
    sections.put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, new OptionSections());
    return parser
        .setHelpSectionMap(sections)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(30)
        .setParameterExceptionHandler(new Failures())
        .setExecutionExceptionHandler(new Failures());
  }

  /** Reads the version from the jar. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String number = Main.class.getPackage().getImplementationVersion();
      return new String[] {"eit " + (number == null ? "(not packaged)" : number)};
    }
  }
}
