package org.hyfix.flow.internal.taylor;

import static org.hyfix.flow.internal.taylor.Bounds.times;

import org.hyfix.core.expr.internal.Tape;
import org.hyfix.core.interval.Interval;

/** The analytic functions of one variable on a tape, with their Taylor expansions. */
enum Smooth {
  RECIPROCAL,
  SQRT,
  EXP,
  LOG,
  SIN,
  COS,
  TAN,
  ATAN,
  TANH;

  private static final int MAX_ORDER = 24;

  static Smooth of(Tape.Node node) {
    return node.kind() == Tape.Kind.RECIPROCAL ? RECIPROCAL : valueOf(node.function().name());
  }

  Interval value(Interval x) {
    return switch (this) {
      case RECIPROCAL -> Interval.ONE.divide(x);
      case SQRT -> x.sqrt();
      case EXP -> x.exp();
      case LOG -> x.log();
      case SIN -> x.sin();
      case COS -> x.cos();
      case TAN -> x.tan();
      case ATAN -> x.atan();
      case TANH -> x.tanh();
    };
  }

  /** Bounds the derivative on an interval; infinite unless the function is analytic on it. */
  double lipschitz(Interval x) {
    Expansion expansion = new Expansion(this, x, 1);
    return expansion.coefficient(0).isBounded()
        ? expansion.coefficient(1).magnitude()
        : Double.POSITIVE_INFINITY;
  }

  /**
   * Encloses this function of a model by Taylor's theorem at its centre. The order is the first at
   * which the Lagrange remainder is below a share of the variation, or else the one that makes it
   * least. The plain range stands in where it is narrower than the remainder.
   */
  TaylorModel apply(TaylorModel x, int maxDegree, double tolerance) {
    Interval range = x.range();
    // An unbounded argument may be an undefined one, which a bounded function must not hide.
    TaylorModel plain =
        TaylorModel.constant(x.parameters(), range.isBounded() ? value(range) : Interval.BOTTOM);
    if (x.spread() == 0 && x.noise.length == 0) {
      return plain;
    }
    Expansion anywhere = new Expansion(this, range, MAX_ORDER + 1);
    double power = x.radius();
    double remainder = Double.POSITIVE_INFINITY;
    int order = 0;
    for (int k = 1; k <= MAX_ORDER && !(remainder <= tolerance * plain.error); k++) {
      power = times(power, x.radius());
      double candidate = times(anywhere.coefficient(k + 1).magnitude(), power);
      if (candidate < remainder) {
        remainder = candidate;
        order = k;
      }
    }
    if (!(remainder < plain.error && Double.isFinite(plain.error))) {
      return plain;
    }
    TaylorModel sum = horner(x, order, maxDegree, tolerance).widen(remainder);
    return sum.error < plain.error ? sum : plain;
  }

  private TaylorModel horner(TaylorModel x, int order, int maxDegree, double tolerance) {
    Expansion atCentre = new Expansion(this, Interval.of(x.centre()), order);
    Polynomial varying = x.polynomial.copy();
    varying.addConstant(-x.centre());
    varying.seal();
    TaylorModel offset = new TaylorModel(varying, x.noise, x.error);
    TaylorModel sum = TaylorModel.constant(x.parameters(), atCentre.coefficient(order));
    for (int k = order - 1; k >= 0; k--) {
      sum = sum.multiply(offset, maxDegree, tolerance).scale(1, atCentre.coefficient(k));
    }
    return sum;
  }
}
