package org.hyfix.core.internal;

/**
 * Directed rounding of the basic operations on doubles.
 *
 * <p>An error-free transformation finds the sign of the rounding error, so an exact result stays
 * exact. Where underflow would spoil the transformation, the result moves one step outward instead.
 * An indeterminate form such as ∞ − ∞ rounds to the infinity in the direction asked for.
 */
public final class Rounding {
  /** From this magnitude on, the residual of a product, quotient or root cannot underflow. */
  private static final double SAFE = 0x1p-900;

  private Rounding() {}

  /** Returns an upper bound of a + b. */
  public static double addUp(double a, double b) {
    double sum = a + b;
    if (!Double.isFinite(sum)) {
      return overflowUp(sum, a, b);
    }
    // Dekker's two-sum: with the larger operand first, both subtractions are exact.
    double error = Math.abs(a) >= Math.abs(b) ? b - (sum - a) : a - (sum - b);
    return error > 0 ? Math.nextUp(sum) : sum;
  }

  /** Returns a lower bound of a + b. */
  public static double addDown(double a, double b) {
    return -addUp(-a, -b);
  }

  /** Returns an upper bound of a·b, where 0·∞ is 0 as it is for the ends of intervals. */
  public static double mulUp(double a, double b) {
    if (a == 0 || b == 0) {
      return 0;
    }
    double product = a * b;
    if (!Double.isFinite(product)) {
      return overflowUp(product, a, b);
    }
    if (Math.abs(product) < SAFE) {
      return underflowUp(product, a, b);
    }
    return Math.fma(a, b, -product) > 0 ? Math.nextUp(product) : product;
  }

  /** Returns a lower bound of a·b, where 0·∞ is 0. */
  public static double mulDown(double a, double b) {
    return -mulUp(-a, b);
  }

  /** Returns an upper bound of a/b, for b ≠ 0. */
  public static double divUp(double a, double b) {
    double quotient = a / b;
    if (!Double.isFinite(quotient)) {
      return overflowUp(quotient, a, b);
    }
    if (a == 0 || Double.isInfinite(b)) {
      return 0;
    }
    if (Math.abs(quotient) < SAFE || Math.abs(a) < SAFE) {
      return underflowUp(quotient, a, b);
    }
    double residual = Math.fma(-quotient, b, a);
    return (b > 0 ? residual > 0 : residual < 0) ? Math.nextUp(quotient) : quotient;
  }

  /** Returns a lower bound of a/b, for b ≠ 0. */
  public static double divDown(double a, double b) {
    return -divUp(-a, b);
  }

  /** Returns an upper bound of √a, for a ≥ 0. */
  public static double sqrtUp(double a) {
    double root = Math.sqrt(a);
    return a != 0 && (a < SAFE || Math.fma(root, root, -a) < 0) ? Math.nextUp(root) : root;
  }

  /** Returns a lower bound of √a, for a ≥ 0. */
  public static double sqrtDown(double a) {
    double root = Math.sqrt(a);
    return a != 0 && (a < SAFE || Math.fma(root, root, -a) > 0) ? Math.nextDown(root) : root;
  }

  private static double overflowUp(double result, double a, double b) {
    if (result == Double.NEGATIVE_INFINITY) {
      return Double.isFinite(a) && Double.isFinite(b) ? -Double.MAX_VALUE : result;
    }
    return Double.POSITIVE_INFINITY;
  }

  private static double underflowUp(double result, double a, double b) {
    boolean negative = (a < 0) != (b < 0);
    return negative ? Math.min(0, Math.nextUp(result)) : Math.nextUp(result);
  }
}
