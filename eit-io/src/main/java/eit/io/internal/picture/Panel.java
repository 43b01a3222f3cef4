package eit.io.internal.picture;

import eit.fem.Mesh;
import eit.fem.internal.model.Topology;
import eit.io.internal.output.Numbers;
import eit.io.internal.picture.Surface.Anchor;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.LinearComponentExtracter;

/** One section at its place in a picture, with its axes, outlines and electrodes. */
final class Panel {
  /** The room around the body for electrodes' numbers, in ems. */
  static final double MARGIN = 1.9;

  private static final int CELL = 4;
  private static final int DIRECTIONS = 48;

  final Section section;

  /** Which element lies where, in cells of about {@link #CELL} pixels a side. */
  final Pixels grid;

  final int width;
  final int height;
  private final Box box;
  final int left;
  final int top;
  private final Axis x;
  private final Axis y;
  private final double font;

  /** The middles and half widths of the electrodes' numbers so far. */
  private final List<double[]> numbers = new ArrayList<>();

  /** Places a section with the top left of the body's bounding box at the given pixel. */
  Panel(Section section, Box box, double pixelsPerMetre, int left, int top, double font) {
    this.section = section;
    this.left = left;
    this.top = top;
    this.font = font;
    this.box = box;
    width = length(box, section.across(), pixelsPerMetre);
    height = length(box, section.up(), pixelsPerMetre);
    grid = new Pixels(section, box, (width + CELL - 1) / CELL, (height + CELL - 1) / CELL);
    x = axis(box, section.across(), left, left + width);
    y = axis(box, section.up(), top + height, top);
  }

  /** Returns the body's length along an axis, in pixels. */
  static int length(Box box, int axis, double pixelsPerMetre) {
    return Math.max(1, (int) Math.round(box.extent(axis) * pixelsPerMetre));
  }

  /** Returns the body's range along an axis, laid between two pixels. */
  static Axis axis(Box box, int axis, double start, double end) {
    return new Axis(box.at(axis, 0), box.at(axis, 1), Axis.Kind.LINEAR, start, end);
  }

  /** Returns the letter of an axis. */
  static String name(int axis) {
    return "xyz".substring(axis, axis + 1);
  }

  /** Returns the element near a point that is given in pixels from the panel's corner, or -1. */
  int element(double right, double down) {
    return grid.element(
        (int) Math.floor(down * grid.rows() / height),
        (int) Math.floor(right * grid.columns() / width));
  }

  /** Paints the elements and then the fills, given the colours of all these in that order. */
  void paint(Raster raster, Raster.Paint[] paints, List<Fill> fills) {
    Scan.Spans painter =
        (part, row, column, count) -> raster.span(paints[part], left + column, top + row, count);
    Scan.over(section, box, width, height, painter);
    for (int i = 0; i < fills.size(); i++) {
      fills.get(i).scan(box, width, height, section.mesh().elementCount() + i, painter);
    }
  }

  void drawAxes(Surface surface) {
    x.drawBelow(surface, y.start() + MARGIN * font, font, name(section.across()) + " (m)");
    y.drawLeft(surface, left - MARGIN * font, font, 4.5 * font, name(section.up()) + " (m)");
  }

  /** Says above a slice where it lies. */
  void drawLevel(Surface surface) {
    drawCaption(surface, level(section, box));
  }

  /** Writes a line above the panel. */
  void drawCaption(Surface surface, String text) {
    double middle = (x.start() + x.end()) / 2;
    surface.text(Surface.INK, 1.1 * font, Anchor.MIDDLE, middle, top - 2.6 * font, text);
  }

  /** Returns the equation of a slice's plane. */
  static String level(Section section, Box box) {
    String level = Numbers.coordinate(section.level(), box.extent()).replace('-', '−');
    return name(section.normal()) + " = " + level + " m";
  }

