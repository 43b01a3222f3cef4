package eit.io.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import eit.fem.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;

/**
 * Refuses a text as soon as it shows a mark of a device's header. Such a header may name a patient,
 * and the readers of texts quote what they cannot use.
 */
public final class PatientGuard extends BulkStream {
  /** Any of these marks a header of Dräger's, even if the others are damaged. */
  public static final Pattern DRAEGER =
      Pattern.compile(
          "Draeger ?EIT[- ]Software|--Patient Data--|-DataAnalysis Settings-|Name {16}:|Age / Date of Birth :|Patient ID {10}:");

  /** The root of CareFusion's header. */
  public static final String CAREFUSION = "<EIT_File>";

  /** The maker's name as each of Swisstom's frames has it. */
  public static final String SWISSTOM = "siwSmots";

  private static final int WATCHED = 4096;
  private static final int LONGEST_MARK = 32;

  private final InputStream in;
  private String head = "";

  PatientGuard(InputStream in) {
    this.in = in;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int count = in.read(into, offset, length);
    if (count > 0 && head.length() < WATCHED) {
      // A port may deliver one byte at a time, so what has been searched is not searched again.
      int from = Math.max(0, head.length() - LONGEST_MARK);
      head += new String(into, offset, Math.min(count, WATCHED), ISO_8859_1);
      String fresh = head.substring(from);
      if (head.startsWith("\0\0\0\3")
          || fresh.contains(SWISSTOM)
          || fresh.contains(CAREFUSION)
          || DRAEGER.matcher(fresh).find()) {
        throw new InvalidInputException(
            "it is a chest device's recording, where a text is needed; give it unpacked and by its name, as the measurements");
      }
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
