package eit.fem.internal.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import eit.fem.InvalidInputException;
import eit.fem.Mesh;
import eit.fem.Mesher;
import eit.fem.Protocol;
import eit.fem.Simulator;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TallBodyTest {
  private static final Protocol PROTOCOL = Protocol.adjacent(8, 1);

  /** Against tetrahedra, extrapolated from a mesh and its refinement. */
  @ParameterizedTest
  @CsvSource({"1, 0.5", "2, 1", "2, 0.4"})
  void theModesGiveWhatTheSolidDoes(double depth, double ring) {
    Mesh solid = disk().size(0.3).extrude(depth).rings(0.2, ring).build();
    double[] coarse = voltages(Simulator.of(solid, solid.perElement(1, 3)));
    Mesh finer = Refinement.curved(solid).mesh();
    double[] fine = voltages(Simulator.of(finer, finer.perElement(1, 3)));
    double[] limit = Contract.plus(fine, 1.0 / 3, Contract.plus(fine, -1, coarse));
    Mesh plane = disk().size(0.06).build();
    Simulator flat = Simulator.of(plane, plane.perElement(1, 3)).withDepth(depth);
    assertEquals(0, Contract.distance(limit, voltages(flat.withElectrodeHeight(0.2, ring))), 0.01);
    assertTrue(Contract.distance(limit, voltages(flat)) > 0.02);
  }

  /** The far readings are a hundredth of the near ones, so a norm would not show their errors. */
  @Test
  void readingsAtEachDistanceAgreeWithTheSolid() {
    Protocol protocol = Protocol.adjacent(16, 1);
    // No current crosses the middle, so half the body gives twice the voltages.
    Mesh half =
        Mesher.disk(1).electrodes(16, 0.13).size(0.07).extrude(0.4).rings(0.07, 0.035).build();
    double[] twice =
        Simulator.of(half, half.perElement(1))
            .withContactImpedance(0.01)
            .measure(protocol)
            .voltages();
    Mesh plane = Mesher.disk(1).electrodes(16, 0.13).size(0.05).build();
    double[] modal =
        Simulator.of(plane, plane.perElement(1))
            .withContactImpedance(0.01)
            .withDepth(0.8)
            .withElectrodeHeight(0.14, 0.4)
            .measure(protocol)
            .voltages();
    Arrays.sort(twice);
    Arrays.sort(modal);
    // Sorted, the readings at one distance come together.
    for (int from = 0; from < modal.length; from += 16) {
      assertEquals(
          2,
          Arrays.stream(twice, from, from + 16).sum() / Arrays.stream(modal, from, from + 16).sum(),
          0.024);
    }
  }

  @Test
  void electrodesOfTheWholeHeightGiveThePlaneModel() {
    Mesh plane = disk().size(0.2).build();
    Simulator flat = Simulator.of(plane, plane.perElement(1, 3)).withDepth(0.7);
    assertEquals(
        0, Contract.distance(voltages(flat), voltages(flat.withElectrodeHeight(0.7, 0.35))), 1e-8);
  }

  @Test
  void itsFieldsKeepTheContract() {
    Mesh plane = disk().size(0.3).build();
    VerticalModes modes = new VerticalModes(plane);
    double[] weights = modes.weights(new TallBody(1, 0.2, 0.5));
    ElectrodeModel model = new ElectrodeModel(plane);
    Contract.check(
        conductivity ->
            model.solve(conductivity, Contract.filled(8, 0.05), new double[0], modes, weights),
        plane.elementCount());
  }

  @Test
  void electrodesMustFitOnTheBody() {
    assertThrows(InvalidInputException.class, () -> new TallBody(1, 0.4, 0.1));
  }

  private static Mesher disk() {
    return Mesher.disk(1).electrodes(8, 0.3).circle("rod", 0.4, 0.1, 0.3);
  }

  private static double[] voltages(Simulator body) {
    return body.withContactImpedance(0.05).measure(PROTOCOL).voltages();
  }
}
