package eit.lungs.internal.imaging;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import eit.fem.ElectrodeLayout;
import eit.fem.Mesh;
import eit.fem.Mesher;
import eit.fem.Protocol;
import eit.fem.Simulator;
import eit.fem.internal.dense.Dense;
import eit.inverse.internal.Vectors;
import eit.io.MeshFile;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;

class ImagerTest {
  private static final Protocol PROTOCOL = Protocol.adjacent(16, 0.001);
  private static final Polygon DISK =
      (Polygon) new GeometryFactory().createPoint(new Coordinate()).buffer(1, 24);
  private static final Coordinate BALL = new Coordinate(0.45, 0.25);
  private static final Imager SMOOTH = new Imager(Chest.of(DISK, 16, true), PROTOCOL, 32, false);
  private static final Imager GREIT = new Imager(Chest.of(DISK, 16, true), PROTOCOL, 32, true);
  private static final Mesh TANK = tank();
  private static final double[] CHANGE = change();

  /** A 3D mesh of its own, with other electrodes than the model's, and a short rod. */
  private static Mesh tank() {
    return Mesher.disk(1)
        .electrodes(ElectrodeLayout.evenly(16, 0.1).clockwise())
        .circle("rod", BALL.x, BALL.y, 0.1)
        .between(0.9, 1.1)
        .size(0.2)
        .extrude(2)
        .rings(0.1, 1)
        .build();
  }

  private static double[] change() {
    double[] empty = Simulator.of(TANK, TANK.perElement(1, 1)).measure(PROTOCOL).voltages();
    double[] rod = Simulator.of(TANK, TANK.perElement(1, 0.5)).measure(PROTOCOL).voltages();
    return Ratios.logarithms(rod, empty);
  }

  private static double[] image(Imager imager, double[] change) {
    return imager.modes().image(imager.modes().amplitudes(change)[0]);
  }

  private static void assertPeakAt(Coordinate place, Imager imager) {
    double[] image = image(imager, CHANGE);
    int peak =
        IntStream.range(0, image.length)
            .boxed()
            .max(Comparator.comparingDouble(p -> image[p]))
            .orElseThrow();
    assertEquals(0, imager.grid().centre(peak).distance(place), 0.12);
  }

  @Test
  void bothMethodsShowAResistiveRodWhereItIs() {
    assertPeakAt(BALL, SMOOTH);
    assertPeakAt(BALL, GREIT);
    Merit merit = Merit.of(image(GREIT, CHANGE), GREIT.grid(), BALL, 1);
    assertEquals(0, merit.positionError(), 0.05);
    assertTrue(merit.resolution() < 0.45 && merit.shapeDeformation() < 0.15, merit.toString());
  }

  @Test
  void aBeltToTheRightMirrorsTheImage() {
    assertPeakAt(
        new Coordinate(-BALL.x, BALL.y),
        new Imager(Chest.of(DISK, 16, false), PROTOCOL, 32, false));
  }

  @Test
  void aSolidMeshIsCutAtItsBelt() {
    Chest chest = Chest.of(MeshFile.of(TANK));
    assertEquals(Math.PI, chest.outline().getArea(), 0.02);
    assertPeakAt(BALL, new Imager(chest, PROTOCOL, 32, false));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 180, 270})
  void aMeshIsTurnedToHaveItsFirstElectrodeAtTheFront(int degrees) {
    Mesh mesh =
        Mesher.disk(1)
            .electrodes(ElectrodeLayout.evenly(16, 0.1).startingAt(degrees).clockwise())
            .size(0.2)
            .build();
    List<Coordinate> belt = Chest.of(MeshFile.of(mesh)).electrodes();
    assertEquals(
        0,
        belt.get(0).distance(new Coordinate(0, 1)) + belt.get(4).distance(new Coordinate(1, 0)),
        0.02);
  }

  @Test
  void theUnitOfTheOutlineDoesNotMatter() {
    Polygon millimetres =
        (Polygon) AffineTransformation.scaleInstance(128, 128).translate(512, 0).transform(DISK);
    double[] image = image(SMOOTH, CHANGE);
    double[] other =
        image(new Imager(Chest.of(millimetres, 16, true), PROTOCOL, 32, false), CHANGE);
    assertArrayEquals(image, other, 0.02 * Vectors.largest(image));
  }

  /** Noise is drawn, and the target comes from the other mesh. */
  @Test
  void greitHasANoiseFigureOfAHalf() {
    double[] empty = Simulator.of(TANK, TANK.perElement(1, 1)).measure(PROTOCOL).voltages();
    double[] conductivity = new double[TANK.elementCount()];
    Arrays.setAll(
        conductivity,
        e ->
            Math.hypot(
                        Math.hypot(TANK.centroid(e, 0), TANK.centroid(e, 1)),
                        TANK.centroid(e, 2) - 1)
                    < 0.15
                ? 0.9
                : 1);
    double[] target =
        Ratios.logarithms(Simulator.of(TANK, conductivity).measure(PROTOCOL).voltages(), empty);
    Random random = new Random(1);
    double squares = 0;
    for (int draw = 0; draw < 400; draw++) {
      double[] noise =
          image(GREIT, DoubleStream.generate(random::nextGaussian).limit(208).toArray());
      squares += Dense.dot(noise, noise) / noise.length / 400;
    }
    double data = Arrays.stream(target).map(Math::abs).average().orElseThrow();
    double pixels = Arrays.stream(image(GREIT, target)).map(Math::abs).average().orElseThrow();
    assertEquals(0.5, data / (pixels / Math.sqrt(squares)), 0.04);
  }

  @Test
  void theModesAreTheEstimateButForWhatTheyLeaveOut() {
    Chest chest = SMOOTH.chest();
    Sensitivity sensitivity = new Sensitivity(chest, PROTOCOL);
    Moments moments = SmoothPrior.moments(sensitivity, sensitivity.cells(9), SMOOTH.grid());
    RealVector solved =
        new LUDecomposition(MatrixUtils.createRealMatrix(moments.covariance(SmoothPrior.NOISE)))
            .getSolver()
            .solve(MatrixUtils.createRealVector(CHANGE));
    double[] exact = MatrixUtils.createRealMatrix(moments.cross).preMultiply(solved).toArray();
    assertArrayEquals(exact, image(SMOOTH, CHANGE), 0.02 * Vectors.largest(exact));
  }

  @Test
  void theFiguresOfMeritOfADiskInARing() {
    Grid grid = new Grid(DISK, 128);
    Coordinate centre = new Coordinate(0.3, 0);
    double[] image = new double[grid.size()];
    Arrays.setAll(
        image,
        p ->
            grid.centre(p).distance(centre) < 0.2
                ? 1
                : grid.centre(p).distance(centre) < 0.4 ? -0.1 : 0);
    Merit merit = Merit.of(image, grid, new Coordinate(0.5, 0), 0.04 * grid.size());
    assertArrayEquals(
        new double[] {0.5, 0.7, 0.2, 0.2, 0, 0.3},
        new double[] {
          merit.offset(),
          merit.amplitude(),
          merit.positionError(),
          merit.resolution(),
          merit.shapeDeformation(),
          merit.ringing()
        },
        0.015);
  }

  @Test
  void aReadingNearZeroDoesNotBlowUp() {
    assertArrayEquals(
        new double[] {-1, 1, 0.5, 1e-7, 0, Double.NaN},
        Ratios.weights(new double[] {-1, 1, 2, 1e-9, 0, Double.NaN}),
        1e-12);
  }
}
