package eit.lungs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import eit.fem.Datasets;
import eit.fem.Protocol;
import eit.fem.internal.dense.Dense;
import eit.inverse.internal.Vectors;
import eit.io.EitReader;
import eit.io.internal.mat.MatFile;
import eit.io.internal.mat.MatValue;
import eit.io.internal.shapes.ShapeFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real recordings, beside EIDORS's GREIT. */
class RealChestsTest {
  private static Lungs at(double rate) {
    return Lungs.defaults().withReader(EitReader.defaults().withFrameRate(rate));
  }

  private static Path file(String name) {
    return Datasets.path("lungs/" + name);
  }

  /** Returns the correlations of the tidal image and the curve, and the share of the wrong sign. */
  private static double[] compare(Lungs lungs, Path file) throws IOException {
    Ventilation result = lungs.withPixels(64).analyse(List.of(file));
    String name = file.getFileName().toString().replaceFirst("\\.\\w+$", ".mat");
    try (MatFile expected = MatFile.open(file("expected/" + name))) {
      return new double[] {
        Subject.correlation(
            Vectors.flatten(Dense.transpose(result.tidalImage())),
            ((MatValue.Matrix) expected.get("greit_tidal_image")).values()),
        Subject.correlation(
            result.curve(), ((MatValue.Matrix) expected.get("greit_global_curve")).values()),
        result.measures().get("wrongSign")
      };
    }
  }

  @Test
  void theImagesAndCurvesOfSixteenElectrodesAreSane() throws IOException {
    List<double[]> rows = new ArrayList<>();
    try (Stream<Path> all = Files.walk(file(""))) {
      for (Path file :
          all.filter(each -> each.toString().matches(".*(\\.get|\\.RAW|draeger.*\\.eit)"))
              .toList()) {
        rows.add(compare(Lungs.defaults(), file));
      }
    }
    assertEquals(12, rows.size());
    double[] medians =
        Arrays.stream(Dense.transpose(rows.toArray(double[][]::new)))
            .mapToDouble(column -> StatUtils.percentile(column, 50))
            .toArray();
    assertTrue(
        medians[0] >= 0.88 && medians[1] >= 0.97 && medians[2] <= 10, Arrays.toString(medians));
  }

  @Test
  void ourGreitIsLikeEidorssOnItsOutline() throws IOException {
    Lungs greit =
        Lungs.defaults()
            .withMethod(Lungs.Method.GREIT)
            .withOutline(ShapeFiles.outline(file("shapes/adult-chest-outline.csv"), null));
    assertEquals(1, compare(greit, file("goe-mf/vivo150905_t1_001.get"))[0], 0.04);
  }

  @Test
  void aBeltOfThirtyTwoIsSane() throws IOException {
    EitReader reader = EitReader.defaults().withFrameRate(5.626);
    Protocol protocol = reader.readProtocol(file("swisstom/landquart-order.csv"), null);
    double[] found =
        compare(
            Lungs.defaults().withReader(reader.withProtocol(protocol)),
            file("swisstom/landquart_data_2014.mat"));
    assertTrue(found[0] > 0.75 && found[1] > 0.97, Arrays.toString(found));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void theInjuredSideLosesVentilation(int pig) {
    Ventilation result =
        at(1)
            .analyse(
                List.of(
                    file("sheffield/" + pig + "-control.RAW"),
                    file("sheffield/" + pig + "-injury.RAW")));
    assertEquals(List.of(), result.doubts());
    assertTrue(
        result.steps().get(0).get("shareLeft") - result.steps().get(1).get("shareLeft") >= 8);
  }

  @Test
  void aPulseOnTheThirdHarmonicOfTheBreathingIsFound() {
    assertEquals(
        62,
        at(14).analyse(List.of(file("goe-mf/vivo150905_t1_001.get"))).measures().get("heartRate"),
        3);
  }

  @Test
  void twoSubjectsHaveNoCommonLevel() {
    Path pig = file("goe-mf/p1130107.get");
    assertEquals(List.of(), at(13).analyse(List.of(pig, file("goe-mf/p1130122.get"))).doubts());
    assertEquals(
        List.of("level"),
        Subject.doubts(at(13).analyse(List.of(pig, file("goe-mf/vivo150905_t1_001.get")))));
  }

  @Test
  void anOscillatorAtTenHertzIsFoundBesideTheHeart() {
    Map<String, Double> measures =
        at(44).analyse(List.of(file("goe-mf/CHB_pig06-55.get"))).measures();
    assertEquals(600, measures.get("respiratoryRate"), 25);
    assertEquals(120, measures.get("heartRate"), 60);
  }

  @Test
  void aResistorNetworkIsDoubted() {
    assertFalse(
        Lungs.defaults().analyse(List.of(file("swisstom/r-phantom.eit"))).doubts().isEmpty());
  }
}
