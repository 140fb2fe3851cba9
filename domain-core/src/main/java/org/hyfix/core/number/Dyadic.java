package org.hyfix.core.number;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A dyadic rational m·2^e, with whole numbers m and e: 3/8 is one, and 1/10 is not.
 *
 * <p>Sums, differences and products are exact. The mantissa m is odd, or m and e are both 0, so
 * equal numbers are equal values. An exponent that leaves the range of {@code int} raises an {@link
 * ArithmeticException}.
 */
public final class Dyadic implements Comparable<Dyadic>, Serializable {
  /** The number 0. */
  public static final Dyadic ZERO = new Dyadic(BigInteger.ZERO, 0);

  /** The number 1. */
  public static final Dyadic ONE = new Dyadic(BigInteger.ONE, 0);

  private static final long serialVersionUID = 1;
  private static final int DOUBLE_BITS = 53;
  private static final int LEAST_DOUBLE_EXPONENT = Double.MIN_EXPONENT - (DOUBLE_BITS - 1);

  private final BigInteger mantissa;
  private final int exponent;

  private Dyadic(BigInteger mantissa, int exponent) {
    this.mantissa = mantissa;
    this.exponent = exponent;
  }

  /** Returns mantissa·2^exponent. */
  public static Dyadic of(BigInteger mantissa, int exponent) {
    if (mantissa.signum() == 0) {
      return ZERO;
    }
    int zeros = mantissa.getLowestSetBit();
    return new Dyadic(mantissa.shiftRight(zeros), Math.addExact(exponent, zeros));
  }

  /** Returns mantissa·2^exponent. */
  public static Dyadic of(long mantissa, int exponent) {
    return of(BigInteger.valueOf(mantissa), exponent);
  }

  /** Returns a whole number. */
  public static Dyadic of(long value) {
    return of(value, 0);
  }

