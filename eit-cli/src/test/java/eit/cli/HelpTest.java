package eit.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class HelpTest {
  @Test
  void everyCommandHasAnExampleThatParses() {
    for (CommandLine command : all(Main.parser("")).toList()) {
      String name = command.getCommandSpec().qualifiedName();
      List<String> words = Manual.commands(name + " --help").get(0);
      String help = Run.eit(words.toArray()).succeeds("Example").out();
      List<List<String>> examples = Manual.commands(help.substring(help.indexOf("\nExample")));
      assertFalse(examples.isEmpty(), name);
      examples.forEach(Manual::parse);
    }
  }

  @Test
  void completionKnowsEveryCommand() {
    String script = Run.eit("completion").succeeds("--reference").out();
    for (String name : Main.parser("").getSubcommands().keySet()) {
      assertTrue(script.contains("_picocli_eit_" + name.replace("-", "")), name);
    }
  }

  private static Stream<CommandLine> all(CommandLine command) {
    return Stream.concat(
        Stream.of(command), command.getSubcommands().values().stream().flatMap(HelpTest::all));
  }
}
