package org.hyfix.flow.internal.exact;

import java.util.Arrays;
import org.hyfix.core.real.internal.Ball;
import org.hyfix.core.real.internal.Magnitude;

/**
 * An analytic function on 0 ≤ s ≤ 1: balls around its first coefficients, and a bound on the rest.
 *
 * <p>The bound is on Σ |c(k)|·λᵏ over k ≥ N, with λ ≥ 1 + 1/N. The binomial theorem gives k ≤ N·λᵏ
 * and k·(k − 1) ≤ 2N²·λᵏ, so it also bounds the rest of the first two derivatives.
 */
final class PowerSeries {
  private final Ball[] coefficients;
  private final Magnitude tail;
  private final int order;

  /** The coefficients that are missing below the order N are exactly 0. */
  PowerSeries(Ball[] coefficients, Magnitude tail, int order) {
    this.coefficients = coefficients;
    this.tail = tail;
    this.order = order;
  }

  /** Returns this − constant. */
  PowerSeries subtract(Ball constant) {
    return startingAt(coefficients[0].subtract(constant));
  }

  /** Returns the same function, given a better enclosure of its value at 0. */
  PowerSeries startingAt(Ball value) {
    Ball[] changed = coefficients.clone();
    changed[0] = value;
    return new PowerSeries(changed, tail, order);
  }

  /** Divides by s for as long as the value at 0 is exactly 0. That keeps the sign for s &gt; 0. */
  PowerSeries deflate() {
    int zeros = 0;
    while (zeros < coefficients.length - 1 && coefficients[zeros].isZero()) {
      zeros++;
    }
    Ball[] rest = Arrays.copyOfRange(coefficients, zeros, coefficients.length);
    return new PowerSeries(rest, tail, order);
  }

  /** Encloses all values. */
  Ball range() {
    Magnitude variation = tail;
    for (int k = 1; k < coefficients.length; k++) {
      variation = variation.add(coefficients[k].most());
    }
    return coefficients[0].widen(variation);
  }

  /** Encloses the values at the points of a ball that lie in [0, 1]. */
  Ball at(Ball s, int bits) {
    Ball sum = Ball.of(0, bits);
    for (int k = coefficients.length - 1; k >= 0; k--) {
      sum = sum.multiply(s).add(coefficients[k].withBits(bits));
    }
    return sum.widen(tail);
  }

  /** Encloses the derivative at the points of a ball that lie in [0, 1]. */
  Ball slopeAt(Ball s, int bits) {
    Ball sum = Ball.of(0, bits);
    for (int k = coefficients.length - 1; k >= 1; k--) {
      sum = sum.multiply(s).add(coefficients[k].withBits(bits).multiply(k));
    }
    return sum.widen(tail.multiply(order));
  }

  /** Bounds the absolute value of the second derivative on [0, end]. */
  Magnitude curvature(Magnitude end) {
    Magnitude sum = Magnitude.ZERO;
    for (int k = coefficients.length - 1; k >= 2; k--) {
      sum = sum.multiply(end).add(coefficients[k].most().multiply(k * (k - 1.0)));
    }
    return sum.add(tail.multiply(2.0 * order * order));
  }
}
