package org.hyfix.flow.internal.taylor;

import java.io.Serializable;

/**
 * How hard the integrator tries. It chooses step, order and degree from these two numbers.
 *
 * @param tolerance the share of a set's width that one truncation may cost
 * @param pairs the most multiplications for a product of polynomials, which limits their degree
 */
public record Accuracy(double tolerance, double pairs) implements Serializable {
  /** Enough for a set that is a rough enclosure already. */
  public static final Accuracy ROUGH = new Accuracy(1e-5, 3_000);

  /** The first try under inputs, whose effect outweighs small truncations. */
  public static final Accuracy DRIVEN = new Accuracy(1e-6, 20_000);

  /** Returns the first try for a set with so many parameters: finer where that costs little. */
  public static Accuracy first(int parameters) {
    return new Accuracy(Math.pow(10, -Math.max(7, 11 - parameters)), 40_000);
  }

  /** Returns the next, more costly, accuracy. */
  public Accuracy finer() {
    return new Accuracy(tolerance / 30, pairs * 36);
  }
}
