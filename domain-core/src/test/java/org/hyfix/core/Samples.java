package org.hyfix.core;

import java.math.BigDecimal;
import java.math.BigInteger;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Tuple;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.interval.Interval;

/** Generators and exact comparisons for the properties of this module. */
public final class Samples {
  private Samples() {}

  /** Finite doubles of every size, many of them near overflow, near underflow or short. */
  public static Arbitrary<Double> doubles() {
    Arbitrary<Integer> exponents =
        Arbitraries.oneOf(
            uniform(-1074, 1023),
            uniform(-1074, -1015),
            uniform(1015, 1023),
            uniform(-540, -440),
            uniform(500, 520),
            uniform(-4, 4));
    return Arbitraries.frequencyOf(
        Tuple.of(8, scaled(exponents)),
        Tuple.of(1, uniform(-16, 16).map(n -> n / 4.0)),
        Tuple.of(
            1,
            Arbitraries.of(
                Double.MAX_VALUE,
                -Double.MAX_VALUE,
                Double.MIN_VALUE,
                -Double.MIN_VALUE,
                Double.MIN_NORMAL,
                -0.0)));
  }

  /** Doubles of either sign, with a full mantissa and a binary exponent between two bounds. */
  public static Arbitrary<Double> doubles(int leastExponent, int greatestExponent) {
    return scaled(uniform(leastExponent, greatestExponent));
  }

  /** The hulls of two values. */
  public static Arbitrary<Interval> intervals(Arbitrary<Double> ends) {
    return Combinators.combine(ends, ends)
        .as((a, b) -> Interval.of(Math.min(a, b), Math.max(a, b)));
  }

  /** Fractions of up to 200 bits, with the sign in the numerator or in the denominator. */
  public static Arbitrary<BigFraction> fractions() {
    return Arbitraries.randomValue(
        random -> {
          BigInteger numerator = new BigInteger(random.nextInt(200), random);
          BigInteger denominator = new BigInteger(random.nextInt(200), random).add(BigInteger.ONE);
          return BigFraction.of(
              random.nextBoolean() ? numerator : numerator.negate(),
              random.nextBoolean() ? denominator : denominator.negate());
        });
  }

  /** Returns the sign of bound − exact, where the bound may be infinite. */
  public static int compare(double bound, BigFraction exact) {
    if (Double.isInfinite(bound)) {
      return bound > 0 ? 1 : -1;
    }
    BigDecimal scaled = new BigDecimal(bound).multiply(new BigDecimal(exact.getDenominator()));
    return scaled.compareTo(new BigDecimal(exact.getNumerator())) * exact.getDenominator().signum();
  }

  /** Tells, by exact arithmetic, whether a fraction lies in an interval. */
  public static boolean encloses(Interval interval, BigFraction exact) {
    return compare(interval.lo(), exact) <= 0 && compare(interval.hi(), exact) >= 0;
  }

  private static Arbitrary<Integer> uniform(int least, int greatest) {
    return Arbitraries.randomValue(random -> random.nextInt(least, greatest + 1));
  }

  private static Arbitrary<Double> scaled(Arbitrary<Integer> exponents) {
    Arbitrary<Double> mantissas =
        Arbitraries.randomValue(
            random -> random.nextDouble(1, 2) * (random.nextBoolean() ? 1 : -1));
    return Combinators.combine(mantissas, exponents).as(Math::scalb);
  }
}
