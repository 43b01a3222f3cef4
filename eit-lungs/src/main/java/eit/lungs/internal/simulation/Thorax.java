package eit.lungs.internal.simulation;

import eit.fem.ElectrodeLayout;
import eit.fem.Mesh;
import eit.fem.Mesher;
import eit.fem.Protocol;
import eit.fem.internal.dense.Parallel;
import eit.fem.internal.model.ElectrodeModel;
import eit.fem.internal.model.Observation;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;

/** A seeded chest with a belt of 16 electrodes, and the voltages that the 3D solver gives on it. */
public final class Thorax {
  public static final Protocol PROTOCOL = Protocol.adjacent(16, 0.005);

  /** The plateau pressure less the PEEP, in cmH₂O. */
  public static final double DRIVING_PRESSURE = 12;

  /** The truth is the mean over this distance above and below the belt, in m. */
  private static final double SLAB = 0.04;

  private static final int SAMPLES = 4;

  private final Anatomy anatomy;
  private final Aeration aeration;
  private final Mesh mesh;
  private final ElectrodeModel model;
  private final double[] contacts = new double[16];

  /** For each element: the share of it that is lung, that is heart, and the rest's conductivity. */
  private final double[][] tissues;

  /** How far the wall moves in a breath, as shares of the half-width and of the depth. */
  private final double widening;

  private final double rising;

  /**
   * Draws a chest.
   *
   * @param injured whether a part of the lungs is collapsed, and one lung fills late
   * @param size the mesh's, in m
   */
  public Thorax(long seed, boolean injured, double size) {
    Draw draw = new Draw(seed, 0);
    anatomy = new Anatomy(draw);
    aeration = new Aeration(anatomy, draw, injured);
    widening = draw.between(0.002, 0.008);
    rising = draw.between(0.005, 0.018);
    Arrays.setAll(contacts, unused -> draw.between(0.01, 0.05));
    double turn = draw.normal(0.005);
    double[] shifts = new double[16];
    Arrays.setAll(shifts, unused -> turn + draw.normal(0.004));
    mesh =
        Mesher.outline(anatomy.outline())
            .electrodes(ElectrodeLayout.evenly(16, 0.018).clockwise())
            .shiftElectrodes(shifts)
            .size(size)
            .extrude(Anatomy.HEIGHT)
            .rings(0.022, Anatomy.BELT)
            .build();
    model = new ElectrodeModel(mesh);
    tissues = new double[mesh.elementCount()][];
    Parallel.ranges(
        tissues.length,
        4096,
        (from, to) -> IntStream.range(from, to).forEach(e -> tissues[e] = tissue(e)));
  }

  /**
   * Returns the true tidal image: the rise of ln resistivity in a breath, row by row from the
   * front, over the outline's bounding box. It is 0 outside the lungs.
   */
  public double[] tidalImage(int pixels, double peep) {
    Envelope box = anatomy.outline().getEnvelopeInternal();
    int fine = pixels * SAMPLES;
    double[] image = new double[pixels * pixels];
    for (int i = 0; i < fine * fine; i++) {
      int row = i / fine;
      int column = i % fine;
      double x = box.getMinX() + box.getWidth() * (column + 0.5) / fine;
      double y = box.getMaxY() - box.getHeight() * (row + 0.5) / fine;
      double rise =
          aeration.at(x, y, peep, peep + DRIVING_PRESSURE) - aeration.at(x, y, peep, peep);
      for (int k = 0; k < SAMPLES; k++) {
        if (anatomy.isLung(x, y, Anatomy.BELT + SLAB * ((2 * k + 1.0) / SAMPLES - 1))) {
          image[row / SAMPLES * pixels + column / SAMPLES] += rise / Math.pow(SAMPLES, 3);
        }
      }
    }
    return image;
  }

  /**
   * Returns the protocol's voltages.
   *
   * @param inflation from 0 at the PEEP to 1 at the plateau
   * @param lateInflation the same for the lung that fills late
   * @param systole from 0 to 1, as blood goes from the heart into the lungs
   */
  public double[] voltages(double peep, double inflation, double lateInflation, double systole) {
    double[] conductivity = new double[tissues.length];
    for (int e = 0; e < conductivity.length; e++) {
      double[] tissue = tissues[e];
      double log = tissue[2] - 0.08 * systole * tissue[1];
      if (tissue[0] > 0) {
        double x = mesh.centroid(e, 0);
        double pressure =
            peep + DRIVING_PRESSURE * (aeration.isSlow(x) ? lateInflation : inflation);
        double air = aeration.at(x, mesh.centroid(e, 1), peep, pressure);
        log += tissue[0] * (Math.log(Aeration.AIRLESS) - air + 0.015 * systole);
      }
      conductivity[e] = Math.exp(log);
    }
    // The back lies on the bed, so the breastbone rises by the whole change of depth.
    double breaths = peep / DRIVING_PRESSURE + inflation;
    double[] displacement = new double[3 * mesh.nodeCount()];
    for (int node = 0; node < mesh.nodeCount(); node++) {
      double front = (1 + mesh.coordinate(node, 1) / anatomy.halfDepth) / 2;
      displacement[3 * node] = breaths * widening * mesh.coordinate(node, 0) * (0.5 + front);
      displacement[3 * node + 1] = breaths * rising * 2 * anatomy.halfDepth * front * front;
    }
    return Observation.of(PROTOCOL)
        .apply(model.solve(conductivity, contacts, displacement).value());
  }

  /** Samples an element half-way from its centroid to each corner. */
  private double[] tissue(int element) {
    double[] tissue = new double[3];
    for (int corner = 0; corner < 4; corner++) {
      double[] p = new double[3];
      int node = mesh.node(element, corner);
      Arrays.setAll(p, axis -> (mesh.centroid(element, axis) + mesh.coordinate(node, axis)) / 2);
      if (anatomy.isLung(p[0], p[1], p[2])) {
        tissue[0] += 0.25;
      } else {
        tissue[1] += anatomy.isHeart(p[0], p[1], p[2]) ? 0.25 : 0;
        tissue[2] += 0.25 * Math.log(anatomy.conductivity(p[0], p[1], p[2]));
      }
    }
    return tissue;
  }
}
