package eit.io.internal.output;

import eit.io.internal.text.Decimal;
import java.io.IOException;
import java.io.Writer;

/** Writes comma-separated rows in which text stays text. */
public final class Csv {
  private Csv() {}

  /**
   * Writes a row and its line end. Numbers keep every digit, and one that is not finite leaves its
   * cell empty; anything else is written as {@link #text}.
   */
  public static void row(Writer out, Object... cells) throws IOException {
    for (int i = 0; i < cells.length; i++) {
      if (i > 0) {
        out.write(',');
      }
      if (!(cells[i] instanceof Number number)) {
        out.write(text(cells[i].toString()));
      } else if (Double.isFinite(number.doubleValue())) {
        out.write(Decimal.print(number));
      }
    }
    out.write('\n');
  }

  /** Returns a cell. An apostrophe goes before what a spreadsheet would take for a formula. */
  public static String text(String text) {
    String cell = !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
    for (int i = 0; i < cell.length(); i++) {
      if (",;\"\t\r\n".indexOf(cell.charAt(i)) >= 0) {
        return '"' + cell.replace("\"", "\"\"") + '"';
      }
    }
    return cell;
  }
}
