package eit.io.internal.result;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * What is known of a run beyond its result.
 *
 * @param name the data's name, or empty
 * @param time when they were taken, in s
 * @param data what was measured
 * @param command the command line that repeats the run, or empty
 * @param inputs the files that were read
 * @param reading the options by which they were read
 * @param notes what their readers remarked
 * @param seconds the time that reading and reconstructing took
 */
public record Origin(
    String name,
    OptionalDouble time,
    Data data,
    String command,
    List<Input> inputs,
    Map<String, Object> reading,
    List<String> notes,
    OptionalDouble seconds) {
  /** The origin of a result that a program made. */
  public static final Origin UNKNOWN = named("");

  /** Returns an origin of which only the name is known. */
  public static Origin named(String name) {
    return new Origin(
        name,
        OptionalDouble.empty(),
        Data.UNKNOWN,
        "",
        List.of(),
        Map.of(),
        List.of(),
        OptionalDouble.empty());
  }

  /** The kinds of measurement. */
  public enum Data {
    VOLTAGES,
    DTN_MATRIX,
    UNKNOWN
  }

  /**
   * A file that was read.
   *
   * @param role mesh, reference or data
   * @param sha256 its hash, or empty for a pipe
   */
  public record Input(String role, String file, String sha256) {}
}
