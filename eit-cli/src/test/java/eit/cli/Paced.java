package eit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.util.concurrent.locks.LockSupport;

/** The command with a slow reader of its output, which leaves a test the time to stop it. */
final class Paced {
  private static final long PAUSE_NANOS = 400_000_000;

  private Paced() {}

  public static void main(String[] arguments) {
    Main.prepare();
    PrintWriter out =
        new PrintWriter(System.out, true, UTF_8) {
          private int lines;

          @Override
          public void println(String line) {
            super.println(line);
            long end = System.nanoTime() + (++lines >= 2 ? PAUSE_NANOS : 0);
            while (System.nanoTime() < end) {
              LockSupport.parkNanos(end - System.nanoTime());
            }
          }
        };
    System.exit(Main.run(out, new PrintWriter(System.err, true, UTF_8), arguments));
  }
}
