package org.hyfix.flow.internal.taylor;

import java.io.Serializable;

/**
 * How hard the integrator tries. It chooses step, order and degree from these two numbers.
 *
 * @param tolerance the share of a set's width that one truncation may cost
 * @param pairs the most multiplications for a product of polynomials, which limits their degree
 */
public record Accuracy(double tolerance, double pairs) implements Serializable {
  /** The first try. */
  public static final Accuracy QUICK = new Accuracy(1e-6, 20_000);

  /** Returns the next, more costly, accuracy. */
  public Accuracy finer() {
    return new Accuracy(tolerance / 30, pairs * 16);
  }
}
