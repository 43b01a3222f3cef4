package eit.io.internal.result;

import eit.io.internal.output.Html;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** An HTML page in one file that loads nothing. All that it is given is text, unless said. */
public final class Page {
  /** A pattern for the start of every page that eit 0.1.0 wrote. */
  public static final String START =
      "<!DOCTYPE html>.*content=\"default-src 'none'; img-src data:; .*href=\"data:,\">\n<title>";

  /** The lines, kept apart so that a large picture is copied only once. */
  private final List<String> lines = new ArrayList<>();

  /** Starts a page with its title as the first heading. */
  public Page(String title) {
    markup(
        """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; \
        style-src 'unsafe-inline'; script-src 'unsafe-inline'">
        <link rel="icon" href="data:,">""");
    element("title", title);
    markup("<style>\n" + resource("page.css") + "</style>\n</head>\n<body>");
    element("h1", title);
  }

  /** Adds a section's heading. */
  public Page heading(String text) {
    return element("h2", text);
  }

  /** Adds a paragraph. */
  public Page paragraph(String text) {
    return element("p", text);
  }

  /** Adds a command or a file's text. */
  public Page code(String text) {
    return element("pre", text);
  }

  /** Adds a list, if it has items. */
  public Page list(List<String> items) {
    if (!items.isEmpty()) {
      markup("<ul>");
      for (String item : items) {
        element("li", item);
      }
      markup("</ul>");
    }
    return this;
  }

  /** Adds a list that stands out, if it has items. */
  public Page warnings(List<String> items) {
    return box("warnings", "Warnings", items);
  }

  /** Adds a list that stands out more than warnings do, if it has items. */
  Page doubts(String heading, List<String> items) {
    return box("warnings doubts", heading, items);
  }

  /** Adds a table. Columns of numbers are set flush right. */
  public Page table(List<String> header, List<List<String>> rows) {
    return table(header, rows, -1, List.of());
  }

  /** Adds a table in which one column's cells are links, to an address for each row. */
  Page table(List<String> header, List<List<String>> rows, int linked, List<String> addresses) {
    boolean[] numeric = new TextTable(header, rows).numericColumns();
    markup("<div class=\"table\"><table>");
    row("th", header.stream().map(Html::text).toList(), numeric);
    for (int r = 0; r < rows.size(); r++) {
      List<String> cells = new ArrayList<>(rows.get(r).stream().map(Html::text).toList());
      if (linked >= 0) {
        cells.set(linked, Html.link(addresses.get(r), rows.get(r).get(linked)));
      }
      row("td", cells, numeric);
    }
    return markup("</table></div>");
  }

  /** Adds images or SVG elements, given as HTML, side by side as far as they fit. */
  public Page figures(String... figures) {
    return markup("<div class=\"figures\">" + String.join("\n", figures) + "</div>");
  }

  /** Adds HTML as it is. */
  public Page markup(String markup) {
    lines.add(markup);
    return this;
  }

  /** Returns the page. */
  public String html() {
    List<String> all = new ArrayList<>(lines);
    all.add("</body>\n</html>\n");
    return String.join("\n", all);
  }

  static String resource(String name) {
    return resource(Page.class, name);
  }

  /** Returns a text that lies beside a class. */
  public static String resource(Class<?> owner, String name) {
    try (InputStream in = owner.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Page box(String style, String heading, List<String> items) {
    return items.isEmpty()
        ? this
        : markup("<div class=\"" + style + "\"><strong>" + Html.text(heading) + "</strong>")
            .list(items)
            .markup("</div>");
  }

  private Page element(String tag, String text) {
    return markup("<" + tag + ">" + Html.text(text) + "</" + tag + ">");
  }

  /** Adds a row of cells that are HTML. */
  private void row(String tag, List<String> cells, boolean[] numeric) {
    StringBuilder html = new StringBuilder("<tr>");
    for (int i = 0; i < cells.size(); i++) {
      html.append("<" + tag + (numeric[i] ? " class=\"number\">" : ">"));
      html.append(cells.get(i)).append("</" + tag + ">");
    }
    markup(html.append("</tr>").toString());
  }
}
