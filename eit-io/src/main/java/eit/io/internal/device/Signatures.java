package eit.io.internal.device;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import eit.fem.InvalidInputException;
import eit.io.internal.Format;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells chest devices' files by their first bytes, and by their extension where they have no mark.
 */
public final class Signatures {
  /** The bytes that are looked at. */
  public static final int HEAD = 4096;

  private static final String EXPORT =
      "read it with the maker's software or EIDORS's eidors_readdata, and save the voltages as a MAT file";
  private static final String IMAGES = "which holds images and no voltages; ";

  /** Any of these marks a header of Dräger's, even a damaged one, which must never be quoted. */
  private static final Pattern DRAEGER =
      Pattern.compile(
          "Draeger ?EIT[- ]Software|-Patient Data-|Age / Date of Birth|-DataAnalysis Settings-");

  /** The lengths of a frame in Dräger's .bin files. */
  private static final int[] BIN_FRAMES = {4358, 4382};

  private Signatures() {}

  /** Returns the format of a device's file, or null for any other. Refuses those that eit lacks. */
  public static @Nullable Format format(Path file, byte[] head, long size) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    ByteBuffer bytes = ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN);
    String text = new String(head, ISO_8859_1);
    int little = head.length < 4 ? 0 : bytes.getInt(0);
    int big = Integer.reverseBytes(little);
    boolean eit = name.endsWith(".eit");
    if (DRAEGER.matcher(text).find() || (eit && little == Draeger.FORMAT)) {
      return draeger(little, text);
    } else if (text.replace("\0", "").contains("<EIT_File>")) {
      throw refusal("a CareFusion .eit file; " + EXPORT);
    } else if (big == Swisstom.VERSION && (eit || text.contains("siwSmots"))) {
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
    } else if (!isBinary(text)) {
      return null;
    } else if (name.endsWith(".get") || GoeMf.recognizes(bytes)) {
      return Format.GOE_MF;
    } else if (name.endsWith(".raw")) {
      return Format.SHEFFIELD;
    } else if (name.endsWith(".bin")
        && IntStream.of(BIN_FRAMES).anyMatch(length -> size % length == 0)) {
      throw refusal("a Dräger .bin file, " + IMAGES + "give the .eit file that it was made from");
    } else if (eit) {
      throw refusal(
          "no .eit file of Dräger, Swisstom or Sciospec, or damaged at offset 0; copy or export it again");
    }
    return null;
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
    return !head.startsWith("\u001f\u008b")
        && !head.isEmpty()
        && (4 * narrow.length() < head.length() - 16
            || 10
                    * narrow
                        .chars()
                        .filter(c -> c > '~' || (c < ' ' && !Character.isWhitespace(c)))
                        .count()
                > 3L * narrow.length());
  }

  private static InvalidInputException refusal(String what) {
    return new InvalidInputException("it is %s", what);
  }
}
