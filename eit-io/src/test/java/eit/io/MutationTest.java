package eit.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;

import eit.fem.InvalidInputException;
import eit.fem.Mesh;
import eit.io.internal.Options;
import eit.io.internal.Source;
import eit.io.internal.device.Recording;
import eit.io.internal.shapes.ShapeFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * Damages the samples at random and hands them to each parser, which must read or refuse every one.
 * The build tries a few; the properties mutations, seed and parser ask for a longer run.
 */
class MutationTest {
  private static final String[] WORDS = {
    "0",
    "-1",
    "1",
    "2",
    "3",
    "4",
    "2147483647",
    "-2147483648",
    "4294967296",
    "199999999",
    "1e308",
    "1e-320",
    "nan",
    "inf",
    "0.5",
    "99999999999999999999",
    "",
    "x",
    "\"",
    ",",
    ";",
    "\t",
    "\n",
    "\r",
    " ",
    "#",
    "<",
    ">",
    "$",
    "[",
    "]",
    ":",
    "mV",
    "\0",
    "\u00ff"
  };

  private record Parser(String name, String samples, Consumer<Path> reading) {}

  /** An input that was neither read nor refused is left in the folder. */
  @Test
  void damagedFilesAreReadOrRefused(@TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder)
      throws IOException {
    Integer asked = Integer.getInteger("mutations");
    List<String> faults =
        run(
            folder,
            asked == null ? 30 : asked,
            Long.getLong("seed", 1),
            System.getProperty("parser", ""),
            asked == null ? line -> {} : System.out::println);
    assertEquals(List.of(), faults);
  }

