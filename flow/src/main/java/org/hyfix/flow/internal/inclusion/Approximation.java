package org.hyfix.flow.internal.inclusion;

import org.hyfix.core.interval.Interval;

/**
 * The families of functions w that stand in for an input v with |v| ≤ 1 on a step of length h.
 *
 * <p>The moments of v are μ₀ = ∫v/h and μ₁ = 4·∫(t − h/2)·v/h². They lie in the region μ₀ = c₀, μ₁
 * = (1 − c₀²)·c₁ with c ∈ [−1, 1]². A family with two parameters has w = μ₀ + gain·μ₁·q(t) for an
 * odd shape q, and its gain gives w the same two moments.
 */
public enum Approximation {
  /** The input's centre. */
  ZERO(0, 0),
  /** The input's mean. */
  CONSTANT(1, 1),
  /** The shape is (t − h/2)/h. */
  AFFINE(2, 1.6667),
  /** The shape is sin(γ·(t − h/2)/h). */
  SINUSOIDAL(2, 1.3645),
  /** The shape is −1 on the first half of the step, and 1 on the second. */
  PIECEWISE(2, 1.25);

  /** The frequency γ at which the sinusoid overshoots least. */
  static final double GAMMA = 4.1632;

  /** The number of parameters for one input, which is also the number of moments that match. */
  final int parameters;

  /** Bounds |w|. If gain·|q| ≤ p, then c₀ + p·(1 − c₀²) ≤ p + 1/(4p). */
  final double overshoot;

  Approximation(int parameters, double overshoot) {
    this.parameters = parameters;
    this.overshoot = overshoot;
  }

  /** Encloses the inverse of the shape's moment μ₁. */
  Interval gain() {
    if (this != SINUSOIDAL) {
      return Interval.of(this == AFFINE ? 3 : 1);
    }
    Interval half = Interval.of(GAMMA / 2);
    return Interval.of(GAMMA / 4).divide(half.sin().divide(half).subtract(half.cos()));
  }
}
