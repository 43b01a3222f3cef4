package eit.lungs.internal.signal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeartFilterTest {
  private static final double RATE = 40;

  /**
   * Two modes, of which the first is the global curve. The heart has another image than breathing.
   */
  private static float[][] mix(int frames, DoubleUnaryOperator breath, DoubleUnaryOperator heart) {
    Random noise = new Random(1);
    float[][] modes = new float[2][frames];
    for (int i = 0; i < frames; i++) {
      double b = breath.applyAsDouble(i / RATE);
      double h = heart.applyAsDouble(i / RATE);
      modes[0][i] = (float) (b + 0.5 * h + 1e-3 * noise.nextGaussian());
      modes[1][i] = (float) (0.4 * b - h + 1e-3 * noise.nextGaussian());
    }
    return modes;
  }

  private static double[] global(float[][] modes) {
    return IntStream.range(0, modes[0].length).mapToDouble(i -> modes[0][i]).toArray();
  }

  private static HeartFilter filter(float[][] modes) {
    return new HeartFilter(modes, global(modes), Rates.breathing(global(modes), RATE), RATE);
  }

  private static double sine(double cycles) {
    return Math.sin(2 * Math.PI * cycles);
  }

  private static void assertSeparates(float[][] modes, DoubleUnaryOperator heart) {
    float[] found = filter(modes).heartbeat(modes)[1];
    for (int i = (int) (8 * RATE); i < found.length - 8 * RATE; i++) {
      assertEquals(-heart.applyAsDouble(i / RATE), found[i], 0.01, "frame " + i);
    }
  }

  @Test
  void findsBothRatesThoughABreathsHarmonicIsLargerThanTheHeartbeat() {
    DoubleUnaryOperator heart = t -> 0.1 * sine(1.4 * t) + 0.03 * sine(2.8 * t + 0.2);
    float[][] modes = mix(2400, t -> sine(0.27 * t) + 0.3 * sine(0.81 * t) + t / 10, heart);
    assertEquals(0.27, Rates.breathing(global(modes), RATE), 0.002);
    assertEquals(1.4, filter(modes).heartRate(0, 2400), 0.01);
    assertSeparates(modes, heart);
  }

  @Test
  void followsAHeartThatSpeedsUp() {
    DoubleUnaryOperator heart = t -> 0.1 * sine(t + t * t / 1800);
    float[][] modes = mix(36000, t -> sine(0.25 * t), heart);
    assertEquals(1.95, filter(modes).heartRate(35000, 36000), 0.05);
    assertSeparates(modes, heart);
  }

  @Test
  void leavesAnOscillationThatIsFasterThanTheHeart() {
    DoubleUnaryOperator heart = t -> 0.2 * sine(2 * t);
    float[][] modes = mix(2400, t -> sine(8 * t), heart);
    assertEquals(8, Rates.breathing(global(modes), RATE), 0.01);
    assertSeparates(modes, heart);
  }

  @ParameterizedTest
  @CsvSource({"0.2, 0.6", "0.83, 1", "1, 1.25"})
  void aHeartThatIsSlowOrNearTheBreathingIsNotDoubled(double breathing, double heart) {
    float[][] modes =
        mix(
            2400,
            t -> sine(breathing * t),
            t -> 0.1 * sine(heart * t) + 0.04 * sine(2 * heart * t));
    assertEquals(heart, filter(modes).heartRate(0, 2400), 0.02);
  }

  @Test
  void takesNothingOutWhereThereIsNoHeart() {
    float[][] modes = mix(2400, t -> sine(0.27 * t) + 0.3 * sine(0.81 * t), t -> 0);
    assertEquals(Double.NaN, filter(modes).heartRate(0, 2400));
    assertArrayEquals(new float[2400], filter(modes).heartbeat(modes)[0]);
  }
}
