package eit.io.internal.data;

import eit.fem.InvalidInputException;
import eit.io.internal.Format;
import eit.io.internal.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Picks the measurements out of a folder, where set-ups, meshes and notes may lie beside them. */
public final class Folders {
  /** From the surest sign of a recording to the weakest. */
  private static final List<Format> PREFERRED =
      List.of(
          Format.SCIOSPEC,
          Format.ELECTRODE_TABLE,
          Format.GIMLI,
          Format.DTN_TABLE,
          Format.DRAEGER,
          Format.SWISSTOM,
          Format.GOE_MF,
          Format.SHEFFIELD,
          Format.MAT,
          Format.NUMPY,
          Format.NUMBERS);

  private Folders() {}

  /** Returns a file itself, or a folder's files of measurements with frame 2 before frame 10. */
  public static List<Path> measurements(Source source) throws IOException {
    if (!Files.exists(source.path())) {
      throw new NoSuchFileException(source.path().toString());
    } else if (!Files.isDirectory(source.path())) {
      return List.of(source.path());
    }
    List<Path> files = list(source.path());
    Map<Format, List<Path>> byFormat = new EnumMap<>(Format.class);
    for (Path file : files) {
      try {
        byFormat.computeIfAbsent(Format.of(file), unused -> new ArrayList<>()).add(file);
      } catch (InvalidInputException | IOException e) {
        // Not ours, unless its name says otherwise below.
      }
    }
    for (Format format : PREFERRED) {
      List<Path> found = byFormat.get(format);
      if (found != null) {
        // A file that is named like the frames and cannot be read is a damaged frame.
        Set<String> shapes = found.stream().map(Folders::shape).collect(Collectors.toSet());
        Set<Path> sure = Set.copyOf(found);
        List<Path> taken =
            files.stream()
                .filter(file -> sure.contains(file) || shapes.contains(shape(file)))
                .toList();
        long companions =
            format == Format.GOE_MF
                ? files.stream().filter(file -> shape(file).matches("(?i).*\\.prl")).count()
                : byFormat.getOrDefault(Format.SCIOSPEC_SETUP, List.of()).size();
        long others = files.size() - taken.size() - companions;
        if (others > 0) {
          source.note(
              "took "
                  + taken.size()
                  + " files, each "
                  + format.description()
                  + ", and passed over "
                  + others);
        }
        return taken;
      }
    }
    throw new InvalidInputException(
        "the folder holds no measurements; name the folder that has the frames");
  }

  private static List<Path> list(Path folder) throws IOException {
    Pattern digits = Pattern.compile("\\d+");
    Map<String, Path> sorted = new TreeMap<>();
    try (Stream<Path> entries = Files.list(folder)) {
      for (Path file : entries.filter(Files::isRegularFile).toList()) {
        String name = String.valueOf(file.getFileName());
        if (!name.startsWith(".") && !name.startsWith("~")) {
          String padded =
              digits
                  .matcher(name)
                  .replaceAll(n -> "0".repeat(Math.max(0, 20 - n.group().length())) + n.group());
          sorted.put(padded.toLowerCase(Locale.ROOT) + "/" + name, file);
        }
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    return List.copyOf(sorted.values());
  }

  private static String shape(Path file) {
    return String.valueOf(file.getFileName()).replaceAll("\\d+", "0");
  }
}
