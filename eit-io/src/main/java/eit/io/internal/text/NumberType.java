package eit.io.internal.text;

import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a binary file stores a number. */
public enum NumberType {
  INT8(1),
  UINT8(1),
  INT16(2),
  UINT16(2),
  INT32(4),
  UINT32(4),
  INT64(8),
  UINT64(8),
  FLOAT32(4),
  FLOAT64(8);

  private final int width;

  NumberType(int width) {
    this.width = width;
  }

  /** Returns the type that has one of these names or a name from C, or null. */
  public static @Nullable NumberType named(String name) {
    String key = name.toLowerCase(Locale.ROOT).replace("vtktype", "").replace("unsigned_", "u");
    return switch (key) {
      case "char", "signed_char" -> INT8;
      case "uchar" -> UINT8;
      case "short" -> INT16;
      case "ushort" -> UINT16;
      case "int", "vtkidtype" -> INT32;
      case "uint" -> UINT32;
      case "long" -> INT64;
      case "ulong" -> UINT64;
      case "float" -> FLOAT32;
      case "double" -> FLOAT64;
      default ->
          Stream.of(values())
              .filter(type -> type.name().equalsIgnoreCase(key))
              .findFirst()
              .orElse(null);
    };
  }

  /** Returns whether its numbers are whole. */
  public boolean isInteger() {
    return this != FLOAT32 && this != FLOAT64;
  }

  /** Returns the number at an index of some bytes. */
  public double get(ByteBuffer bytes, int at) {
    return switch (this) {
      case INT8 -> bytes.get(at);
      case UINT8 -> bytes.get(at) & 0xFF;
      case INT16 -> bytes.getShort(at);
      case UINT16 -> bytes.getChar(at);
      case INT32 -> bytes.getInt(at);
      case UINT32 -> (double) Integer.toUnsignedLong(bytes.getInt(at));
      case INT64, UINT64 -> (double) bytes.getLong(at);
      case FLOAT32 -> bytes.getFloat(at);
      case FLOAT64 -> bytes.getDouble(at);
    };
  }

  /** Returns the bytes in a number. */
  public int width() {
    return width;
  }

  double decode(long bits) {
    return switch (this) {
      case INT8 -> (byte) bits;
      case INT16 -> (short) bits;
      case INT32 -> (int) bits;
      case FLOAT32 -> Float.intBitsToFloat((int) bits);
      case FLOAT64 -> Double.longBitsToDouble(bits);
      default -> (double) bits;
    };
  }
}
