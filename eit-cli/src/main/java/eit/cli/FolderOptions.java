package eit.cli;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The options that say where a result's folder is. */
class FolderOptions {
  @Option(
      names = {"-o", "--out"},
      required = true,
      paramLabel = "DIR",
      order = 0,
      description = "The folder for the result.")
  Path folder;

  @Option(names = "--force", order = 1, description = "Replace an earlier result in that folder.")
  boolean force;
}
