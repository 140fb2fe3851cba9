package org.hyfix.core.number;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.hyfix.core.Samples.compare;

import java.math.BigDecimal;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.Samples;

class DyadicTest {
  @Provide
  Arbitrary<Double> doubles() {
    return Samples.doubles();
  }

  @Provide
  Arbitrary<BigFraction> fractions() {
    return Samples.fractions();
  }

  /** Up to 106 bits, from far below the range of doubles to far above it. */
  @Provide
  Arbitrary<Dyadic> dyadics() {
    return Combinators.combine(doubles(), doubles())
        .as((a, b) -> Dyadic.from(a).multiply(Dyadic.from(b)));
  }

  @Property(seed = "1", tries = 500)
  void arithmeticIsExact(@ForAll("doubles") double a, @ForAll("doubles") double b) {
    Dyadic x = Dyadic.from(a);
    Dyadic y = Dyadic.from(b);
    BigDecimal p = new BigDecimal(a);
    BigDecimal q = new BigDecimal(b);
    assertThat(x.add(y).toBigDecimal()).isEqualByComparingTo(p.add(q));
    assertThat(x.subtract(y).toBigDecimal()).isEqualByComparingTo(p.subtract(q));
    assertThat(x.multiply(y).toBigDecimal()).isEqualByComparingTo(p.multiply(q));
    assertThat(x.compareTo(y)).isEqualTo(p.compareTo(q));
    assertThat(x.add(y).subtract(y)).isEqualTo(x).hasSameHashCodeAs(x);
  }

  @Property(seed = "1")
  void conversionsThereAndBackLoseNothing(@ForAll("doubles") double value) {
    Dyadic x = Dyadic.from(value);
    assertThat(x.toBigFraction()).isEqualTo(BigFraction.from(value));
    assertThat(Dyadic.from(BigFraction.from(value))).isEqualTo(x);
    assertThat(x.floorDouble()).isEqualTo(value);
    assertThat(x.ceilDouble()).isEqualTo(value);
  }

  @Property(seed = "1")
  void theNeighbouringDoublesBracketTheValue(@ForAll("dyadics") Dyadic x) {
    BigFraction exact = x.toBigFraction();
    assertThat(compare(x.floorDouble(), exact)).isNotPositive();
    assertThat(compare(Math.nextUp(x.floorDouble()), exact)).isPositive();
    assertThat(compare(x.ceilDouble(), exact)).isNotNegative();
    assertThat(compare(Math.nextDown(x.ceilDouble()), exact)).isNegative();
  }

  @Property(seed = "1")
  void fractionsRoundToTheNeighbouringGridPoints(
      @ForAll("fractions") BigFraction value, @ForAll @IntRange(min = -70, max = 70) int bits) {
    BigFraction step = BigFraction.of(2).pow(-bits);
    Dyadic floor = Dyadic.floor(value, bits);
    BigFraction below = value.subtract(floor.toBigFraction());
    BigFraction above = Dyadic.ceil(value, bits).toBigFraction().subtract(value);
    assertThat(floor.toBigFraction().divide(step).getDenominator().abs()).isOne();
    assertThat(below.signum()).isNotNegative();
    assertThat(below.subtract(step).signum()).isNegative();
    assertThat(below.add(above)).isEqualTo(below.signum() == 0 ? BigFraction.ZERO : step);
  }

  @Property(seed = "1")
  void dyadicsRoundAsFractionsDo(
      @ForAll("dyadics") Dyadic x, @ForAll @IntRange(min = -70, max = 70) int bits) {
    assertThat(x.floor(bits)).isEqualTo(Dyadic.floor(x.toBigFraction(), bits));
    assertThat(x.ceil(bits)).isEqualTo(Dyadic.ceil(x.toBigFraction(), bits));
  }

  @Property(seed = "1", tries = 500)
  void decimalsRoundOutward(
      @ForAll("doubles") double value, @ForAll @IntRange(min = 1, max = 20) int digits) {
    BigDecimal lower = new BigDecimal(Dyadic.from(value).floorDecimal(digits));
    BigDecimal upper = new BigDecimal(Dyadic.from(value).ceilDecimal(digits));
    BigDecimal exact = new BigDecimal(value);
    assertThat(exact).isBetween(lower, upper);
    assertThat(upper.subtract(lower)).isLessThanOrEqualTo(exact.abs().movePointLeft(digits - 1));
  }

  @Example
  void theFormIsNormal() {
    assertThat(Dyadic.of(12, -5).mantissa()).isEqualTo(3);
    assertThat(Dyadic.of(12, -5).exponent()).isEqualTo(-3);
    assertThat(Dyadic.of(12, -5)).hasToString("0.375");
    assertThat(Dyadic.of(1000)).hasToString("1000");
    assertThat(Dyadic.of(0, 7)).isEqualTo(Dyadic.ZERO);
  }

  @Example
  void whatIsNotDyadicIsRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> Dyadic.from(BigFraction.of(1, 10)));
    assertThatIllegalArgumentException().isThrownBy(() -> Dyadic.from(Double.NaN));
    Dyadic huge = Dyadic.of(1, Integer.MAX_VALUE);
    assertThatExceptionOfType(ArithmeticException.class).isThrownBy(() -> huge.multiply(huge));
  }
}
