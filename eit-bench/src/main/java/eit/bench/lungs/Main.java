package eit.bench.lungs;

import eit.bench.speed.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Prints the figures of docs/lungs.md. */
public final class Main {
  private static final int CHESTS = 60;

  private Main() {}

  /**
   * Takes any of {@code recordings}, {@code reconstruct}, {@code tuning}, {@code checking} and
   * {@code hour}.
   */
  public static void main(String[] arguments) throws IOException {
    Path data = Path.of(System.getenv().getOrDefault("EIT_DATASETS", ""), "lungs");
    Path scratch = Files.createDirectories(Programs.ROOT.resolve("eit-bench/target/lungs"));
    for (String part :
        arguments.length > 0
            ? List.of(arguments)
            : List.of("recordings", "reconstruct", "checking", "hour")) {
      switch (part) {
        case "recordings" -> Recordings.run(data);
        case "reconstruct" -> PlainBreaths.run(data);
        case "tuning" -> Chests.run(Chests.TUNING, CHESTS, scratch);
        case "checking" -> Chests.run(Chests.CHECKING, CHESTS, scratch);
        case "hour" -> Hour.run(scratch);
        default ->
            throw new IllegalArgumentException(
                "usage: eit-bench/run lungs [recordings] [reconstruct] [tuning] [checking] [hour]");
      }
    }
  }
}
