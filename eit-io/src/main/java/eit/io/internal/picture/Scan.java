package eit.io.internal.picture;

/** Finds, row by row, the pixels over a section's bounding box whose centres each element holds. */
final class Scan {
  /** A centre this near to an edge, in pixels, is inside, so that rounding leaves no gaps. */
  private static final double SLACK = 1e-7;

  private Scan() {}

  /** Receives an element's pixels in one row. */
  interface Spans {
    void add(int element, int row, int column, int count);
  }

  static void over(Section section, Box box, int columns, int rows, Spans spans) {
    double[] frame = {
      box.at(section.across(), 0),
      box.at(section.up(), 1),
      columns / box.extent(section.across()),
      rows / box.extent(section.up())
    };
    for (int e = 0; e < section.mesh().elementCount(); e++) {
      if (section.meets(e)) {
        polygon(section.cut(section.nodes(e, -1)), frame, e, spans);
      }
    }
  }

  /** Scans the convex hull of the corners, which are turned into pixels on the way. */
  private static void polygon(double[] corners, double[] frame, int element, Spans spans) {
    double first = Integer.MAX_VALUE;
    double last = -1;
    for (int i = 0; i < corners.length; i += 2) {
      corners[i] = (corners[i] - frame[0]) * frame[2] - 0.5;
      corners[i + 1] = (frame[1] - corners[i + 1]) * frame[3] - 0.5;
      first = Math.min(first, corners[i + 1]);
      last = Math.max(last, corners[i + 1]);
    }
    for (int row = (int) (first + 1 - SLACK); row <= last + SLACK; row++) {
      row(corners, row, row < first ? first : row > last ? last : row, element, spans);
    }
  }

  private static void row(double[] corners, int row, double y, int element, Spans spans) {
    double from = Integer.MAX_VALUE;
    double to = -1;
    for (int a = 2; a < corners.length; a += 2) {
      for (int b = 0; b < a; b += 2) {
        double share = (y - corners[a + 1]) / (corners[b + 1] - corners[a + 1]);
        if (share >= 0 && share <= 1) {
          double x = corners[a] + share * (corners[b] - corners[a]);
          from = x < from ? x : from;
          to = x > to ? x : to;
        }
      }
    }
    int start = (int) (from + 1 - SLACK);
    int end = (int) (to + 1 + SLACK);
    if (end > start) {
      spans.add(element, row, start, end - start);
    }
  }
}
