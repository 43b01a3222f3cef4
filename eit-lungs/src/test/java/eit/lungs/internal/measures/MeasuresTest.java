package eit.lungs.internal.measures;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import eit.inverse.internal.Vectors;
import eit.lungs.internal.imaging.Grid;
import eit.lungs.internal.signal.Breath;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;

class MeasuresTest {
  private static Grid box(int side) {
    return new Grid((Polygon) new GeometryFactory().toGeometry(new Envelope(0, 3, 0, 2)), side);
  }

  @Test
  void aSmallImageHasTheMeasuresThatOneCountsByHand() {
    double[] tidal = {0, 4, 0, 0, 0, 2, 0, 0, 0, 0, 0, 1, -2, 0, 0.5, 0.5};
    Distribution found = new TidalMeasures(box(4)).of(tidal);
    assertEquals(6, found.sum());
    assertEquals(75, found.share(Zone.FRONT_RIGHT));
    assertEquals(25, found.share(Zone.LEFT));
    assertEquals(
        List.of(50.0, 25.0, 12.5, 12.5),
        Stream.of(Zone.LAYER_1, Zone.LAYER_2, Zone.LAYER_3, Zone.LAYER_4)
            .map(found::share)
            .toList());
    assertEquals((4 * 12.5 + 2 * 37.5 + 62.5 + 87.5) / 8, found.centreFromFront(), 1e-12);
    assertEquals((6 * 37.5 + 0.5 * 62.5 + 1.5 * 87.5) / 8, found.centreFromRight(), 1e-12);
    // The lung is 4, 2 and 1, as 0.5 is under 15% of 4.
    assertEquals(100 * 3 / 16.0, found.lungArea());
    assertEquals(3 / 7.0, found.inhomogeneity(), 1e-12);
    assertEquals(20, found.wrongSign(), 1e-12);
  }

  @Test
  void pixelsOnTheBorderOfTwoZonesAreShared() {
    Distribution even = new TidalMeasures(box(9)).of(Vectors.filled(81, 1));
    for (Zone zone : Zone.values()) {
      assertEquals(zone.label().contains(" ") ? 25 : 50, even.share(zone), 1e-9, zone.label());
    }
  }

  @Test
  void theDelayIsTheTimeToTwoFifthsOfTheRise() {
    double[][] inflation = new double[Delay.PHASES][];
    Arrays.setAll(inflation, i -> new double[] {2 * i / 20.0, Math.pow(i / 20.0, 2), 0.001 * i});
    double[] delays = Delay.map(inflation, inflation[20]);
    assertArrayEquals(new double[] {40, 100 * Math.sqrt(0.4), Double.NaN}, delays, 0.1);
    assertEquals((delays[1] - delays[0]) / 2, Delay.deviation(delays), 1e-12);
  }

  @Test
  void aPauseAndAHoldAreNoPartOfTheInflation() {
    double[] curve =
        IntStream.range(0, 60).mapToDouble(i -> Math.max(0, Math.min(20, i - 10))).toArray();
    double[] phases = Delay.phases(new Breath(2, 50, 59, true), curve);
    assertArrayEquals(
        new double[] {11, 20, 29}, new double[] {phases[0], phases[10], phases[20]}, 1e-12);
    assertEquals(0, Delay.phases(new Breath(0, 2, 4, true), new double[] {0, 1, 2, 1, 0}).length);
  }

  @Test
  void collapseAndOverdistensionAreCostas() {
    // The compliances are 1, 2, 4 at the back and 2, 1.5, 1 at the front.
    PeepTrial trial =
        new PeepTrial(
            List.of(
                new PeepTrial.Pressures(5, 15),
                new PeepTrial.Pressures(10, 20),
                new PeepTrial.Pressures(15, 35),
                new PeepTrial.Pressures(20, 35)),
            List.of(
                new double[] {10, 20, 0.1},
                new double[] {20, 15, 0.1},
                new double[] {80, 20, 0.1},
                Vectors.filled(3, Double.NaN)));
    assertArrayEquals(
        new double[] {50, 100 / 3.0, 0, Double.NaN},
        IntStream.range(0, 4).mapToDouble(trial::collapse).toArray(),
        1e-9);
    assertArrayEquals(
        new double[] {0, 50 / 6.0, 100 / 6.0},
        IntStream.range(0, 3).mapToDouble(trial::overdistension).toArray(),
        1e-9);
    assertArrayEquals(new double[] {-50, 25, Double.NaN}, trial.loss(1), 1e-9);
    assertEquals(15, trial.balance());
  }

  @Test
  void plateausAreFoundWhateverTheirLengths() {
    assertArrayEquals(
        new int[] {0, 2, 8, 11},
        Plateaus.of(new double[] {9, 9.1, 5, 5.2, 4.9, 5, 5.1, 5, 7, 7.1, 6.9}, 3));
  }
}
