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

  /** Takes any of {@code recordings}, {@code tuning}, {@code checking} and {@code hour}. */
  public static void main(String[] arguments) throws IOException {
    Path scratch = Files.createDirectories(Programs.ROOT.resolve("eit-bench/target/lungs"));
    for (String part :
        arguments.length > 0 ? List.of(arguments) : List.of("recordings", "checking", "hour")) {
      switch (part) {
        case "recordings" ->
            Recordings.run(Path.of(System.getenv().getOrDefault("EIT_DATASETS", ""), "lungs"));
        case "tuning" -> Chests.run(Chests.TUNING, CHESTS, scratch);
        case "checking" -> Chests.run(Chests.CHECKING, CHESTS, scratch);
        case "hour" -> Hour.run(scratch);
        default ->
            throw new IllegalArgumentException(
                "usage: eit-bench/run lungs [recordings] [tuning] [checking] [hour]");
      }
    }
  }
}
