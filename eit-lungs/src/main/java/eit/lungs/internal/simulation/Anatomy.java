package eit.lungs.internal.simulation;

import java.util.Arrays;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;

/**
 * One adult's chest: fat, muscle, spine, heart and two lungs that end at the diaphragm. The front
 * is +y, the subject's left +x and the head +z. Lengths are in m, and conductivities are those of
 * about 100 kHz.
 */
final class Anatomy {
  static final double HEIGHT = 0.32;
  static final double BELT = 0.15;

  private static final int CORNERS = 96;

  final double halfWidth;
  final double halfDepth;

  /** The exponent of the outline's superellipse, and its third to fifth harmonics. */
  private final double squareness;

  private final double[] waves = new double[6];
  private final double fatThickness;
  private final double wallThickness;
  private final double mediastinum;
  private final double diaphragm;
  private final double heartX;
  private final double heartY;
  private final double heartSize;
  private final double fat;
  private final double muscle;
  private final double blood;
  private final double bone;

  Anatomy(Draw draw) {
    halfWidth = draw.between(0.14, 0.185);
    halfDepth = halfWidth * draw.between(0.6, 0.82);
    squareness = draw.between(2, 3);
    Arrays.setAll(waves, unused -> draw.normal(0.012));
    fatThickness = draw.between(0.004, 0.018);
    wallThickness = fatThickness + draw.between(0.012, 0.022);
    mediastinum = draw.between(0.07, 0.14);
    diaphragm = BELT - draw.between(0.05, 0.11);
    heartX = draw.between(0.04, 0.2);
    heartY = draw.between(0.25, 0.42);
    heartSize = draw.between(0.85, 1.15);
    fat = draw.between(0.05, 0.15);
    muscle = draw.between(0.25, 0.4);
    blood = draw.between(0.45, 0.7);
    bone = draw.between(0.03, 0.09);
  }

  Polygon outline() {
    Coordinate[] ring = new Coordinate[CORNERS + 1];
    for (int i = 0; i <= CORNERS; i++) {
      double angle = 2 * Math.PI * (i % CORNERS) / CORNERS;
      ring[i] = new Coordinate(radius(angle) * Math.cos(angle), radius(angle) * Math.sin(angle));
    }
    return new GeometryFactory().createPolygon(ring);
  }

  /** Returns whether a point is in a lung. The lungs narrow towards the neck. */
  boolean isLung(double x, double y, double z) {
    double u = x / halfWidth;
    double v = y / halfDepth;
    double dome = diaphragm - 0.04 * (Math.pow(Math.abs(u) - 0.45, 2) + v * v);
    double narrowing = 2 * Math.pow(Math.max(0, z - BELT), 2);
    return z > dome
        && z < HEIGHT - 0.03
        && belowSkin(x, y) > wallThickness + narrowing
        && Math.abs(u) > mediastinum
        && Math.hypot(x, y + 0.62 * halfDepth) > 0.03
        && !isHeart(x, y, z);
  }

  boolean isHeart(double x, double y, double z) {
    double u = (x / halfWidth - heartX) / 0.32;
    double v = (y / halfDepth - heartY) / 0.36;
    double w = (z - BELT + 0.025) / 0.06;
    return u * u + v * v + w * w < heartSize * heartSize && belowSkin(x, y) > wallThickness;
  }

  /** Returns the conductivity outside the lungs. */
  double conductivity(double x, double y, double z) {
    if (belowSkin(x, y) < fatThickness) {
      return fat;
    }
    if (Math.hypot(x, y + 0.62 * halfDepth) < 0.02) {
      return bone;
    }
    return isHeart(x, y, z) ? blood : muscle;
  }

  private double belowSkin(double x, double y) {
    return radius(Math.atan2(y, x)) - Math.hypot(x, y);
  }

  private double radius(double angle) {
    double factor = 1;
    for (int n = 0; n < waves.length / 2; n++) {
      factor +=
          waves[2 * n] * Math.cos((n + 3) * angle) + waves[2 * n + 1] * Math.sin((n + 3) * angle);
    }
    return factor
        * Math.pow(
            Math.pow(Math.abs(Math.cos(angle) / halfWidth), squareness)
                + Math.pow(Math.abs(Math.sin(angle) / halfDepth), squareness),
            -1 / squareness);
  }
}
