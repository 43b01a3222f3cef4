package eit.io.internal.picture;

/** Something to draw on. Coordinates are pixels from the top left, and colours are 0xRRGGBB. */
interface Surface {
  /** The colour of a warning. */
  int ALERT = 0xa4262c;

  int INK = 0x222222;
  int PAPER = 0xffffff;

  /** How a text lies against its point, which is always half-way up its capitals. */
  enum Anchor {
    START,
    MIDDLE,
    END,
    /** Centred, and read from the bottom up. */
    UPWARDS
  }

  /** Draws a line with round ends through the points x₀, y₀, x₁, y₁, and so on. */
  void line(int colour, double width, double... points);

  /** Draws a disc. */
  default void dot(int colour, double diameter, double x, double y) {
    line(colour, diameter, x, y, x, y);
  }

  /** Draws one line of text whose em is {@code size} pixels high. */
  void text(int colour, double size, Anchor anchor, double x, double y, String text);
}
