package eit.io.internal.data;

import eit.fem.InvalidInputException;
import eit.io.internal.Format;
import eit.io.internal.Limits;
import eit.io.internal.Source;
import eit.io.internal.text.BulkStream;
import eit.io.internal.text.Lines;
import eit.io.internal.text.Table;
import eit.io.internal.text.Text;
import eit.io.internal.text.Titles;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The frames of a stream. Its first lines tell a table with a header from a log of bare voltages,
 * and both are read as they arrive. Any other text is read as a file once it has ended.
 */
final class Arrivals implements FrameSource {
  /** Keeps what is read, until it is clear that it will not be needed again. */
  private static final class Recorder extends BulkStream {
    private final InputStream in;
    private final Limits limits = new Limits();
    private final ByteArrayOutputStream kept = new ByteArrayOutputStream();
    private boolean recording = true;
    private boolean ended;

    Recorder(InputStream in) {
      this.in = in;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = ended ? -1 : in.read(into, offset, length);
      ended = count < 0;
      if (recording && count > 0) {
        kept.write(into, offset, limits.reserve(count, 2));
      }
      return count;
    }

    /** Returns the stream from its start. */
    InputStream replay() {
      return new SequenceInputStream(new ByteArrayInputStream(kept.toByteArray()), this);
    }
  }

  /** A line with more numbers than this is no row of a table that lacks only its header. */
  private static final int WIDE = 12;

  private final Setting setting;
  private final Recorder text;
  private final Opener opener;
  private @Nullable FrameSource frames;

  /** Takes a stream, which it never closes. */
  Arrivals(Setting setting, InputStream in, Opener opener) throws IOException {
    this.setting = setting;
    this.opener = opener;
    text = new Recorder(Text.open(in));
  }

  @Override
  public @Nullable Labelled next() throws IOException {
    if (frames != null) {
      return frames.next();
    }
    FrameSource live = start();
    if (live != null) {
      try {
        Labelled first = live.next();
        text.recording = false;
        frames = live;
        return first;
      } catch (InvalidInputException refusal) {
        if (!text.ended || !(live instanceof LogFrames) || LogLines.isDecorated(whole())) {
          throw refusal;
        }
      }
    }
    text.transferTo(OutputStream.nullOutputStream());
    frames = opener.open(whole());
    return frames.next();
  }

  /** Reads until it is clear how frames arrive. Returns null if they do not come one by one. */
  private @Nullable FrameSource start() throws IOException {
    Source source = setting.source();
    boolean explained = Layouts.areGiven(setting);
    Lines lines = new Lines(text);
    for (String line; (line = lines.next()) != null; ) {
      if (lines.line() == 1 && Format.isBinary(text.kept.toByteArray())) {
        throw new InvalidInputException(
            "it is not text; give a MAT, NumPy or Excel file, or a device's recording, by its name");
      }
      try (Table row = Table.ofLine(source, line.replace("\"", ""), lines.line())) {
        if (ElectrodeTable.recognizes(new Titles(source).header(row.texts(), 1))) {
          String sample = line.replaceFirst("^\\s*[#%]", "");
          return GimliTable.recognizes(whole())
              ? null
              : new ArrivingTable(setting, Table.open(source, text.replay(), sample));
        }
        boolean numbers =
            row.size() > 0
                && !row.isRemark()
                && (!NumberRows.isTitle(row) || LogLines.isDecorated(whole()));
        if (numbers && explained) {
          BareValues values = new BareValues(setting, new Layouts(setting, null));
          return new LogFrames(setting, values, new LogLines(source, text.replay(), true));
        } else if (numbers && (row.size() > WIDE || lines.line() > Titles.LIMIT)) {
          if (Format.of(whole()) == Format.NUMBERS) {
            throw new InvalidInputException("%s", Layouts.UNEXPLAINED);
          }
          return null;
        } else if (lines.line() > 2 * Titles.LIMIT) {
          throw Titles.tooMany();
        }
      }
    }
    if (lines.line() == 0) {
      throw new InvalidInputException("nothing arrived; check the program that should write to it");
    }
    return null;
  }

  private Source whole() {
    return setting.source().holding(text.kept.toByteArray(), "");
  }
}
