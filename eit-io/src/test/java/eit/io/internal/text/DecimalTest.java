package eit.io.internal.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecimalTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void printsTheNearestOfTheShortestNumbersThatReadBack() {
    for (int trial = 0; trial < 10_000; trial++) {
      double value = Math.pow(10, random.nextDouble(-9, 14)) * (trial % 2 == 0 ? 1 : -1);
      value =
          trial % 3 == 0 ? rounded(value, 1 + trial % 17, RoundingMode.UP).doubleValue() : value;
      BigDecimal printed = new BigDecimal(Decimal.print(value)).stripTrailingZeros();
      assertEquals(value, Double.parseDouble(Decimal.print(value)));
      int digits = printed.precision();
      assertTrue(
          printed
                  .subtract(new BigDecimal(value))
                  .abs()
                  .compareTo(
                      rounded(value, digits, RoundingMode.HALF_UP)
                          .subtract(new BigDecimal(value))
                          .abs())
              <= 0);
      if (digits > 1) {
        assertNotEquals(value, rounded(value, digits - 1, RoundingMode.UP).doubleValue());
        assertNotEquals(value, rounded(value, digits - 1, RoundingMode.DOWN).doubleValue());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      doubles = {
        0,
        -0.0,
        1,
        0.5,
        3,
        -300,
        0.1,
        0.001,
        0.00099,
        1e-4,
        9999999,
        1e7,
        1.5e7,
        12.25,
        1e-11,
        1e22,
        Double.MIN_VALUE,
        Double.MAX_VALUE,
        Double.NaN,
        Double.NEGATIVE_INFINITY
      })
  void laysNumbersOutAsJavaDoes(double value) {
    assertEquals(Double.toString(value), Decimal.print(value));
  }

  @Test
  void readsLongNumbersAsJavaDoesEvenNextToATie() {
    for (int trial = 0; trial < 10_000; trial++) {
      double value =
          trial % 10 == 0
              ? Math.nextDown(Math.scalb(1.0, random.nextInt(-40, 60)))
              : Math.pow(10, random.nextDouble(-14, 20));
      BigDecimal tie = new BigDecimal(value).add(new BigDecimal(Math.ulp(value) / 2));
      for (RoundingMode mode : List.of(RoundingMode.UP, RoundingMode.DOWN)) {
        String text = tie.round(new MathContext(random.nextInt(14, 22), mode)).toString();
        assertEquals(Double.parseDouble(text), Decimal.parse(text), text);
        assertEquals(-Double.parseDouble(text), Decimal.parse("-" + text), text);
      }
    }
    assertEquals(0, Decimal.parse("0.0000000000000000000000000"));
  }

  private static BigDecimal rounded(double value, int digits, RoundingMode mode) {
    return new BigDecimal(value).round(new MathContext(digits, mode));
  }
}
