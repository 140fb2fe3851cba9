package org.hyfix.flow.internal.taylor;

import org.hyfix.core.interval.Interval;

/** Encloses the Taylor coefficients f⁽ᵏ⁾(x)/k! of a function for all x in an interval, lazily. */
final class Expansion {
  private final Smooth function;
  private final Interval x;
  private final Interval[] coefficients;
  private int known = 1;

  Expansion(Smooth function, Interval x, int maxOrder) {
    this.function = function;
    this.x = x;
    this.coefficients = new Interval[maxOrder + 1];
    coefficients[0] = function.value(x);
  }

  Interval coefficient(int order) {
    while (known <= order) {
      coefficients[known] = next(known);
      known++;
    }
    return coefficients[order];
  }

  private Interval next(int k) {
    Interval previous = coefficients[k - 1];
    Interval order = Interval.of(k);
    return switch (function) {
      case RECIPROCAL -> previous.divide(x).negate();
      case SQRT -> k == 1 ? Interval.of(0.5).divide(previous) : binomial(previous, 1.5, k);
      case LOG -> k == 1 ? Interval.ONE.divide(x) : binomial(previous, 1, k);
      case EXP -> previous.divide(order);
      case SIN, COS -> wave(k);
      case TAN -> square(k - 1).add(k == 1 ? Interval.ONE : Interval.ZERO).divide(order);
      case TANH -> (k == 1 ? Interval.ONE : Interval.ZERO).subtract(square(k - 1)).divide(order);
      case ATAN -> arcTangent(k);
    };
  }

  /** The recurrence of a function whose derivative is a power of x. */
  private Interval binomial(Interval previous, double shift, int k) {
    return previous.multiply(Interval.of(shift - k)).divide(x.multiply(Interval.of(k)));
  }

  private Interval wave(int k) {
    if (k == 1) {
      return function == Smooth.SIN ? x.cos() : x.sin().negate();
    }
    return coefficients[k - 2].divide(Interval.of(-k * (k - 1.0)));
  }

  /** Returns a coefficient of f². */
  private Interval square(int k) {
    Interval sum = Interval.ZERO;
    for (int j = 0; 2 * j < k; j++) {
      sum = sum.add(coefficients[j].multiply(coefficients[k - j]));
    }
    sum = sum.add(sum);
    return k % 2 == 0 ? sum.add(coefficients[k / 2].pow(2)) : sum;
  }

  /** With y = atan x, the coefficient is cosᵏ(y)·sin(k·(y + π/2))/k, and cos y = 1/√(1 + x²). */
  private Interval arcTangent(int k) {
    Interval order = Interval.of(k);
    Interval angle = coefficients[0].add(Interval.PI.divide(Interval.of(2))).multiply(order);
    return angle.sin().divide(Interval.ONE.add(x.pow(2)).sqrt().pow(k).multiply(order));
  }
}
