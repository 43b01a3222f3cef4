package eit.io.internal.device;

import eit.fem.InvalidInputException;
import eit.io.internal.Source;
import eit.io.internal.output.Numbers;
import eit.io.internal.text.Decimal;
import eit.io.internal.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the .prl beside a .get says in its lines {@code name = value}. None of its text is passed
 * on, since its file names may be a patient's.
 *
 * @param frames their number, or −1
 * @param frameRate in Hz, or NaN
 */
record Prl(long frames, double frameRate) {
  private static final Prl NONE = new Prl(-1, Double.NaN);
  private static final String CURE = "so its frames have no time; --frame-rate gives them one";

  /** Returns whether a file is one, by its name in lower case and its beginning. */
  static boolean recognizes(String name, String head) {
    return name.endsWith(".prl")
        && head.replace("\0", "").matches("(?is).*(number of frames|framerate).*");
  }

  /** Reads the file that has the name of a .get. The recording can do without it. */
  static Prl beside(Source source) {
    Path file = sibling(source, ".prl");
    Path found = Files.exists(file) ? file : sibling(source, ".PRL");
    boolean needed = source.options().frameRate == null;
    Prl prl;
    try {
      prl = Files.isRegularFile(found) ? parse(Text.head(found, 1 << 16)) : null;
    } catch (IOException | InvalidInputException e) {
      prl = NONE;
    }
    if (needed) {
      source.note(
          prl == null
              ? "there is no .prl file of its name, " + CURE
              : Double.isNaN(prl.frameRate)
                  ? "its .prl file has no readable line such as Framerate = 13 per second, " + CURE
                  : "took the frame rate of "
                      + Numbers.upTo(prl.frameRate, 6)
                      + " Hz from its .prl file; that can be wrong, and --frame-rate changes it");
    }
    return prl == null ? NONE : prl;
  }

  /** Returns the text of the file. */
  String text() {
    return "Number of frames = " + frames + "\r\nFramerate = " + frameRate + " per second\r\n";
  }

  private static Path sibling(Source source, String extension) {
    return source.path().resolveSibling(source.stem() + extension);
  }

  private static Prl parse(String text) {
    double frames = value(text, "number\\h*of\\h*frames", "");
    double rate = value(text, "frame\\h*rate", "(?:frames\\h*)?(?:per\\h*s\\w*|/\\h*s\\w*)|fps|hz");
    return new Prl(
        frames == Math.rint(frames) ? (long) frames : -1,
        rate >= 1e-3 && rate <= 1e4 ? rate : Double.NaN);
  }

  /** Returns the number in the line of a name, if nothing but its unit and a remark follow it. */
  private static double value(String text, String name, String unit) {
    Matcher line =
        Pattern.compile(
                "(?im)^[\\h\"]*+"
                    + name
                    + "[\\h\"]*+[=:][\\h\"]*+\\+?(\\d[\\d.,]{0,20}?(?:e[-+]?\\d{1,3})?)\\h*+(?:"
                    + unit
                    + ")?[\\h\",;\\x00\\x1a]*+(?:[#%].*)?$")
            .matcher(text);
    return line.find() ? Decimal.parse(line.group(1).replace(',', '.')) : Double.NaN;
  }
}
