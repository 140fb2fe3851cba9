package org.hyfix.core.real;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import org.hyfix.core.domain.DyadicInterval;
import org.hyfix.core.expr.Elementary;
import org.hyfix.core.number.Dyadic;
import org.junit.jupiter.api.Test;

class RealTest {
  @Test
  void elementaryFunctionsAgreeWithAnIndependentLibrary() {
    Random random = new Random(1);
    for (Elementary function : Elementary.values()) {
      for (int i = 0; i < 25; i++) {
        int bits = random.nextInt(i % 8 == 0 ? 900 : 200);
        BigDecimal x = argument(function, random);
        MathContext digits = new MathContext(bits / 3 + 100);
        Real value = Real.parse(x.toPlainString()).apply(function);
        assertEncloses(value, bits, reference(function, x, digits));
      }
    }
  }

  private static BigDecimal argument(Elementary function, Random random) {
    boolean grows = function == Elementary.EXP || function == Elementary.TANH;
    int scale = (grows ? 4 : -6) + random.nextInt(grows ? 6 : 24);
    BigDecimal x = BigDecimal.valueOf(1 + random.nextInt(999_999), scale);
    boolean positive = function == Elementary.SQRT || function == Elementary.LOG;
    return positive || random.nextBoolean() ? x : x.negate();
  }

  private static BigDecimal reference(Elementary function, BigDecimal x, MathContext digits) {
    return switch (function) {
      case SQRT -> BigDecimalMath.sqrt(x, digits);
      case EXP -> BigDecimalMath.exp(x, digits);
      case LOG -> BigDecimalMath.log(x, digits);
      case SIN -> BigDecimalMath.sin(x, digits);
      case COS -> BigDecimalMath.cos(x, digits);
      case TAN -> BigDecimalMath.tan(x, digits);
      case ATAN -> BigDecimalMath.atan(x, digits);
      case TANH -> BigDecimalMath.tanh(x, digits);
    };
  }

  @Test
  void piHasItsDigits() {
    assertEncloses(Real.PI, 3000, BigDecimalMath.pi(new MathContext(1000)));
    assertEncloses(Real.PI, 0, BigDecimalMath.pi(new MathContext(1000)));
  }

  @Test
  void thePrecisionRisesAsFarAsAChaoticMapNeeds() {
    assertLogistic(3, 10, 500, 50);
  }

  @Test
  void aRadiusThatIsSquaredAgainAndAgainStaysABound() {
    assertLogistic(376, 3001, 90, 20);
    assertLogistic(785, 3001, 89, 20);
    Real x = Real.parse("0.3");
    for (int i = 0; i < 70; i++) {
      x = x.multiply(x);
    }
    assertEncloses(x, 20, new BigDecimal("1e-1000"));
  }

  private static void assertLogistic(int numerator, int denominator, int steps, int bits) {
    MathContext digits = new MathContext(400);
    Real x = Real.parse(numerator + "/" + denominator);
    BigDecimal expected = new BigDecimal(numerator).divide(new BigDecimal(denominator), digits);
    BigDecimal rate = new BigDecimal("3.75");
    for (int i = 0; i < steps; i++) {
      x = Real.parse("3.75").multiply(x).multiply(Real.of(1).subtract(x));
      expected = rate.multiply(expected).multiply(BigDecimal.ONE.subtract(expected), digits);
    }
    assertEncloses(x, bits, expected);
    assertEncloses(x.apply(Elementary.EXP), bits, BigDecimalMath.exp(expected, digits));
  }

  @Test
  void aLongSumDoesNotOverflowTheStack() {
    Real sum = Real.of(0);
    for (int i = 0; i < 50_000; i++) {
      sum = sum.add(Real.from(Dyadic.of(1, -3)));
    }
    assertEncloses(sum.negate(), 20, BigDecimal.valueOf(-6250));
  }

  @Test
  void aComparisonEndsEvenOnEqualNumbers() {
    Real two = Real.of(2).apply(Elementary.LOG).apply(Elementary.EXP);
    Real more = two.add(Real.parse("1e-50"));
    assertThat(two.compare(Real.of(2), 500)).isZero();
    assertThat(more.compare(Real.of(2), 200)).isEqualTo(1);
    assertThat(Real.of(2).compare(more, 200)).isEqualTo(-1);
    assertThat(more.compare(Real.of(2), 10)).isNotNegative();
  }

  @Test
  void aTinyDivisorIsToldFromZeroButZeroIsRefused() {
    assertEncloses(Real.of(1).divide(Real.parse("1e-300")), 10, new BigDecimal("1e300"));
    Real third = Real.parse("1/3");
    assertThatThrownBy(() -> third.divide(third.subtract(third)).enclose(10))
        .isInstanceOf(ArithmeticException.class)
        .hasMessageContaining("division");
    assertThat(Real.of(-1).apply(Elementary.SQRT)).asString().startsWith("undefined: square root");
    assertThatThrownBy(() -> third.enclose(-1)).isInstanceOf(IllegalArgumentException.class);
  }

  private static void assertEncloses(Real value, int bits, BigDecimal expected) {
    DyadicInterval interval = value.enclose(bits);
    Dyadic lower = interval.lower().orElseThrow();
    Dyadic upper = interval.upper().orElseThrow();
    assertThat(expected).isBetween(lower.toBigDecimal(), upper.toBigDecimal());
    assertThat(upper.subtract(lower)).isLessThanOrEqualTo(Dyadic.of(1, -bits));
  }
}
