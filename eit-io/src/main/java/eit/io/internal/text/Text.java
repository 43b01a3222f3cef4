package eit.io.internal.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import eit.fem.InvalidInputException;
import eit.io.internal.Limits;
import eit.io.internal.Options;
import eit.io.internal.Source;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;

/** The one place that knows about encodings: everything after it sees ASCII-compatible bytes. */
public final class Text {
  /** What a reader says of names that it has decoded as Windows-1252. */
  public static final String CODE_PAGE =
      "its names are not in UTF-8; took Windows-1252, so save it as UTF-8 if they look wrong";

  private static final List<String> CODE_PAGES =
      List.of(
          "windows-1250",
          "windows-1251",
          "windows-1253",
          "windows-1254",
          "windows-1257",
          "IBM850",
          "x-MacRoman",
          "GBK",
          "Big5",
          "windows-31j",
          "x-windows-949");

  private Text() {}

  /**
   * Opens a file past its byte-order mark. UTF-16 and UTF-32 arrive as UTF-8, gzip unpacked, and a
   * workbook as its first sheet.
   */
  public static InputStream open(Path file) throws IOException {
    return Workbook.recognizes(file)
        ? new ByteArrayInputStream(Workbook.sheets(file).values().iterator().next())
        : open(Files.newInputStream(file));
  }

  /** Does the same to a stream, which it closes if that fails. */
  public static InputStream open(InputStream bytes) throws IOException {
    PushbackInputStream in = new PushbackInputStream(bytes, 4);
    try {
      byte[] head = in.readNBytes(4);
      if (head.length == 4 && head[0] == 0x1F && head[1] == (byte) 0x8B) {
        in.unread(head);
        in = new PushbackInputStream(new Unpacked(in), 4);
        head = in.readNBytes(4);
      }
      int word = head.length == 4 ? ByteBuffer.wrap(head).getInt() : -1;
      int mark = 0;
      Charset wide = null;
      if (word >>> 8 == 0xEFBBBF) {
        mark = 3;
      } else if (word == 0xFFFE0000 || word == 0xFEFF) {
        mark = 4;
        wide = Charset.forName(word == 0xFEFF ? "UTF-32BE" : "UTF-32LE");
      } else if (word >>> 16 == 0xFFFE || word >>> 16 == 0xFEFF) {
        mark = 2;
        wide = word >>> 16 == 0xFEFF ? UTF_16BE : UTF_16LE;
      } else if (head.length == 4 && head[1] == 0 && head[3] == 0 && head[0] != 0 && head[2] != 0) {
        wide = UTF_16LE;
      } else if (head.length == 4 && head[0] == 0 && head[2] == 0 && head[1] != 0 && head[3] != 0) {
        wide = UTF_16BE;
      }
      in.unread(head, mark, head.length - mark);
      InputStream guarded = new PatientGuard(in);
      return wide == null
          ? guarded
          : new PatientGuard(new Narrowed(new InputStreamReader(guarded, wide)));
    } catch (IOException | InvalidInputException e) {
      in.close();
      throw e;
    }
  }

  /** Returns up to {@code bytes} of a file's beginning. */
  public static String head(Path file, int bytes) throws IOException {
    return new Source(file, new Options()).head(bytes);
  }

  /** Decodes UTF-8, or Windows-1252 where the bytes are not UTF-8. */
  public static String decode(byte[] bytes, int from, int to) {
    return new String(
        bytes, from, to - from, isUtf8(bytes, from, to) ? UTF_8 : Charset.forName("windows-1252"));
  }

  /** Returns what bytes say in each of the common code pages, or nothing if they are UTF-8. */
  static List<String> inCodePages(byte[] bytes, int from, int to) {
    return isUtf8(bytes, from, to)
        ? List.of()
        : CODE_PAGES.stream()
            .filter(Charset::isSupported)
            .map(page -> new String(bytes, from, to - from, Charset.forName(page)))
            .toList();
  }

  static boolean isUtf8(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to && bytes[at] >= 0) {
      at++;
    }
    try {
      return at == to
          || UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, at, to - at)).hasRemaining();
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  /** Returns a file's text in quotes, short and safe to print on one line. */
  public static String quoted(String text) {
    String shown = text.length() > 40 ? text.substring(0, 40) + "..." : text;
    return "'" + shown.replaceAll("\\p{Cc}", "?") + "'";
  }

  /** The content of a gzip file, up to the limit on unpacked data. */
  private static final class Unpacked extends GZIPInputStream {
    private final Limits limits = new Limits();

    Unpacked(InputStream in) throws IOException {
      super(in, 1 << 16);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = super.read(into, offset, length);
      limits.reserve(Math.max(0, count), 1);
      return count;
    }
  }

  /** Characters as UTF-8. */
  private static final class Narrowed extends BulkStream {
    private final Reader reader;
    private final char[] chars = new char[8193];
    private ByteBuffer pending = ByteBuffer.allocate(0);

    Narrowed(Reader reader) {
      this.reader = reader;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (!pending.hasRemaining()) {
        int count = reader.read(chars, 0, chars.length - 1);
        if (count < 0) {
          return -1;
        }
        if (Character.isHighSurrogate(chars[count - 1])) {
          chars[count++] = (char) reader.read();
        }
        pending = ByteBuffer.wrap(new String(chars, 0, count).getBytes(UTF_8));
      }
      int count = Math.min(length, pending.remaining());
      pending.get(into, offset, count);
      return count;
    }

    @Override
    public void close() throws IOException {
      reader.close();
    }
  }
}
