package org.hyfix.core.real.internal;

import java.math.BigInteger;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.domain.DyadicInterval;
import org.hyfix.core.number.Dyadic;
import org.jspecify.annotations.Nullable;

/**
 * The reals within a radius of a centre, which is a multiple of 2^−bits.
 *
 * <p>The result of an operation contains its value at all points of the operands. It has the finer
 * of their two grids, and its radius stays 0 for as long as nothing is rounded.
 */
public final class Ball {
  /** Exactly 0, on the grid of the whole numbers. */
  public static final Ball ZERO = of(0, 0);

  /** Exactly 1, on the grid of the whole numbers. */
  public static final Ball ONE = of(1, 0);

  private final BigInteger units;
  private final int bits;
  private final Magnitude radius;

  // It is immutable and follows from the centre, so threads may race to fill it in.
  private @Nullable Magnitude size;

  private Ball(BigInteger units, int bits, Magnitude radius) {
    this.units = units;
    this.bits = bits;
    this.radius = radius;
  }

  /** Returns exactly units·2^−bits. */
  public static Ball of(long units, int bits) {
    return of(BigInteger.valueOf(units), bits);
  }

  static Ball of(BigInteger units, int bits) {
    return new Ball(units, bits, Magnitude.ZERO);
  }

  /** Returns exactly a dyadic number, on the coarsest grid that holds it. */
  public static Ball from(Dyadic value) {
    return of(value.mantissa(), 0).shift(value.exponent());
  }

  /** Encloses a fraction. */
  public static Ball from(BigFraction value, int bits) {
    return of(value.getNumerator(), 0).withBits(bits).divide(value.getDenominator());
  }

  /** Returns the fineness of the grid. */
  public int bits() {
    return bits;
  }

  BigInteger units() {
    return units;
  }

  /** Returns the radius. */
  public Magnitude radius() {
    return radius;
  }

  /** Returns the centre alone. */
  public Ball centre() {
    return radius.isZero() ? this : of(units, bits);
  }

  /** Bounds the absolute value of the centre from above. */
  public Magnitude size() {
    Magnitude known = size;
    if (known == null) {
      known = Magnitude.above(units, -bits);
      size = known;
    }
    return known;
  }

  /** Bounds the absolute value of every point from above. */
  public Magnitude most() {
    return size().add(radius);
  }

  /** Bounds the absolute value of every point from below. */
  public Magnitude least() {
    return Magnitude.below(units, -bits).subtractDown(radius);
  }

  /** Returns −1 or 1 if all points are shown to have that sign, and else 0. */
  public int sign() {
    return least().isZero() ? 0 : units.signum();
  }

  /** Tells whether 0 is the only point. */
  public boolean isZero() {
    return units.signum() == 0 && radius.isZero();
  }

  /** Adds to the radius. */
  public Ball widen(Magnitude error) {
    return error.isZero() ? this : new Ball(units, bits, radius.add(error));
  }

  /** Moves the centre to another grid. Only a coarser one makes the ball wider. */
  public Ball withBits(int target) {
    if (target >= bits) {
      return target == bits ? this : new Ball(units.shiftLeft(target - bits), target, radius);
    }
    boolean exact = units.signum() == 0 || units.getLowestSetBit() >= bits - target;
    return rounded(units.shiftRight(bits - target), target, radius, exact);
  }

  private static Ball rounded(BigInteger units, int bits, Magnitude radius, boolean exact) {
    return new Ball(units, bits, exact ? radius : radius.add(Magnitude.power(-bits)));
  }

  /** Returns this·2^shift, exactly. */
  public Ball shift(int shift) {
    return shift >= 0
        ? new Ball(units.shiftLeft(shift), bits, radius.shift(shift))
        : new Ball(units, bits - shift, radius.shift(shift));
  }

  /** Returns −this. */
  public Ball negate() {
    return new Ball(units.negate(), bits, radius);
  }

  /** Encloses the sum. */
  public Ball add(Ball other) {
    int finer = Math.max(bits, other.bits);
    BigInteger sum = withBits(finer).units.add(other.withBits(finer).units);
    return new Ball(sum, finer, radius.add(other.radius));
  }

  /** Encloses the difference. */
  public Ball subtract(Ball other) {
    return add(other.negate());
  }

  /** Encloses the product. */
  public Ball multiply(Ball other) {
    Ball exact = new Ball(units.multiply(other.units), bits + other.bits, spread(other));
    return exact.withBits(Math.max(bits, other.bits));
  }

  /** Encloses the product with a whole number. */
  public Ball multiply(BigInteger factor) {
    return factor.equals(BigInteger.ONE)
        ? this
        : new Ball(units.multiply(factor), bits, radius.multiply(Magnitude.above(factor, 0)));
  }

  /** Encloses the product with a whole number. */
  public Ball multiply(long factor) {
    return multiply(BigInteger.valueOf(factor));
  }

  /** Bounds the distance of a product of points from the product of the centres. */
  private Magnitude spread(Ball other) {
    return Magnitude.spread(size(), radius, other.size(), other.radius);
  }

  /** Encloses the quotient by a whole number other than 0. */
  public Ball divide(BigInteger divisor) {
    if (divisor.equals(BigInteger.ONE)) {
      return this;
    }
    BigInteger[] parts = units.divideAndRemainder(divisor);
    Magnitude scaled = radius.divide(Magnitude.below(divisor, 0));
    return rounded(parts[0], bits, scaled, parts[1].signum() == 0);
  }

  /** Encloses the quotient by a whole number other than 0. */
  public Ball divide(long divisor) {
    return divide(BigInteger.valueOf(divisor));
  }

  /**
   * Encloses the quotient.
   *
   * @throws Undefined if the divisor may be 0
   */
  public Ball divide(Ball other) {
    Magnitude least = other.least();
    if (least.isZero()) {
      throw new Undefined("division by a number that cannot be told from 0");
    }
    int finer = Math.max(bits, other.bits);
    BigInteger[] parts = units.shiftLeft(finer + other.bits - bits).divideAndRemainder(other.units);
    // x/y − a/b = ((x − a) − (a/b)·(y − b))/y, and |b| is at least the least |y|.
    Magnitude scaled = radius.add(size().divide(least).multiply(other.radius)).divide(least);
    return rounded(parts[0], finer, scaled, parts[1].signum() == 0);
  }

  /** Returns an interval around this ball whose ends are multiples of 2^−grid. */
  public DyadicInterval toInterval(int grid) {
    return DyadicInterval.of(lower().floor(grid), upper().ceil(grid));
  }

  /** Returns a number that no point is below. */
  public Dyadic lower() {
    return Dyadic.of(units, -bits).subtract(radius.ceil(bits));
  }

  /** Returns a number that no point is above. */
  public Dyadic upper() {
    return Dyadic.of(units, -bits).add(radius.ceil(bits));
  }

  @Override
  public String toString() {
    return toInterval(bits).toString();
  }
}
