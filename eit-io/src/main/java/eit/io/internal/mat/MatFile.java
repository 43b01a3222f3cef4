package eit.io.internal.mat;

import eit.fem.InvalidInputException;
import eit.io.internal.text.Text;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A MAT file of version 5 to 7.3, one in Octave's own formats, or NumPy's arrays. Where the format
 * allows it, a variable is unpacked only when it is asked for.
 */
public final class MatFile implements Closeable {
  /** The version of the MAT files that we write, kept in their variable {@code formatVersion}. */
  public static final int VERSION = 1;

  private static final Pattern OCTAVE_TEXT =
      Pattern.compile("\\s*(# Created by Octave|(#.*\\s+)?# name: .*\\s+# type: )");

  /** One of the containers. */
  interface Store extends Closeable {
    List<String> names();

    boolean isStruct(String name);

    MatValue load(String name) throws IOException;

    default Optional<LargeArray> large(String name) throws IOException {
      return Optional.empty();
    }
  }

  private final Store store;
  private final Map<String, MatValue> loaded = new HashMap<>();

  private MatFile(Store store) {
    this.store = store;
  }

  /** Opens a file. Refusals leave naming it to the caller. */
  public static MatFile open(Path file) throws IOException {
    byte[] head;
    try (InputStream in = Files.newInputStream(file)) {
      head = in.readNBytes(520);
    }
    if (isNumPy(head)) {
      return new MatFile(new NumPy(file, head[0] == 'P'));
    }
    if (isHdf5(head)) {
      return new MatFile(Mat73.open(file));
    }
    if (!isVersion5(head)) {
      String text = Text.head(file, 520);
      if (isOctave(text)) {
        return new MatFile(
            text.startsWith(OctaveBinary.MAGIC) ? OctaveBinary.read(file) : OctaveText.read(file));
      }
      throw new InvalidInputException(
          "it is not a whole MAT file of version 5 or later; save it again with save -v7");
    }
    return new MatFile(new Mat5(file, head[126] == 'M'));
  }

  /** Returns whether a file's first 520 bytes are those of a MAT file, whole or not. */
  public static boolean recognizes(byte[] head) {
    return isHdf5(head)
        || isVersion5(head)
        || startsWith(head, 0, "MATLAB 5.0 MAT")
        || startsWith(head, 0, "MATLAB 7.3 MAT");
  }

  /**
   * Returns whether a file's first 520 bytes are those of HDF5, as in a MAT file of version 7.3.
   */
  public static boolean isHdf5(byte[] head) {
    return startsWith(head, 0, "\u0089HDF") || startsWith(head, 512, "\u0089HDF");
  }

  /** Returns whether a file, unpacked if it was packed, starts as Octave's own formats do. */
  public static boolean isOctave(String head) {
    return head.startsWith(OctaveBinary.MAGIC) || OCTAVE_TEXT.matcher(head).lookingAt();
  }

  /** Returns whether a file's first bytes are those of an .npy or an .npz. */
  public static boolean isNumPy(byte[] head) {
    return NumPy.recognizes(head);
  }

  /** Returns the variables' names in the file's order. */
  public List<String> names() {
    return store.names();
  }

  /** Returns whether a variable is a structure. */
  public boolean isStruct(String name) {
    return store.isStruct(name);
  }

  /** Returns the large arrays that can be read in passing, as those of MAT 5 to 7 and NumPy can. */
  public List<LargeArray> largeArrays() throws IOException {
    List<LargeArray> arrays = new ArrayList<>();
    for (String name : names()) {
      store.large(name).ifPresent(arrays::add);
    }
    return arrays;
  }

  /** Returns the first of the named variables that the file has, or null. */
  public @Nullable MatValue find(String... names) throws IOException {
    for (String name : names) {
      if (names().contains(name)) {
        if (!loaded.containsKey(name)) {
          loaded.put(name, store.load(name));
        }
        return loaded.get(name);
      }
    }
    return null;
  }

  /** Returns the first of the named variables that the file has, or refuses the file. */
  public MatValue get(String... names) throws IOException {
    MatValue value = find(names);
    if (value == null) {
      throw new InvalidInputException(
          "it has no variable %s, only %s; save that one too", names[0], listing());
    }
    return value;
  }

  /** Returns the variables' names for a message. */
  public String listing() {
    return names().stream().limit(30).map(Text::quoted).toList().toString();
  }

  /** Refuses a file that a later eit wrote in a form that this one does not know. */
  public void checkVersion() throws IOException {
    if (find("formatVersion") instanceof MatValue.Matrix version
        && version.values().length == 1
        && version.values()[0] > VERSION) {
      throw new InvalidInputException(
          "it has format %.0f and this eit reads format %d; use a newer eit",
          version.values()[0], VERSION);
    }
  }

  @Override
  public void close() throws IOException {
    store.close();
  }

  private static boolean isVersion5(byte[] head) {
    return startsWith(head, 124, "\0\1IM") || startsWith(head, 124, "\1\0MI");
  }

  private static boolean startsWith(byte[] head, int at, String text) {
    for (int i = 0; i < text.length(); i++) {
      if (at + i >= head.length || (head[at + i] & 0xFF) != text.charAt(i)) {
        return false;
      }
    }
    return true;
  }
}