  /** Draws the body's boundary and the interfaces between regions. */
  void drawInterfaces(Surface surface, Topology topology) {
    Mesh mesh = section.mesh();
    for (int e = 0; e < mesh.elementCount(); e++) {
      if (!section.meets(e)) {
        continue;
      }
      for (int c = 0; c <= mesh.dimension(); c++) {
        int other = topology.neighbour(e, c);
        if (other < 0 || (other > e && mesh.region(other) != mesh.region(e))) {
          double[] segment = section.cut(section.nodes(e, c));
          surface.line(Surface.INK, font / (other < 0 ? 13 : 18), toPixels(segment));
        }
      }
    }
  }

  /** Draws the rings of an object's polygons. */
  void drawOutline(Surface surface, Geometry shape) {
    drawOutline(surface, shape, Surface.INK, font / 13);
  }

  /** Draws the rings of polygons. */
  void drawOutline(Surface surface, Geometry shape, int colour, double thickness) {
    for (Object line : LinearComponentExtracter.getLines(shape)) {
      Coordinate[] ring = ((LineString) line).getCoordinates();
      double[] points = new double[2 * ring.length];
      for (int i = 0; i < ring.length; i++) {
        points[2 * i] = x.at(ring[i].x);
        points[2 * i + 1] = y.at(ring[i].y);
      }
      surface.line(colour, thickness, points);
    }
  }

  /**
   * Draws and numbers an electrode where the section meets it, and returns whether it does.
   *
   * @param project whether to show it as a dot even if the section misses it
   */
  boolean drawElectrode(Surface surface, int index, int colour, boolean project) {
    Mesh mesh = section.mesh();
    var electrode = mesh.electrodes().get(index);
    double centreX = x.at(Slices.centre(mesh, electrode, section.across()));
    double centreY = y.at(Slices.centre(mesh, electrode, section.up()));
    double[] nearest = {centreX, centreY};
    double distance = Double.POSITIVE_INFINITY;
    for (int[] facet : electrode.facets()) {
      double[] s = toPixels(section.cut(facet));
      if (s.length == 4) {
        surface.line(colour, 0.32 * font, s);
        for (double share = 0; share <= 1; share += 0.25) {
          double px = s[0] + share * (s[2] - s[0]);
          double py = s[1] + share * (s[3] - s[1]);
          double square = (px - centreX) * (px - centreX) + (py - centreY) * (py - centreY);
          if (square < distance) {
            distance = square;
            nearest = new double[] {px, py};
          }
        }
      }
    }
    boolean met = Double.isFinite(distance);
    if (!met && project) {
      surface.dot(colour, 0.5 * font, centreX, centreY);
    }
    if (met || project) {
      number(surface, colour, Integer.toString(index + 1), nearest[0], nearest[1]);
    }
    return met;
  }

  /** Writes a number outside the body beside a point, unless it would touch an earlier one. */
  private void number(Surface surface, int colour, String text, double px, double py) {
    double dx = 0;
    double dy = -1e-3;
    for (int d = 0; d < DIRECTIONS; d++) {
      double cos = Math.cos(2 * Math.PI * (d + 0.5) / DIRECTIONS);
      double sin = Math.sin(2 * Math.PI * (d + 0.5) / DIRECTIONS);
      if (element(px - left + font * cos, py - top + font * sin) < 0) {
        dx += cos;
        dy += sin;
      }
    }
    double size = 0.8 * font;
    double half = size * Typeface.width(text) / 2;
    double length = Math.sqrt(dx * dx + dy * dy);
    double[] place = {px + (0.55 * font + half) * dx / length, py + 0.9 * font * dy / length, half};
    for (double[] other : numbers) {
      if (Math.abs(other[0] - place[0]) < half + other[2] + 0.2 * size
          && Math.abs(other[1] - place[1]) < 0.9 * size) {
        return;
      }
    }
    numbers.add(place);
    surface.text(colour, size, Anchor.MIDDLE, place[0], place[1], text);
  }

  /** Turns pairs of coordinates in the section into pixels, in place. */
  double[] toPixels(double[] points) {
    for (int i = 0; i < points.length; i += 2) {
      points[i] = x.at(points[i]);
      points[i + 1] = y.at(points[i + 1]);
    }
    return points;
  }
}
