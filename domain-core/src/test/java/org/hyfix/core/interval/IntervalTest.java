package org.hyfix.core.interval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.hyfix.core.Samples.compare;
import static org.hyfix.core.Samples.encloses;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.DoubleStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.Samples;

class IntervalTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** Bounded intervals, and now and then a half-line. */
  @Provide
  Arbitrary<Interval> intervals() {
    return Samples.intervals(Samples.doubles())
        .map(
            x ->
                switch (Math.floorMod(x.hashCode(), 11)) {
                  case 0 -> Interval.of(x.lo(), INFINITY);
                  case 1 -> Interval.of(-INFINITY, x.hi());
                  default -> x;
                });
  }

  @Provide
  Arbitrary<BigFraction> fractions() {
    return Samples.fractions();
  }

  @Property(seed = "1", tries = 300)
  void arithmeticEnclosesTheExactResults(
      @ForAll("intervals") Interval x, @ForAll("intervals") Interval y) {
    for (BigFraction a : points(x)) {
      for (BigFraction b : points(y)) {
        assertThat(encloses(x.add(y), a.add(b))).as("sum").isTrue();
        assertThat(encloses(x.subtract(y), a.subtract(b))).as("difference").isTrue();
        assertThat(encloses(x.multiply(y), a.multiply(b))).as("product").isTrue();
        assertThat(b.signum() == 0 || encloses(x.divide(y), a.divide(b))).as("quotient").isTrue();
      }
    }
  }

  @Property(seed = "1", tries = 500)
  void powersEncloseTheExactResults(
      @ForAll("intervals") Interval x, @ForAll @IntRange(min = -5, max = 6) int exponent) {
    Interval power = x.pow(exponent);
    if (exponent < 0 && x.contains(0)) {
      assertThat(power).isEqualTo(Interval.BOTTOM);
    } else {
      assertThat(points(x)).allMatch(a -> encloses(power, a.pow(exponent)));
    }
  }

  @Property(seed = "1")
  void fractionsGetTheNarrowestEnclosure(
      @ForAll("fractions") BigFraction fraction,
      @ForAll @IntRange(min = -1250, max = 1250) int scale) {
    for (BigFraction value : List.of(fraction, fraction.multiply(BigFraction.of(2).pow(scale)))) {
      Interval enclosure = Interval.from(value);
      assertThat(encloses(enclosure, value)).isTrue();
      assertThat(enclosure.hi()).isLessThanOrEqualTo(Math.nextUp(enclosure.lo()) + 0.0);
    }
  }

  @Property(seed = "1")
  void midpointAndRadiusCoverTheInterval(@ForAll("intervals") Interval x) {
    assertThat(x.contains(x.mid())).isTrue();
    assertThat(Interval.around(x.mid(), x.radius()).contains(x)).isTrue();
    if (x.isBounded()) {
      BigFraction width = BigFraction.from(x.hi()).subtract(BigFraction.from(x.lo()));
      assertThat(compare(x.width(), width)).isNotNegative();
    }
  }

  @Example
  void piLiesInItsEnclosure() {
    BigFraction pi =
        BigFraction.of(new BigInteger("314159265358979323846"), BigInteger.TEN.pow(20));
    assertThat(encloses(Interval.PI, pi)).isTrue();
  }

  @Example
  void undefinedResultsAreBottom() {
    assertThat(Interval.of(Double.NaN)).isEqualTo(Interval.BOTTOM);
    assertThat(Interval.ONE.divide(Interval.of(0, 1))).isEqualTo(Interval.BOTTOM);
    assertThat(Interval.of(-1, 4).sqrt()).isEqualTo(Interval.BOTTOM);
    assertThat(Interval.of(0, 4).log()).isEqualTo(Interval.BOTTOM);
    assertThatIllegalArgumentException().isThrownBy(() -> Interval.of(2, 1));
  }

  @Example
  void exactResultsStayExact() {
    assertThat(Interval.of(-2, 3).pow(2)).isEqualTo(Interval.of(0, 9));
    assertThat(Interval.of(-2, 3).multiply(Interval.of(-1, 4))).isEqualTo(Interval.of(-8, 12));
    assertThat(Interval.of(1, 3).divide(Interval.of(-4, -2))).isEqualTo(Interval.of(-1.5, -0.25));
    assertThat(Interval.of(0, 9).sqrt()).isEqualTo(Interval.of(0, 3));
    assertThat(Interval.of(0, 1).intersect(Interval.of(1, 2))).contains(Interval.ONE);
    assertThat(Interval.of(0, 1).intersect(Interval.of(2, 3))).isEmpty();
  }

  private static List<BigFraction> points(Interval x) {
    return DoubleStream.of(
            Math.max(x.lo(), -Double.MAX_VALUE), Math.min(x.hi(), Double.MAX_VALUE), x.mid(), 0)
        .filter(x::contains)
        .mapToObj(BigFraction::from)
        .toList();
  }
}
