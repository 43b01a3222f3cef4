package eit.io.internal.output;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import com.grack.nanojson.JsonParserException;
import eit.io.internal.text.Decimal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Writes JSON, and reads our own back. Only reading takes a library, since few runs read, and one
 * would take longer to load than a small reconstruction takes to run.
 */
public final class Json {
  private static final long LARGEST_RECORD = 1 << 26;

  private Json() {}

  /** A long string that is known to need no escapes, such as base64. */
  public record Plain(String text) {}

  /**
   * Returns indented JSON with a final line end. Maps, collections, numbers, booleans and null are
   * what one expects, a number that is not finite is null, and anything else is a string.
   */
  public static String write(@Nullable Object value) {
    StringBuilder json = new StringBuilder();
    append(json, value, "\n");
    return json.append('\n').toString();
  }

  /** Returns the object in a file; nothing if there is no such file or it holds something else. */
  public static Optional<JsonObject> read(Path file) {
    try {
      return Files.isRegularFile(file) && Files.size(file) <= LARGEST_RECORD
          ? parse(Files.readString(file))
          : Optional.empty();
    } catch (IOException unreadable) {
      return Optional.empty();
    }
  }

  /** Returns the object that a text spells, if it does. */
  public static Optional<JsonObject> parse(String text) {
    try {
      return Optional.ofNullable(JsonParser.object().from(text));
    } catch (JsonParserException malformed) {
      return Optional.empty();
    }
  }

  /** Returns the items of an object's list as text; none if it has no such list. */
  public static List<String> texts(JsonObject object, String key) {
    return object.getArray(key, new JsonArray()).stream().map(String::valueOf).toList();
  }

  private static void append(StringBuilder json, @Nullable Object value, String indent) {
    String inner = indent + "  ";
    String separator = "";
    if (value instanceof Map<?, ?> map) {
      json.append('{');
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        quote(json.append(separator).append(inner), String.valueOf(entry.getKey()));
        append(json.append(": "), entry.getValue(), inner);
        separator = ",";
      }
      json.append(map.isEmpty() ? "" : indent).append('}');
    } else if (value instanceof Collection<?> items) {
      boolean oneLine = items.isEmpty() || items.iterator().next() instanceof Number;
      json.append('[');
      for (Object item : items) {
        append(json.append(separator).append(oneLine ? "" : inner), item, inner);
        separator = oneLine ? ", " : ",";
      }
      json.append(oneLine ? "" : indent).append(']');
    } else if (value instanceof Number number) {
      json.append(Double.isFinite(number.doubleValue()) ? Decimal.print(number) : "null");
    } else if (value instanceof Plain plain) {
      json.append('"').append(plain.text()).append('"');
    } else if (value == null || value instanceof Boolean) {
      json.append(value);
    } else {
      quote(json, value.toString());
    }
  }

  private static void quote(StringBuilder json, String text) {
    json.append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\\') {
        json.append('\\').append(c);
      } else if (c < ' ' || c == '<') { // Without '<', JSON is safe inside a script element.
        json.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        json.append(c);
      }
    }
    json.append('"');
  }
}