  /**
   * Returns the exact value of a double.
   *
   * @throws IllegalArgumentException if it is infinite or NaN
   */
  public static Dyadic from(double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("not a finite number: " + value);
    }
    int exponent = Math.getExponent(value) - (DOUBLE_BITS - 1);
    return of((long) Math.scalb(value, -exponent), exponent);
  }

  /**
   * Returns the exact value of a fraction.
   *
   * @throws IllegalArgumentException if its denominator is not a power of two
   */
  public static Dyadic from(BigFraction value) {
    BigInteger denominator = value.getDenominator().abs();
    if (denominator.bitCount() != 1) {
      throw new IllegalArgumentException("not a dyadic number: " + value);
    }
    return floor(value, denominator.getLowestSetBit());
  }

  /** Returns the greatest multiple of 2^−bits that is at most a fraction. */
  public static Dyadic floor(BigFraction value, int bits) {
    BigInteger numerator = value.getNumerator().abs().shiftLeft(Math.max(bits, 0));
    BigInteger denominator = value.getDenominator().abs().shiftLeft(Math.max(-bits, 0));
    BigInteger signed = value.signum() < 0 ? numerator.negate() : numerator;
    return of(signed.subtract(signed.mod(denominator)).divide(denominator), -bits);
  }

  /** Returns the greatest multiple of 2^−bits that is at most this. */
  public Dyadic floor(int bits) {
    long dropped = -(long) bits - exponent;
    if (dropped <= 0) {
      return this;
    }
    return of(mantissa.shiftRight((int) Math.min(dropped, mantissa.bitLength())), -bits);
  }

  /** Returns the least multiple of 2^−bits that is at least a fraction. */
  public static Dyadic ceil(BigFraction value, int bits) {
    return floor(value.negate(), bits).negate();
  }

  /** Returns the least multiple of 2^−bits that is at least this. */
  public Dyadic ceil(int bits) {
    return negate().floor(bits).negate();
  }

  /** Returns m, which is odd or 0. */
  public BigInteger mantissa() {
    return mantissa;
  }

  /** Returns e. */
  public int exponent() {
    return exponent;
  }

  /** Returns −1, 0 or 1 as this is negative, zero or positive. */
  public int signum() {
    return mantissa.signum();
  }

  /** Returns −this. */
  public Dyadic negate() {
    return new Dyadic(mantissa.negate(), exponent);
  }

  /** Returns this + other. */
  public Dyadic add(Dyadic other) {
    if (signum() == 0 || other.signum() == 0) {
      return signum() == 0 ? other : this;
    }
    int common = Math.min(exponent, other.exponent);
    return of(mantissaAt(common).add(other.mantissaAt(common)), common);
  }

  /** Returns this − other. */
  public Dyadic subtract(Dyadic other) {
    return add(other.negate());
  }

  /** Returns this · other. */
  public Dyadic multiply(Dyadic other) {
    return of(mantissa.multiply(other.mantissa), Math.addExact(exponent, other.exponent));
  }

  /** Returns the same number as a fraction. */
  public BigFraction toBigFraction() {
    int scale = Math.min(exponent, 0);
    return BigFraction.of(mantissaAt(scale), BigInteger.ONE.shiftLeft(-scale));
  }

  /** Returns the same number as a decimal, which is always exact. */
  public BigDecimal toBigDecimal() {
    if (exponent >= 0) {
      return new BigDecimal(mantissaAt(0));
    }
    return new BigDecimal(mantissa.multiply(BigInteger.valueOf(5).pow(-exponent)), -exponent);
  }

  /** Returns the greatest double that is at most this, which may be −∞. */
  public double floorDouble() {
    if (mantissa.bitLength() < DOUBLE_BITS && exponent > -900 && exponent < 900) {
      return Math.scalb((double) mantissa.longValue(), exponent);
    }
    if (order() > Double.MAX_EXPONENT + 1) {
      return signum() > 0 ? Double.MAX_VALUE : Double.NEGATIVE_INFINITY;
    }
    Dyadic rounded = floor((int) -Math.max(order() - DOUBLE_BITS, LEAST_DOUBLE_EXPONENT));
    // At most 53 bits are left, none below the least subnormal, so only −2^1024 is inexact: −∞.
    return Math.scalb(rounded.mantissa.doubleValue(), rounded.exponent);
  }

  /** Returns the least double that is at least this, which may be ∞. */
  public double ceilDouble() {
    return 0 - negate().floorDouble();
  }

  /** Writes the greatest decimal of so many significant digits that is at most this. */
  public String floorDecimal(int digits) {
    return text(toBigDecimal().round(new MathContext(digits, RoundingMode.FLOOR)));
  }

  /** Writes the least decimal of so many significant digits that is at least this. */
  public String ceilDecimal(int digits) {
    return text(toBigDecimal().round(new MathContext(digits, RoundingMode.CEILING)));
  }

  @Override
  public int compareTo(Dyadic other) {
    if (signum() != other.signum()) {
      return Integer.compare(signum(), other.signum());
    }
    if (exponent == other.exponent) {
      return mantissa.compareTo(other.mantissa);
    }
    int byOrder = Long.compare(order(), other.order());
    return byOrder != 0 ? signum() * byOrder : subtract(other).signum();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Dyadic that
        && exponent == that.exponent
        && mantissa.equals(that.mantissa);
  }

  @Override
  public int hashCode() {
    return Long.hashCode((mantissa.hashCode() * 1021L + exponent) * 0x9E3779B97F4A7C15L);
  }

  /** Writes the exact decimal. */
  @Override
  public String toString() {
    return text(toBigDecimal());
  }

  /** Returns the n with 2^(n−1) ≤ |this| &lt; 2^n, or 0 for zero. */
  private long order() {
    return (long) mantissa.abs().bitLength() + exponent;
  }

  private BigInteger mantissaAt(int lowerExponent) {
    return mantissa.shiftLeft(Math.subtractExact(exponent, lowerExponent));
  }

  /** Keeps the exponent notation for very large and very small numbers. */
  private static String text(BigDecimal value) {
    BigDecimal shortest = value.stripTrailingZeros();
    boolean moderate = shortest.scale() < 0 && shortest.precision() - shortest.scale() <= 16;
    return moderate ? shortest.toPlainString() : shortest.toString();
  }
}
