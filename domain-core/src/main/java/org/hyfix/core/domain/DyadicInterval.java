package org.hyfix.core.domain;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.hyfix.core.interval.Interval;
import org.hyfix.core.number.Dyadic;
import org.jspecify.annotations.Nullable;

/** A non-empty closed interval whose ends are dyadic numbers of any precision, or infinite. */
public final class DyadicInterval implements Serializable {
  /** The whole real line: no information. */
  public static final DyadicInterval BOTTOM = new DyadicInterval(null, null);

  private static final long serialVersionUID = 1;
  private static final int LEAST_DIGITS = 5;
  private static final int WIDTH_DIGITS = 3;
  private static final int POINT_DIGITS = 17;

  private final @Nullable Dyadic lower;
  private final @Nullable Dyadic upper;

  private DyadicInterval(@Nullable Dyadic lower, @Nullable Dyadic upper) {
    this.lower = lower;
    this.upper = upper;
  }

  /**
   * Returns [lower, upper].
   *
   * @throws IllegalArgumentException if lower is above upper
   */
  public static DyadicInterval of(Dyadic lower, Dyadic upper) {
    if (lower.compareTo(upper) > 0) {
      throw new IllegalArgumentException("empty interval: " + lower + " is above " + upper);
    }
    return new DyadicInterval(lower, upper);
  }

  /** Returns [lower, ∞). */
  public static DyadicInterval atLeast(Dyadic lower) {
    return new DyadicInterval(Objects.requireNonNull(lower), null);
  }

  /** Returns (−∞, upper]. */
  public static DyadicInterval atMost(Dyadic upper) {
    return new DyadicInterval(null, Objects.requireNonNull(upper));
  }

  /** Returns exactly the same set as an interval of doubles. */
  public static DyadicInterval from(Interval interval) {
    return new DyadicInterval(end(interval.lo()), end(interval.hi()));
  }

  /** Returns the lower end, unless it is −∞. */
  public Optional<Dyadic> lower() {
    return Optional.ofNullable(lower);
  }

  /** Returns the upper end, unless it is ∞. */
  public Optional<Dyadic> upper() {
    return Optional.ofNullable(upper);
  }

  /** Returns the narrowest interval of doubles that contains this one. */
  public Interval toInterval() {
    return Interval.of(
        lower == null ? Double.NEGATIVE_INFINITY : lower.floorDouble(),
        upper == null ? Double.POSITIVE_INFINITY : upper.ceilDouble());
  }

  /**
   * Tells whether the exact value of a double lies in this interval.
   *
   * @throws IllegalArgumentException if it is infinite or NaN
   */
  public boolean contains(double point) {
    Dyadic exact = Dyadic.from(point);
    return ordered(lower, exact) && ordered(exact, upper);
  }

  /** Tells whether another interval is a subset of this one. */
  public boolean contains(DyadicInterval other) {
    return compareLower(other) <= 0
        && (upper == null || (other.upper != null && upper.compareTo(other.upper) >= 0));
  }

  /** Returns the narrowest interval around this one whose ends are multiples of 2^−bits. */
  public DyadicInterval roundOut(int bits) {
    return new DyadicInterval(
        lower == null ? null : lower.floor(bits), upper == null ? null : upper.ceil(bits));
  }

  /** Tells whether another interval is bounded and lies in the interior of this one. */
  boolean surrounds(DyadicInterval other) {
    return other.isBounded()
        && (lower == null || !ordered(other.lower, lower))
        && (upper == null || !ordered(upper, other.upper));
  }

  boolean isBounded() {
    return lower != null && upper != null;
  }

  boolean isPoint() {
    return lower != null && lower.equals(upper);
  }

  int compareLower(DyadicInterval other) {
    return lower == null || other.lower == null
        ? Boolean.compare(lower != null, other.lower != null)
        : lower.compareTo(other.lower);
  }

  DyadicInterval widen(Dyadic margin) {
    return new DyadicInterval(
        lower == null ? null : lower.subtract(margin), upper == null ? null : upper.add(margin));
  }

  /** Returns the closures of the parts below and above a subinterval. */
  List<DyadicInterval> minus(DyadicInterval part) {
    List<DyadicInterval> rest = new ArrayList<>(2);
    if (!Objects.equals(lower, part.lower)) {
      rest.add(new DyadicInterval(lower, part.lower));
    }
    if (!Objects.equals(upper, part.upper)) {
      rest.add(new DyadicInterval(part.upper, upper));
    }
    return rest;
  }

  /** Returns the narrowest interval that contains both. */
  public DyadicInterval hull(DyadicInterval other) {
    return new DyadicInterval(
        lower == null || other.lower == null ? null : min(lower, other.lower),
        upper == null || other.upper == null ? null : max(upper, other.upper));
  }

  /** Returns the common points, if there are any. */
  public Optional<DyadicInterval> intersect(DyadicInterval other) {
    Dyadic from = lower == null ? other.lower : max(lower, other.lower);
    Dyadic to = upper == null ? other.upper : min(upper, other.upper);
    return ordered(from, to) ? Optional.of(new DyadicInterval(from, to)) : Optional.empty();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DyadicInterval that
        && Objects.equals(lower, that.lower)
        && Objects.equals(upper, that.upper);
  }

  @Override
  public int hashCode() {
    return 31 * Objects.hashCode(lower) + Objects.hashCode(upper);
  }

  /** Writes the ends rounded outward, with enough digits to show the width. */
  @Override
  public String toString() {
    int digits = digits();
    return (lower == null ? "(-∞" : "[" + lower.floorDecimal(digits))
        + ", "
        + (upper == null ? "∞)" : upper.ceilDecimal(digits) + "]");
  }

  private int digits() {
    if (lower == null || upper == null || lower.equals(upper)) {
      return POINT_DIGITS;
    }
    int shared = decade(max(lower.negate(), upper)) - decade(upper.subtract(lower));
    return Math.max(LEAST_DIGITS, shared + WIDTH_DIGITS);
  }

  private static int decade(Dyadic value) {
    BigDecimal decimal = value.toBigDecimal();
    return decimal.precision() - decimal.scale();
  }

  private static @Nullable Dyadic end(double value) {
    return Double.isInfinite(value) ? null : Dyadic.from(value);
  }

  private static boolean ordered(@Nullable Dyadic from, @Nullable Dyadic to) {
    return from == null || to == null || from.compareTo(to) <= 0;
  }

  private static Dyadic min(Dyadic first, @Nullable Dyadic second) {
    return second == null || first.compareTo(second) <= 0 ? first : second;
  }

  private static Dyadic max(Dyadic first, @Nullable Dyadic second) {
    return second == null || first.compareTo(second) >= 0 ? first : second;
  }
}
