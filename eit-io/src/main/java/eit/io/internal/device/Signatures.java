package eit.io.internal.device;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import eit.fem.InvalidInputException;
import eit.io.internal.Format;
import eit.io.internal.Source;
import eit.io.internal.text.PatientGuard;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells chest devices' files by their first bytes, and by their extension where they have no mark.
 */
public final class Signatures {
  /** The bytes that are looked at. */
  public static final int HEAD = 4096;

  private static final String EXPORT =
      "read it with the maker's software or with EIDORS, and save the voltages as a MAT file";
  private static final String IMAGES = "which holds images and no voltages; ";

  /** The lengths of a frame in Dräger's .bin files. */
  private static final int[] BIN_FRAMES = {4358, 4382};

  private Signatures() {}

  /** Returns the format of a device's file, or null for any other. Refuses those that eit lacks. */
  public static @Nullable Format format(Path file, byte[] head, long size) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    String text = new String(head, ISO_8859_1);
    int big = head.length < 4 ? 0 : ByteBuffer.wrap(head).getInt();
    int little = Integer.reverseBytes(big);
    boolean eit = name.endsWith(".eit");
    if (PatientGuard.DRAEGER.matcher(text).find() || (eit && little == Draeger.FORMAT)) {
      return draeger(little, text);
    } else if (text.replace("\0", "").contains(PatientGuard.CAREFUSION)) {
      throw refusal("a CareFusion .eit file; " + EXPORT);
    } else if (big == Swisstom.VERSION && (eit || text.contains(PatientGuard.SWISSTOM))) {
      return Format.SWISSTOM;
    } else if (eit && ((big > 0 && big < 10) || (little > Swisstom.VERSION && little < 10))) {
      throw refusal(
          "a Swisstom or Sentec .eit file of version "
              + (big > 0 && big < 10 ? big : little)
              + ", and eit reads version 3; "
              + EXPORT);
    } else if (name.endsWith(".zri")) {
      throw refusal(
          "a Sentec .zri file, "
              + IMAGES
              + "export the raw data, and save the voltages as a MAT file");
    } else if (Prl.recognizes(name, text)) {
      throw refusal("the .prl file of a Goe-MF II recording; give the .get file of its name");
    } else if (!isBinary(text)) {
      return null;
    } else if (name.endsWith(".get") || isGoeMf(head)) {
      return Format.GOE_MF;
    } else if (name.endsWith(".raw")) {
      return Format.SHEFFIELD;
    } else if (name.endsWith(".bin")
        && IntStream.of(BIN_FRAMES).anyMatch(length -> size % length == 0)) {
      throw refusal("a Dräger .bin file, " + IMAGES + "give the .eit file that it was made from");
    } else if (name.endsWith(".x")) {
      throw refusal("binary, and named as Timpel's recordings are; " + EXPORT);
    } else if (eit) {
      throw refusal(
          "no .eit file of Dräger, Swisstom or Sciospec, or damaged at offset 0; copy or export it again");
    }
    return null;
  }

  /** Returns whether bytes begin with a sound frame of a Goe-MF II. */
  public static boolean isGoeMf(byte[] head) {
    return GoeMf.recognizes(ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN));
  }

  /** Refuses a text whose rows are an image of 32 by 32, three signals and three flags. */
  public static void refuseTimpel(Source source) throws IOException {
    String[] cells = source.head(1 << 16).lines().findFirst().orElse("").split("[,;\t]", -1);
    if (cells.length == 32 * 32 + 6
        && IntStream.rangeClosed(1, 3)
            .allMatch(k -> cells[cells.length - k].strip().matches("[01](\\.0*)?"))) {
      throw refusal(
          "a Timpel export, " + IMAGES + "export the voltages, and save them as a MAT file");
    }
  }

  private static Format draeger(int format, String text) {
    if (format == Draeger.FORMAT) {
      return Format.DRAEGER;
    } else if (format > 0 && format < 256) {
      throw refusal(
          "a Dräger .eit file of format " + format + ", and eit reads format 51; " + EXPORT);
    } else if (text.startsWith("---Draeger EIT-Software")) {
      throw refusal("a Dräger .get file; " + EXPORT);
    }
    throw refusal(
        "a text that Dräger's software exported, or its .eit file damaged at offset 0; give the .eit file as the device wrote it");
  }

  /** Returns whether many bytes are not those of a text, be it packed or in wide characters. */
  private static boolean isBinary(String head) {
    String narrow = head.replace("\0", "");
    long odd =
        narrow.chars().filter(c -> c > '~' || (c < ' ' && !Character.isWhitespace(c))).count();
    boolean blank = 4 * narrow.length() < head.length() - 16;
    return !head.startsWith("\u001f\u008b") && (blank || odd > 0.3 * narrow.length());
  }

  private static InvalidInputException refusal(String what) {
    return new InvalidInputException("it is %s", what);
  }
}
