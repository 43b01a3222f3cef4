package eit.lungs.internal.signal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BreathDetectionTest {
  private static double[] curve(int frames, IntToDoubleFunction value) {
    return IntStream.range(0, frames).mapToDouble(value).toArray();
  }

  /** Has valleys at multiples of 40 and peaks between them, 1 above. */
  private static double wave(int frame) {
    return Math.pow(Math.sin(Math.PI * frame / 40), 2);
  }

  @Test
  void findsWholeBreathsAndLeavesThePartsAtTheEnds() {
    List<Breath> breaths = BreathDetection.find(curve(195, i -> wave(i + 13)), 40, 0.01);
    assertEquals(
        IntStream.range(0, 4)
            .mapToObj(k -> new Breath(27 + 40 * k, 47 + 40 * k, 67 + 40 * k, true))
            .toList(),
        breaths);
  }

  @Test
  void followsALevelThatRisesByManyBreaths() {
    assertEquals(
        20, BreathDetection.find(curve(810, i -> wave(i + 35) + i / 100.0), 40, 0.01).size(), 1);
  }

  @Test
  void dropsBreathsUnderAQuarterOfTheMedian() {
    IntFunction<Integer> count =
        percent ->
            BreathDetection.find(
                    curve(1201, i -> (i / 400 == 1 ? percent / 100.0 : 1) * wave(i)), 40, 0.01)
                .size();
    assertEquals(20, count.apply(22));
    assertEquals(30, count.apply(28));
  }

  @Test
  void takesNoRippleInALongPauseForABreath() {
    double[] curve = curve(1601, i -> (i > 200 && i < 1320 ? 0 : wave(i)) + 0.03 * Math.sin(i));
    assertEquals(12, BreathDetection.find(curve, 40, 0.01).size());
  }

  @Test
  void aFewDeepBreathsDoNotHideTheOthers() {
    double[] curve = curve(1601, i -> i > 600 && i < 840 ? 8 * wave((i - 600) / 2) : wave(i));
    assertEquals(37, BreathDetection.find(curve, 40, 0.01).size(), 2);
  }

  @Test
  void findsNothingInSwingsThatAreTooSmall() {
    assertEquals(List.of(), BreathDetection.find(curve(400, i -> 0.009 * wave(i)), 40, 0.01));
    assertEquals(List.of(), BreathDetection.find(new double[50], 40, 0.01));
  }

  @Test
  void keepsABreathWithoutItsEndIfItIsTheOnlyOne() {
    assertEquals(
        List.of(new Breath(10, 30, 42, false)),
        BreathDetection.find(curve(43, i -> wave(i + 30)), 40, 0.01));
  }
}