  /** Returns one line for each different fault. */
  private static List<String> run(
      Path folder, int count, long seed, String only, Consumer<String> report) throws IOException {
    List<String> faults = new ArrayList<>();
    Set<String> places = new HashSet<>();
    Path written = Files.createDirectory(folder.resolve("devices"));
    for (Chest device : Chest.values()) {
      Files.write(written.resolve("chest-" + device.file), device.bytes(4));
    }
    Files.writeString(
        written.resolve("chest-a.prl"), "Number of frames = 4\r\nFramerate = 13 per second\r\n");
    for (Parser parser : parsers()) {
      if (!(only.isEmpty() || parser.name.equals(only))) {
        continue;
      }
      List<Path> samples = samples(parser.samples, written);
      SplittableRandom random = new SplittableRandom(seed + parser.name.hashCode());
      int[] outcomes = new int[3];
      long slowest = 0;
      for (Path sample : samples) {
        Files.copy(
            sample,
            folder.resolve(sample.getFileName().toString()),
            StandardCopyOption.REPLACE_EXISTING);
      }
      for (int s = 0; s < samples.size(); s++) {
        byte[] whole = Files.readAllBytes(samples.get(s));
        Path input = folder.resolve(samples.get(s).getFileName().toString());
        parser.reading.accept(input);
        for (int i = s; i < count; i += samples.size()) {
          Files.write(input, damage(whole, random));
          long start = System.nanoTime();
          try {
            parser.reading.accept(input);
            outcomes[0]++;
          } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            boolean clean =
                e instanceof InvalidInputException && e.getMessage().startsWith(folder.toString());
            outcomes[clean ? 1 : 2]++;
            String place =
                clean
                    ? ""
                    : Stream.of(e.getStackTrace())
                        .map(String::valueOf)
                        .filter(f -> f.startsWith("eit."))
                        .findFirst()
                        .orElse("");
            if (!clean && places.add(place)) {
              faults.add(
                  Files.copy(input, folder.resolve(faults.size() + "-" + input.getFileName()))
                      + ": "
                      + e
                      + " at "
                      + place);
            }
          }
          slowest = Math.max(slowest, System.nanoTime() - start);
        }
        Files.write(input, whole);
      }
      report.accept(
          String.format(
              Locale.ROOT,
              "%-12s %6d read %6d refused %3d faults, slowest %d ms",
              parser.name,
              outcomes[0],
              outcomes[1],
              outcomes[2],
              slowest / 1_000_000));
    }
    return faults;
  }

  private static List<Parser> parsers() {
    EitReader reader = EitReader.defaults();
    MeshFile plate = reader.readMesh(Samples.resource("tools/plate-41.msh"));
    Mesh mesh = plate.mesh();
    Consumer<Path> frames = file -> reader.readFrames(List.of(file), null).forEach(frame -> {});
    Consumer<Path> recording = frames.andThen(file -> Recording.open(file, reader, null).close());
    Consumer<Path> both =
        file -> reader.readFrames(List.of(file), reader.readMesh(file)).forEach(frame -> {});
    EitReader named = reader.withProtocol("adjacent").withDrivenElectrodes(true);
    Consumer<Path> bare = file -> named.readFrames(List.of(file), plate).forEach(frame -> {});
    Consumer<Path> arriving =
        file -> {
          try (InputStream in = Files.newInputStream(file)) {
            named.readFrames(in, file.toString(), plate).forEach(frame -> {});
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    return List.of(
        new Parser("gmsh", "(plate|block)-.*\\.msh", reader::readMesh),
        new Parser("vtu", ".*\\.vtu", reader::readMesh),
        new Parser("vtk", ".*\\.vtk", reader::readMesh),
        new Parser("ply", ".*\\.ply", reader::readMesh),
        new Parser("stl", ".*\\.stl", reader::readMesh),
        new Parser("octave", "eidors-octave-(text|binary|float)\\.mat", both),
        new Parser("octave-hdf5", "eidors-octave-hdf5\\.mat", both),
        new Parser("gimli", ".*\\.ohm", file -> reader.readMeasurements(file, plate)),
        new Parser("log", "log-.*\\.txt", bare),
        new Parser("stream", "log-.*\\.txt|numbers.*\\.txt|electrodes(-polar)?\\.csv", arriving),
        new Parser("workbook", ".*\\.xlsx", bare),
        new Parser("netgen", ".*\\.vol", reader::readMesh),
        new Parser("triangle", ".*\\.(node|ele|face)", reader::readMesh),
        new Parser("mat5", "eidors-v[67]\\.mat|arrays\\.mat", both),
        new Parser("mat5-dtn", "dtn.*\\.mat", frames),
        new Parser(
            "numpy",
            ".*\\.np[yz]",
            file -> {
              if (file.toString().endsWith(".npz")) {
                reader.readMesh(file);
              } else {
                named
                    .withPatternsInRows(true)
                    .readFrames(List.of(file), plate)
                    .forEach(frame -> {});
              }
            }),
        new Parser("mat73", "eidors-v73\\.mat", both),
        new Parser("electrodes", "electrodes.*\\.csv", frames),
        new Parser("dtn", "dtn.*\\.csv", frames),
        new Parser(
            "conductivity", "conductivity\\.csv", file -> reader.readConductivity(file, mesh)),
        new Parser("numbers", "numbers.*\\.txt", bare),
        new Parser(
            "outline",
            "outline\\.csv",
            file -> new Source(file, new Options()).read(() -> ShapeFiles.polygons(file, null))),
        new Parser("sciospec", "(?!chest-).*\\.eit", frames),
        new Parser(
            "goe-mf",
            "chest-.*\\.(get|prl)",
            file -> recording.accept(Path.of(file.toString().replace(".prl", ".get")))),
        new Parser("sheffield", "chest-.*\\.RAW", recording),
        new Parser("draeger", "chest-draeger\\.eit", recording),
        new Parser("swisstom", "chest-swisstom\\.eit", recording));
  }

  private static List<Path> samples(String pattern, Path written) throws IOException {
    try (Stream<Path> tools = Files.list(Samples.resource("tools"));
        Stream<Path> kept = Files.list(Samples.resource("inputs-1"));
        Stream<Path> own = Files.list(written)) {
      return Stream.concat(Stream.concat(tools, kept), own)
          .filter(file -> file.getFileName().toString().matches(pattern))
          .sorted()
          .toList();
    }
  }

  private static byte[] damage(byte[] whole, SplittableRandom random) {
    byte[] bytes = whole.clone();
    for (int edits = 1 + random.nextInt(3) * random.nextInt(2);
        edits > 0 && bytes.length > 0;
        edits--) {
      int at = random.nextInt(bytes.length);
      int end = Math.min(bytes.length, at + 1 + random.nextInt(1 << random.nextInt(8)));
      byte[] word = WORDS[random.nextInt(WORDS.length)].getBytes(ISO_8859_1);
      switch (random.nextInt(8)) {
        case 0 -> bytes[at] = (byte) (bytes[at] ^ (1 << random.nextInt(8)));
        case 1 -> bytes[at] = (byte) random.nextInt(256);
        case 2 ->
            bytes =
                random.nextInt(3) == 0
                    ? Arrays.copyOf(bytes, at)
                    : Recorded.spliced(bytes, at, end - at);
        case 3 ->
            bytes =
                Recorded.spliced(
                    bytes, at, 0, random.nextBoolean() ? word : Arrays.copyOfRange(bytes, at, end));
        case 4, 5 -> {
          // A count or a size in a binary file.
          long value =
              new long[] {0, 1, 2, 5, -1, 0x7FFFFFFF, 0x80000000L, 1 << 24, 0x7FF80000}
                  [random.nextInt(9)];
          for (int i = 0, start = at & -4; i < 4 && start + i < bytes.length; i++) {
            bytes[start + i] = (byte) (value >> (8 * i));
          }
        }
        default -> {
          // A whole word or number in a text file.
          for (end = at;
              end < bytes.length
                  && (Character.isLetterOrDigit(bytes[end]) || bytes[end] == '.'); ) {
            end++;
          }
          while (at > 0 && (Character.isLetterOrDigit(bytes[at - 1]) || bytes[at - 1] == '.')) {
            at--;
          }
          bytes = Recorded.spliced(bytes, at, end - at, word);
        }
      }
    }
    return bytes;
  }
}
