package eit.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Runs the common commands on a tiny body, in the working folder. The launcher notes the classes
 * that this loads and keeps them in an archive, from which later runs start faster.
 */
final class Rehearsal {
  private static final String TANK =
      " --radius 1 --size 0.25 --electrodes 16 --electrode-width 0.2";
  private static final String[] COMMANDS = {
    "mesh disk --out tank.msh" + TANK,
    "mesh disk --out rod.msh --circle rod=0.3,0.2,0.3" + TANK,
    "simulate rod.msh --conductivity rod-truth.csv --protocol adjacent --noise 0.1% --out rod.csv",
    "simulate rod.msh --conductivity 1 --protocol adjacent --noise 0.1% --out water.mat",
    "simulate rod.msh --conductivity rod-truth.csv --modes 4 --noise 0.1% --out dtn.csv",
    "info tank.msh",
    // A mesh that is worth sharing among threads, and a folder that holds an earlier result.
    "mesh disk --out fine.msh --radius 1 --size 0.05 --electrodes 16 --electrode-width 0.2",
    "reconstruct tank.msh rod.csv --max-iterations 8 --out image",
    "reconstruct fine.msh rod.csv --contact-impedance 0.01 --threads 2 --force --out image",
    "reconstruct tank.msh rod.csv --reference water.mat --max-iterations 8 --out change",
    "reconstruct rod.msh dtn.csv --max-iterations 2 --out regions"
  };

  private Rehearsal() {}

  /** Runs the commands, and throws if one fails. */
  public static void main(String[] arguments) throws IOException {
    Main.prepare();
    Files.writeString(Path.of("rod-truth.csv"), "region,conductivity\nbackground,1\nrod,3\n");
    PrintWriter silent = new PrintWriter(Writer.nullWriter());
    for (String command : COMMANDS) {
      if (Main.run(silent, silent, command.split(" ", -1)) != 0) {
        throw new IllegalStateException("this failed: eit " + command);
      }
    }
  }
}
