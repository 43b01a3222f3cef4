package eit.io.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import eit.fem.InvalidInputException;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Writes a file whole or not at all: under a hidden name beside it, which is then renamed. Missing
 * folders are made. A failure leaves an earlier file as it was, and is thrown as an {@link
 * UncheckedIOException} whose message is fit to show.
 */
public final class WholeFile {
  private static final int BUFFER = 1 << 16;

  private WholeFile() {}

  /** Writes a file's content to a buffered sink, which it may close or leave open. */
  @FunctionalInterface
  public interface Content<T> {
    /** Writes all of the content. */
    void writeTo(T sink) throws IOException;
  }

  /** A change to files. */
  @FunctionalInterface
  public interface Change {
    /** Makes the change. */
    void make() throws IOException;
  }

  /** Makes a change to a file or folder, and puts its failure into words. */
  public static void change(Path place, Change change) {
    try {
      change.make();
    } catch (IOException e) {
      throw failure(place, e);
    }
  }

  /** Writes or replaces a binary file. */
  public static void write(Path file, Content<OutputStream> content) {
    requireLocal(file);
    if (Files.isDirectory(file)) {
      throw new InvalidInputException("%s is a folder; give the name of a file", file);
    }
    try {
      if (!Files.exists(file)) {
        replace(file.toAbsolutePath(), content);
      } else if (Files.isRegularFile(file)) {
        replace(file.toRealPath(), content);
      } else {
        // A pipe or a device, which renaming would destroy.
        fill(Files.newOutputStream(file), content);
      }
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  /** Writes or replaces a text file in UTF-8. */
  public static void writeText(Path file, Content<Writer> content) {
    write(file, text(content));
  }

  /** Returns text as bytes in UTF-8. */
  public static Content<OutputStream> text(Content<Writer> content) {
    return out -> {
      try (Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8))) {
        content.writeTo(writer);
      }
    };
  }

  /** Refuses an address such as hdfs:///runs, which as a path would make a local folder "hdfs:". */
  public static void requireLocal(Path path) {
    Path first = path.isAbsolute() || path.getNameCount() < 2 ? null : path.getName(0);
    if (first != null && first.toString().matches("[A-Za-z][\\w+.-]+:")) {
      throw new InvalidInputException(
          "a place that starts with %s// is an address, and eit takes only paths on this machine; give one, or that of a mounted file system",
          first);
    }
  }

  /** Refuses a file that exists, unless the user has allowed it to be replaced. */
  public static void requireAbsent(Path file, boolean force) {
    if (!force && Files.isRegularFile(file)) {
      throw new InvalidInputException(
          "%s exists already; give another name, or --force to replace it", file);
    }
  }

  /** Returns the failure to write a file or folder, in words for the user. */
  public static UncheckedIOException failure(Path file, IOException cause) {
    return new UncheckedIOException(file + " cannot be written: " + explain(cause), cause);
  }

  /** Returns an unused hidden name in a folder, for something that is still being written. */
  static Path partial(Path folder) {
    return folder.resolve(".eit-" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
  }

  /** Returns whether a name is one that something has while it is being written. */
  public static boolean isPartial(Path path) {
    return String.valueOf(path.getFileName()).matches("\\.eit-[0-9a-f]+");
  }

  /** Writes a file that must not exist yet. */
  static void create(Path file, Content<OutputStream> content) throws IOException {
    fill(Files.newOutputStream(file, StandardOpenOption.CREATE_NEW), content);
  }

  private static void replace(Path file, Content<OutputStream> content) throws IOException {
    Path folder = file.resolveSibling("");
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Path partial = partial(folder);
    try {
      create(partial, content);
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private static void fill(OutputStream sink, Content<OutputStream> content) throws IOException {
    try (OutputStream out = new BufferedOutputStream(sink, BUFFER)) {
      content.writeTo(out);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private static String explain(IOException cause) {
    if (cause instanceof AccessDeniedException) {
      return "permission is denied; choose a folder that you may write in";
    }
    if (cause instanceof FileAlreadyExistsException e) {
      return e.getFile() + " is a file, where a folder is needed; choose another place";
    }
    if (cause instanceof NoSuchFileException) {
      return "its folder cannot be made; choose another place";
    }
    String reason =
        String.valueOf(cause instanceof FileSystemException e ? e.getReason() : cause.getMessage());
    return reason.contains("space") || reason.contains("quota")
        ? "the disk is full; free some space or choose another place"
        : reason + "; choose another place";
  }
}
