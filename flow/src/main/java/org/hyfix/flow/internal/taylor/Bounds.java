package org.hyfix.flow.internal.taylor;

/**
 * Cheap upper bounds of non-negative quantities, for the kernels.
 *
 * <p>A kernel computes in plain floating point and then calls {@link #up} once. NaN passes through
 * every method, and each test that accepts a bound is written so that NaN fails it.
 */
public final class Bounds {
  /** Exceeds the sum of all underflows of a kernel, and its square is still a normal double. */
  public static final double TINY = 0x1p-500;

  private static final double INFLATION = 1 + 0x1p-32;
  private static final double[] SAG = {0, 0, 0.25, 0.39, 0.48, 0.54, 0.59, 0.62, 0.66};

  private Bounds() {}

  /**
   * Bounds the exact value of a computed sum of at most 2²⁰ products of two non-negative factors.
   * Rounding lowers such a sum by a factor of less than 1 + 2⁻³², and underflow by less than TINY.
   */
  public static double up(double computed) {
    return computed * INFLATION + TINY;
  }

  /** Bounds a·b. */
  public static double times(double a, double b) {
    return up(a * b);
  }

  /**
   * Bounds the rounding error of a sum of products in which each term passes through at most n
   * roundings, given a bound of the sum of the terms' absolute values. It is γ(n)·size with γ(n) =
   * nu/(1 − nu) ≤ 1.01·nu and u = 2⁻⁵³ (Higham, Accuracy and Stability, section 3.1).
   */
  public static double rounding(int n, double size) {
    return up(n * 0x1.03p-53 * size);
  }

  /** Bounds t − tᵏ on [0, 1] for k ≥ 1: how far the term of order k strays from its chord. */
  public static double sag(int k) {
    return k < SAG.length ? SAG[k] : 1;
  }

  /** Bounds the sum of absolute values. */
  public static double norm(double[] values) {
    double sum = sumOfSizes(values, 0, values.length);
    return sum == 0 ? 0 : up(sum);
  }

  /** Sums absolute values, not rounded up. Four partial sums hide the latency of an addition. */
  static double sumOfSizes(double[] values, int from, int to) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      first += Math.abs(values[i]);
      second += Math.abs(values[i + 1]);
      third += Math.abs(values[i + 2]);
      fourth += Math.abs(values[i + 3]);
    }
    for (; i < to; i++) {
      first += Math.abs(values[i]);
    }
    return first + second + third + fourth;
  }
}
