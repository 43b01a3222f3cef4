package eit.fem.internal.meshing;

import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;

/**
 * A drawn chest, seen from the feet with the breastbone at the top. Each shape is a polygon in the
 * square from −1 to 1, whose corners are cut off again and again (Chaikin's curve).
 */
public enum DrawnChest {
  OUTLINE(
      3,
      "0 .94, -.45 1.03, -.85 .75, -1.04 .1, -.95 -.55, -.55 -1.03, -.15 -1, 0 -.9, .15 -1, .55 -1.03, .95 -.55, 1.04 .1, .85 .75, .45 1.03"),
  RIGHT_LUNG(
      2, "-.2 .05, -.3 .5, -.45 .8, -.72 .55, -.86 0, -.76 -.5, -.5 -.8, -.22 -.7, -.17 -.3"),
  LEFT_LUNG(2, ".28 -.04, .5 .2, .53 .74, .74 .52, .86 0, .76 -.5, .5 -.8, .22 -.7, .17 -.3"),
  HEART(2, "-.17 .28, -.1 .68, .24 .8, .44 .58, .36 .22, .05 0");

  private final int cuts;
  private final String corners;

  DrawnChest(int cuts, String corners) {
    this.cuts = cuts;
    this.corners = corners;
  }

  /** Returns the shape, stretched from the square to a box. */
  public Polygon in(Envelope box) {
    String[] pairs = corners.split(", ", -1);
    Coordinate[] ring = new Coordinate[pairs.length + 1];
    for (int i = 0; i < ring.length; i++) {
      String[] xy = pairs[i % pairs.length].split(" ", -1);
      ring[i] =
          new Coordinate(
              box.centre().x + Double.parseDouble(xy[0]) * box.getWidth() / 2,
              box.centre().y + Double.parseDouble(xy[1]) * box.getHeight() / 2);
    }
    for (int cut = 0; cut < cuts; cut++) {
      Coordinate[] finer = new Coordinate[2 * ring.length - 1];
      for (int i = 0; i + 1 < finer.length; i++) {
        finer[i] =
            new LineSegment(ring[i / 2], ring[i / 2 + 1]).pointAlong(i % 2 == 0 ? 0.25 : 0.75);
      }
      finer[finer.length - 1] = finer[0];
      ring = finer;
    }
    return new GeometryFactory().createPolygon(ring);
  }
}
