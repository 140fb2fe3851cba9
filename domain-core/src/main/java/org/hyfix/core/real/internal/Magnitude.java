package org.hyfix.core.real.internal;

import java.math.BigInteger;
import org.hyfix.core.number.Dyadic;

/**
 * A non-negative number with the mantissa of a double and an exponent that does not overflow. It
 * serves as a bound, so every operation rounds up unless its name says otherwise.
 *
 * <p>Repeated squaring would exhaust any exponent. So a result that is too small is rounded up, and
 * one that is too large becomes a number that stands for ∞ and stays so. Lower bounds come from
 * whole numbers that fit into memory, and are far from both ends.
 */
public final class Magnitude {
  /** The number 0. */
  public static final Magnitude ZERO = new Magnitude(0, Long.MIN_VALUE / 4);

  /** The number 1. */
  public static final Magnitude ONE = new Magnitude(1, 0);

  private static final int FRACTION_BITS = 52;

  private static final Magnitude LEAST = power(-(1L << 40));
  private static final long LARGEST_EXPONENT = 1L << 56;

  /** Its root and its product with the least number are still too large. */
  private static final Magnitude INFINITE = power(4 * LARGEST_EXPONENT);

  /** In [1, 2), or 0. */
  private final double mantissa;

  private final long exponent;

  private Magnitude(double mantissa, long exponent) {
    this.mantissa = mantissa;
    this.exponent = exponent;
  }

  /** Returns a normal, non-negative double, or 0. */
  public static Magnitude of(double value) {
    return scaled(value, 0);
  }

  /** Returns 2^exponent. */
  public static Magnitude power(long exponent) {
    return new Magnitude(1, exponent);
  }

  /** Bounds |value|·2^exponent from above. */
  static Magnitude above(BigInteger value, long exponent) {
    return leading(value, exponent, 1);
  }

  /** Bounds |value|·2^exponent from below. */
  static Magnitude below(BigInteger value, long exponent) {
    return leading(value, exponent, -1);
  }

  private static Magnitude leading(BigInteger value, long exponent, int direction) {
    int dropped = Math.max(0, value.bitLength() - FRACTION_BITS);
    long top = Math.abs(value.shiftRight(dropped).longValue());
    return scaled((double) (dropped == 0 ? top : top + direction), exponent + dropped);
  }

  private static Magnitude scaled(double value, long exponent) {
    if (value == 0) {
      return ZERO;
    }
    int shift = Math.getExponent(value);
    if (exponent + shift < LEAST.exponent || exponent + shift > LARGEST_EXPONENT) {
      return exponent < 0 ? LEAST : INFINITE;
    }
    return new Magnitude(value * twoTo(-shift), exponent + shift);
  }

  private static double twoTo(long exponent) {
    return Double.longBitsToDouble((exponent + Double.MAX_EXPONENT) << FRACTION_BITS);
  }

  /** Bounds a·s + r·b + r·s, which bounds |xy − ab| for |x − a| ≤ r and |y − b| ≤ s. */
  static Magnitude spread(Magnitude a, Magnitude r, Magnitude b, Magnitude s) {
    long common = Math.max(Math.max(a.exponent, r.exponent) + s.exponent, r.exponent + b.exponent);
    double sum =
        a.mantissa * s.alignedUp(common - a.exponent)
            + r.mantissa * (b.alignedUp(common - r.exponent) + s.alignedUp(common - r.exponent));
    // No term passes through more than four roundings, each of at most 2^−53 of it.
    return scaled(sum * (1 + 0x1p-50), common);
  }

  /** Bounds Σ a[i]·b[total − i] for i from first to last. */
  static Magnitude convolve(Magnitude[] a, Magnitude[] b, int first, int last, int total) {
    long common = Long.MIN_VALUE / 2;
    for (int i = first; i <= last; i++) {
      common = Math.max(common, a[i].exponent + b[total - i].exponent);
    }
    double sum = 0;
    for (int i = first; i <= last; i++) {
      sum += a[i].mantissa * b[total - i].alignedUp(common - a[i].exponent);
    }
    // No term passes through more than n + 1 roundings, each of at most 2^−53 of it.
    return scaled(sum * (1 + (last - first + 3.0) * 0x1p-52), common);
  }

  /** Tells whether this is 0. */
  public boolean isZero() {
    return mantissa == 0;
  }

  /** Tells whether this is greater than another. */
  public boolean exceeds(Magnitude other) {
    return exponent == other.exponent ? mantissa > other.mantissa : exponent > other.exponent;
  }

  /** Returns the greater of the two. */
  public Magnitude max(Magnitude other) {
    return exceeds(other) ? this : other;
  }

  /** Bounds the sum. */
  public Magnitude add(Magnitude other) {
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    long common = Math.max(exponent, other.exponent);
    return scaled(Math.nextUp(alignedUp(common) + other.alignedUp(common)), common);
  }

  /** Bounds max(0, this − other) from below. */
  public Magnitude subtractDown(Magnitude other) {
    if (!exceeds(other)) {
      return ZERO;
    }
    return other.isZero()
        ? this
        : scaled(Math.nextDown(mantissa - other.alignedUp(exponent)), exponent);
  }

  /** Returns at least this/2^common, for an exponent that is at least that of this. */
  private double alignedUp(long common) {
    return mantissa * twoTo(Math.max(exponent - common, -2L * FRACTION_BITS));
  }

  /** Bounds the product. */
  public Magnitude multiply(Magnitude other) {
    if (isZero() || other.isZero()) {
      return ZERO;
    }
    return scaled(Math.nextUp(mantissa * other.mantissa), exponent + other.exponent);
  }

  /** Bounds the product with a non-negative double. */
  public Magnitude multiply(double factor) {
    return multiply(of(factor));
  }

  /** Bounds the quotient by a positive number. */
  public Magnitude divide(Magnitude other) {
    return isZero()
        ? ZERO
        : scaled(Math.nextUp(mantissa / other.mantissa), exponent - other.exponent);
  }

  /** Returns this·2^shift. */
  public Magnitude shift(long shift) {
    return isZero() ? ZERO : new Magnitude(mantissa, exponent + shift);
  }

  /** Bounds the square root. */
  public Magnitude sqrt() {
    double even = (exponent & 1) == 0 ? mantissa : 2 * mantissa;
    return isZero() ? ZERO : scaled(Math.nextUp(Math.sqrt(even)), exponent >> 1);
  }

  /** Estimates the binary logarithm, which is −∞ for 0. It bounds nothing. */
  public double log2() {
    return (double) exponent + StrictMath.log(mantissa) / StrictMath.log(2);
  }

  /** Returns the least multiple of 2^−bits that is at least this. */
  public Dyadic ceil(int bits) {
    if (exponent < -bits) {
      return isZero() ? Dyadic.ZERO : Dyadic.of(1, -bits);
    }
    long whole = (long) (mantissa * twoTo(FRACTION_BITS));
    return Dyadic.of(whole, Math.toIntExact(exponent - FRACTION_BITS)).ceil(bits);
  }
}
