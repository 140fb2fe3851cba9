package org.hyfix.core.interval;

import static org.hyfix.core.internal.Rounding.addDown;
import static org.hyfix.core.internal.Rounding.addUp;
import static org.hyfix.core.internal.Rounding.divDown;
import static org.hyfix.core.internal.Rounding.divUp;
import static org.hyfix.core.internal.Rounding.mulDown;
import static org.hyfix.core.internal.Rounding.mulUp;
import static org.hyfix.core.internal.Rounding.sqrtDown;
import static org.hyfix.core.internal.Rounding.sqrtUp;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A non-empty closed interval of real numbers whose ends are doubles, possibly infinite.
 *
 * <p>Every operation returns an interval that contains the exact result for all points of its
 * operands. Where an operation is undefined at one of those points, as 1/x is at 0, the result is
 * {@link #BOTTOM}.
 */
public final class Interval implements Serializable {
  /** The whole real line: no information. */
  public static final Interval BOTTOM =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** The point 0. */
  public static final Interval ZERO = new Interval(0, 0);

  /** The point 1. */
  public static final Interval ONE = new Interval(1, 1);

  /** The two doubles around π. */
  public static final Interval PI = new Interval(Math.PI, Math.nextUp(Math.PI));

  private static final long serialVersionUID = 1;
  private static final int MANTISSA_BITS = 53;

  private final double lo;
  private final double hi;

  private Interval(double lo, double hi) {
    // Adding zero turns −0 into 0, so that equal sets are equal values.
    this.lo = lo + 0.0;
    this.hi = hi + 0.0;
  }

  /**
   * Returns [lo, hi]. If an end is NaN, or an infinity on the wrong side, the result is ⊥.
   *
   * @throws IllegalArgumentException if lo is above hi
   */
  public static Interval of(double lo, double hi) {
    if (!(lo < Double.POSITIVE_INFINITY && hi > Double.NEGATIVE_INFINITY)) {
      return BOTTOM;
    }
    if (lo > hi) {
      throw new IllegalArgumentException("empty interval: " + lo + " is above " + hi);
    }
    return new Interval(lo, hi);
  }

  /** Returns the interval of one double. For a decimal such as 0.1, use {@link #from}. */
  public static Interval of(double point) {
    return of(point, point);
  }

  /** Returns an interval that contains [centre − radius, centre + radius]. */
  public static Interval around(double centre, double radius) {
    return of(addDown(centre, -radius), addUp(centre, radius));
  }

  /** Returns the narrowest interval that contains a rational number. */
  public static Interval from(BigFraction value) {
    BigInteger numerator = value.getNumerator();
    BigInteger denominator = value.getDenominator();
    if (numerator.bitLength() <= MANTISSA_BITS && denominator.bitLength() <= MANTISSA_BITS) {
      return of(numerator.doubleValue()).divide(of(denominator.doubleValue()));
    }
    double nearest = Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, value.doubleValue()));
    double lo = nearest;
    while (Double.isFinite(lo) && BigFraction.from(lo).subtract(value).signum() > 0) {
      lo = Math.nextDown(lo);
    }
    double hi = nearest;
    while (Double.isFinite(hi) && BigFraction.from(hi).subtract(value).signum() < 0) {
      hi = Math.nextUp(hi);
    }
    return of(lo, hi);
  }

  /** Returns the lower end. */
  public double lo() {
    return lo;
  }

  /** Returns the upper end. */
  public double hi() {
    return hi;
  }

  /** Returns a finite point of this interval, near its middle if it is bounded. */
  public double mid() {
    return Math.max(lo, Math.min(hi, isBounded() ? lo / 2 + hi / 2 : 0));
  }

  /** Returns an upper bound of the distance from {@link #mid} to either end. */
  public double radius() {
    double mid = mid();
    return Math.max(addUp(hi, -mid), addUp(mid, -lo));
  }

  /** Returns an upper bound of hi − lo. */
  public double width() {
    return addUp(hi, -lo);
  }

  /** Returns the largest absolute value of a point. */
  public double magnitude() {
    return Math.max(Math.abs(lo), Math.abs(hi));
  }

  /** Tells whether both ends are finite. */
  public boolean isBounded() {
    return Double.isFinite(lo) && Double.isFinite(hi);
  }

  /** Tells whether a point lies in this interval. */
  public boolean contains(double point) {
    return lo <= point && point <= hi;
  }

  /** Tells whether another interval is a subset of this one. */
  public boolean contains(Interval other) {
    return lo <= other.lo && other.hi <= hi;
  }

  /** Tells whether the two intervals share a point. */
  public boolean intersects(Interval other) {
    return lo <= other.hi && other.lo <= hi;
  }

  /** Returns the common points, if there are any. */
  public Optional<Interval> intersect(Interval other) {
    return intersects(other)
        ? Optional.of(of(Math.max(lo, other.lo), Math.min(hi, other.hi)))
        : Optional.empty();
  }

  /** Returns the narrowest interval that contains both. */
  public Interval hull(Interval other) {
    return of(Math.min(lo, other.lo), Math.max(hi, other.hi));
  }

  /** Encloses −x. */
  public Interval negate() {
    return of(-hi, -lo);
  }

  /** Encloses x + y. */
  public Interval add(Interval other) {
    return of(addDown(lo, other.lo), addUp(hi, other.hi));
  }

  /** Encloses x − y. */
  public Interval subtract(Interval other) {
    return of(addDown(lo, -other.hi), addUp(hi, -other.lo));
  }

  /** Encloses x·y. */
  public Interval multiply(Interval other) {
    double lower = Math.min(mulDown(lo, other.lo), mulDown(lo, other.hi));
    double upper = Math.max(mulUp(lo, other.lo), mulUp(lo, other.hi));
    lower = Math.min(lower, Math.min(mulDown(hi, other.lo), mulDown(hi, other.hi)));
    upper = Math.max(upper, Math.max(mulUp(hi, other.lo), mulUp(hi, other.hi)));
    return of(lower, upper);
  }

  /** Encloses x/y. */
  public Interval divide(Interval other) {
    if (other.contains(0)) {
      return BOTTOM;
    }
    if (other.hi < 0) {
      return negate().divide(other.negate());
    }
    return of(divDown(lo, lo < 0 ? other.lo : other.hi), divUp(hi, hi < 0 ? other.hi : other.lo));
  }

  /** Encloses xⁿ, which is narrower than a repeated product where the interval contains 0. */
  public Interval pow(int exponent) {
    Interval power = naturalPower(Math.abs((long) exponent));
    return exponent < 0 ? ONE.divide(power) : power;
  }

  private Interval naturalPower(long exponent) {
    if (exponent % 2 == 1) {
      return of(pointPower(lo, exponent).lo, pointPower(hi, exponent).hi);
    }
    double least = contains(0) ? 0 : Math.min(Math.abs(lo), Math.abs(hi));
    return of(pointPower(least, exponent).lo, Math.abs(pointPower(magnitude(), exponent).hi));
  }

  private static Interval pointPower(double base, long exponent) {
    Interval power = ONE;
    Interval square = of(base);
    for (long rest = exponent; rest > 0; rest /= 2) {
      power = rest % 2 == 1 ? power.multiply(square) : power;
      square = rest > 1 ? square.multiply(square) : square;
    }
    return power;
  }

  /** Encloses √x. */
  public Interval sqrt() {
    return lo < 0 ? BOTTOM : of(sqrtDown(lo), sqrtUp(hi));
  }

  /** Encloses eˣ. */
  public Interval exp() {
    return Transcendental.exp(this);
  }

  /** Encloses the natural logarithm. */
  public Interval log() {
    return Transcendental.log(this);
  }

  /** Encloses sin x. */
  public Interval sin() {
    return Transcendental.wave(this, true);
  }

  /** Encloses cos x. */
  public Interval cos() {
    return Transcendental.wave(this, false);
  }

  /** Encloses tan x. */
  public Interval tan() {
    return Transcendental.tan(this);
  }

  /** Encloses the arc tangent. */
  public Interval atan() {
    return Transcendental.atan(this);
  }

  /** Encloses the hyperbolic tangent. */
  public Interval tanh() {
    return Transcendental.tanh(this);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Interval that && lo == that.lo && hi == that.hi;
  }

  @Override
  public int hashCode() {
    return 31 * Double.hashCode(lo) + Double.hashCode(hi);
  }

  @Override
  public String toString() {
    return "[" + lo + ", " + hi + "]";
  }
}
