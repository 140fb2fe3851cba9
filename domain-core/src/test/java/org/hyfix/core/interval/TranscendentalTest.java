package org.hyfix.core.interval;

import static org.assertj.core.api.Assertions.assertThat;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.MathContext;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.hyfix.core.Samples;
import org.hyfix.core.expr.Elementary;

/** Checks the elementary functions against big-math, which shares no code with {@link Math}. */
class TranscendentalTest {
  private static final MathContext DIGITS = new MathContext(50);
  private static final MathContext REDUCTION = new MathContext(400);
  private static final BigDecimal TURN = BigDecimalMath.pi(REDUCTION).multiply(new BigDecimal(2));
  private static final Interval UNIT = Interval.of(-1, 1);

  @Provide
  Arbitrary<Interval> moderate() {
    return Samples.intervals(Samples.doubles(-6, 4));
  }

  @Provide
  Arbitrary<Double> huge() {
    return Samples.doubles(0, 1023);
  }

  @Provide
  Arbitrary<Double> anySize() {
    return Samples.doubles(-1074, 1023);
  }

  @Property(seed = "1", tries = 400)
  void valuesAreEnclosedAndPointsStayNarrow(
      @ForAll Elementary function, @ForAll("moderate") Interval x) {
    for (double point : new double[] {x.lo(), x.mid(), x.hi()}) {
      if (point <= 0 && (function == Elementary.LOG || function == Elementary.SQRT)) {
        assertThat(function.apply(x)).isEqualTo(Interval.BOTTOM);
        continue;
      }
      BigDecimal exact = oracle(function, point);
      Interval atPoint = function.apply(Interval.of(point));
      assertEncloses(function.apply(x), exact);
      assertEncloses(atPoint, exact);
      assertThat(atPoint.width()).isLessThanOrEqualTo(12 * Math.ulp(atPoint.magnitude()));
    }
  }

  @Property(seed = "1", tries = 100)
  void hugeAnglesAreReducedExactly(@ForAll("huge") double x) {
    assertEncloses(Interval.of(x).sin(), oracle(Elementary.SIN, x));
    assertEncloses(Interval.of(x).cos(), oracle(Elementary.COS, x));
    assertEncloses(Interval.of(x).tan(), oracle(Elementary.TAN, x));
  }

  @Property(seed = "1", tries = 100)
  void logarithmsOfAnySizeAreEnclosed(@ForAll("anySize") double x) {
    assertEncloses(Interval.of(Math.abs(x)).log(), oracle(Elementary.LOG, Math.abs(x)));
  }

  @Property(seed = "1", tries = 300)
  void extremaAndPolesInsideAnIntervalAreFound(
      @ForAll @IntRange(min = -1000, max = 1000) int quarters, @ForAll("moderate") Interval reach) {
    Interval angle = Interval.PI.multiply(Interval.of(quarters / 2.0));
    Interval x = angle.add(reach.hull(Interval.ZERO));
    double extremum = Math.floorMod(quarters, 4) < 2 ? 1 : -1;
    if (quarters % 2 == 0) {
      assertThat(x.cos().contains(extremum)).isTrue();
    } else {
      assertThat(x.sin().contains(extremum)).isTrue();
      assertThat(x.tan()).isEqualTo(Interval.BOTTOM);
    }
  }

  @Example
  void cosineOverAShiftedPeriodIsTheUnitInterval() {
    Interval period = Interval.PI.multiply(Interval.of(2)).multiply(Interval.of(0.25, 1.25));
    assertThat(period.cos()).isEqualTo(UNIT);
  }

  @Example
  void sineOfAHugePowerOfTwoIsNarrow() {
    Interval sine = Interval.of(0x1p1000).sin();
    assertEncloses(sine, oracle(Elementary.SIN, 0x1p1000));
    assertThat(sine.width()).isLessThan(1e-15);
  }

  @Example
  void tangentAcrossAPoleIsBottom() {
    assertThat(Interval.of(6.64, 8.38).tan()).isEqualTo(Interval.BOTTOM);
  }

  @Example
  void theExponentialIsEnclosedThroughOverflowAndUnderflow() {
    for (double x : new double[] {-800, -745.2, -744, -709, 709.7, 709.8, 800}) {
      assertEncloses(Interval.of(x).exp(), oracle(Elementary.EXP, x));
    }
  }

  @Example
  void unboundedArgumentsGiveTheWholeRange() {
    assertThat(Interval.BOTTOM.sin()).isEqualTo(UNIT);
    assertThat(Interval.BOTTOM.tanh()).isEqualTo(UNIT);
    assertThat(Interval.BOTTOM.tan()).isEqualTo(Interval.BOTTOM);
    assertThat(Interval.BOTTOM.exp()).isEqualTo(Interval.of(0, Double.POSITIVE_INFINITY));
    assertThat(Interval.BOTTOM.atan().hi()).isBetween(Math.nextUp(Math.PI / 2), 1.571);
  }

  private static BigDecimal oracle(Elementary function, double point) {
    BigDecimal x = new BigDecimal(point);
    BigDecimal angle = x.remainder(TURN).round(DIGITS);
    return switch (function) {
      case SQRT -> BigDecimalMath.sqrt(x, DIGITS);
      case EXP -> BigDecimalMath.exp(x, DIGITS);
      case LOG -> BigDecimalMath.log(x.round(DIGITS), DIGITS);
      case SIN -> BigDecimalMath.sin(angle, DIGITS);
      case COS -> BigDecimalMath.cos(angle, DIGITS);
      case TAN -> BigDecimalMath.tan(angle, DIGITS);
      case ATAN -> BigDecimalMath.atan(x, DIGITS);
      case TANH -> BigDecimalMath.tanh(x, DIGITS);
    };
  }

  private static void assertEncloses(Interval interval, BigDecimal exact) {
    assertThat(exact).isGreaterThanOrEqualTo(decimal(interval.lo()));
    assertThat(exact).isLessThanOrEqualTo(decimal(interval.hi()));
  }

  private static BigDecimal decimal(double end) {
    return Double.isFinite(end)
        ? new BigDecimal(end)
        : new BigDecimal(end > 0 ? "1e999" : "-1e999");
  }
}
