package org.hyfix.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hyfix.core.Samples.compare;

import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.Samples;

class RoundingTest {
  @Provide
  Arbitrary<Double> doubles() {
    return Samples.doubles();
  }

  @Property(seed = "1")
  void sumsAreBracketed(@ForAll("doubles") double a, @ForAll("doubles") double b) {
    BigFraction exact = BigFraction.from(a).add(BigFraction.from(b));
    assertBracket(Rounding.addDown(a, b), exact, Rounding.addUp(a, b));
  }

  @Property(seed = "1")
  void productsAreBracketed(@ForAll("doubles") double a, @ForAll("doubles") double b) {
    BigFraction exact = BigFraction.from(a).multiply(BigFraction.from(b));
    assertBracket(Rounding.mulDown(a, b), exact, Rounding.mulUp(a, b));
  }

  @Property(seed = "1")
  void quotientsAreBracketed(@ForAll("doubles") double a, @ForAll("doubles") double b) {
    Assume.that(b != 0);
    BigFraction exact = BigFraction.from(a).divide(BigFraction.from(b));
    assertBracket(Rounding.divDown(a, b), exact, Rounding.divUp(a, b));
  }

  @Property(seed = "1")
  void rootsAreBracketed(@ForAll("doubles") double signed) {
    double a = Math.abs(signed);
    assertThat(compare(a, BigFraction.from(Rounding.sqrtDown(a)).pow(2))).isNotNegative();
    assertThat(compare(a, BigFraction.from(Rounding.sqrtUp(a)).pow(2))).isNotPositive();
    assertThat(Rounding.sqrtUp(a) - Rounding.sqrtDown(a))
        .isBetween(0.0, 2 * Math.ulp(Math.sqrt(a)));
  }

  @Example
  void exactResultsStayExact() {
    assertThat(Rounding.addUp(0.5, 0.25)).isEqualTo(Rounding.addDown(0.5, 0.25));
    assertThat(Rounding.mulUp(1.5, -3)).isEqualTo(Rounding.mulDown(1.5, -3));
    assertThat(Rounding.divUp(-3, 8)).isEqualTo(Rounding.divDown(-3, 8));
    assertThat(Rounding.sqrtUp(2.25)).isEqualTo(Rounding.sqrtDown(2.25));
  }

  @Example
  void indeterminateFormsRoundToInfinity() {
    double infinity = Double.POSITIVE_INFINITY;
    assertThat(Rounding.addUp(infinity, -infinity)).isEqualTo(infinity);
    assertThat(Rounding.addDown(infinity, -infinity)).isEqualTo(-infinity);
    assertThat(Rounding.divDown(infinity, infinity)).isEqualTo(-infinity);
  }

  private static void assertBracket(double down, BigFraction exact, double up) {
    assertThat(compare(down, exact)).isNotPositive();
    assertThat(compare(up, exact)).isNotNegative();
    assertThat(up).isLessThanOrEqualTo(Math.nextUp(Math.nextUp(down)));
  }
}
