package eit.lungs.internal.measures;

import eit.lungs.internal.imaging.Grid;
import java.util.Arrays;

/** The halves, the quadrants and the four layers of the outline's bounding box. */
public enum Zone {
  RIGHT("right", 0, 0.5, 0, 1),
  LEFT("left", 0.5, 1, 0, 1),
  FRONT("front", 0, 1, 0, 0.5),
  BACK("back", 0, 1, 0.5, 1),
  FRONT_RIGHT("front right", 0, 0.5, 0, 0.5),
  FRONT_LEFT("front left", 0.5, 1, 0, 0.5),
  BACK_RIGHT("back right", 0, 0.5, 0.5, 1),
  BACK_LEFT("back left", 0.5, 1, 0.5, 1),
  LAYER_1("layer 1", 0, 1, 0, 0.25),
  LAYER_2("layer 2", 0, 1, 0.25, 0.5),
  LAYER_3("layer 3", 0, 1, 0.5, 0.75),
  LAYER_4("layer 4", 0, 1, 0.75, 1);

  private final String label;
  private final double right;
  private final double left;
  private final double front;
  private final double back;

  Zone(String label, double right, double left, double front, double back) {
    this.label = label;
    this.right = right;
    this.left = left;
    this.front = front;
    this.back = back;
  }

  public String label() {
    return label;
  }

  /** Returns the share of each pixel that lies in this zone. */
  public double[] weights(Grid grid) {
    double[] weights = new double[grid.size()];
    Arrays.setAll(
        weights,
        p ->
            overlap(grid.fromRight(p), right, left, grid.side())
                * overlap(grid.fromFront(p), front, back, grid.side()));
    return weights;
  }

  private static double overlap(double centre, double from, double to, int side) {
    return Math.max(
        0, Math.min(0.5, (to - centre) * side) - Math.max(-0.5, (from - centre) * side));
  }
}
