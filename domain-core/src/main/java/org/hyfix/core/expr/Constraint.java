package org.hyfix.core.expr;

import java.io.Serializable;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.interval.Interval;
import org.jspecify.annotations.Nullable;

/**
 * The closed set lower ≤ expr ≤ upper. A null bound is absent, and equal bounds make an equation.
 */
public record Constraint(Expr expr, @Nullable BigFraction lower, @Nullable BigFraction upper)
    implements Serializable {

  /** Returns left ≤ right. */
  public static Constraint atMost(Expr left, Expr right) {
    return right instanceof Expr.Constant c
        ? new Constraint(left, null, c.value())
        : new Constraint(right.subtract(left), BigFraction.ZERO, null);
  }

  /** Returns left ≥ right. */
  public static Constraint atLeast(Expr left, Expr right) {
    return right instanceof Expr.Constant c
        ? new Constraint(left, c.value(), null)
        : new Constraint(left.subtract(right), BigFraction.ZERO, null);
  }

  /** Returns left = right. */
  public static Constraint equal(Expr left, Expr right) {
    return right instanceof Expr.Constant c
        ? new Constraint(left, c.value(), c.value())
        : new Constraint(left.subtract(right), BigFraction.ZERO, BigFraction.ZERO);
  }

  /** Tells whether only one value is allowed. */
  public boolean isEquation() {
    return lower != null && lower.equals(upper);
  }

  /** Tells whether the lower bound is above the upper one, so that nothing is allowed. */
  public boolean isContradiction() {
    return lower != null && upper != null && lower.subtract(upper).signum() > 0;
  }

  /** Tells whether a value of the expression is within the bounds. */
  public boolean allows(BigFraction value) {
    return (lower == null || value.subtract(lower).signum() >= 0)
        && (upper == null || value.subtract(upper).signum() <= 0);
  }

  /** Returns an interval that contains every allowed value. */
  public Interval allowed() {
    double lo = lower == null ? Double.NEGATIVE_INFINITY : Interval.from(lower).lo();
    double hi = upper == null ? Double.POSITIVE_INFINITY : Interval.from(upper).hi();
    return Interval.of(lo, Math.max(lo, hi));
  }

  @Override
  public String toString() {
    if (lower == null) {
      return upper == null ? "true" : expr + " <= " + Printer.print(upper);
    }
    if (upper == null || isEquation()) {
      return expr + (upper == null ? " >= " : " = ") + Printer.print(lower);
    }
    return Printer.print(lower) + " <= " + expr + " <= " + Printer.print(upper);
  }
}
