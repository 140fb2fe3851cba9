package org.hyfix.flow.internal.taylor;

/**
 * Encloses the integrals ∫y·v of a vector polynomial y against all measurable v with |v| ≤ 1.
 *
 * <p>In the Bernstein basis y = Σ bⱼ·βⱼ, each βⱼ is non-negative with integral 1/(order + 1). So
 * the integrals lie in the zonotope with the columns bⱼ/(order + 1). Its support function is exact
 * in each direction in which the bⱼ have one sign.
 */
public final class Bernstein {
  private Bernstein() {}

  /**
   * Returns, by rows, columns whose zonotope holds the integrals from 0 to any time up to a given
   * one, up to {@link #slop}.
   *
   * @param polynomials the terms of each polynomial y, all of one order
   */
  public static double[][] columns(int dimension, double[][][] polynomials, double time) {
    int length = polynomials.length == 0 ? 0 : polynomials[0].length;
    double[][] columns = new double[dimension][polynomials.length * length];
    for (int u = 0; u < polynomials.length; u++) {
      for (int j = 0; j < length; j++) {
        // The weight of term k is time^(k + 1)·C(j, k)/C(order, k)/(order + 1).
        double weight = time / length;
        for (int k = 0; k <= j; k++) {
          for (int i = 0; i < dimension; i++) {
            columns[i][u * length + j] += weight * polynomials[u][k][i];
          }
          weight *= k < j ? time * (j - k) / (length - 1 - k) : 0;
        }
      }
    }
    return columns;
  }

  /** Bounds the rounding of {@link #columns} in each coordinate, for any time in [0, 1]. */
  public static double[] slop(int dimension, double[][][] polynomials) {
    double[] slop = new double[dimension];
    for (double[][] terms : polynomials) {
      double[] sizes = Matrices.sumOfSizes(terms);
      for (int i = 0; i < dimension; i++) {
        double rounded = Bounds.rounding(4 * terms.length + 2, sizes[i]);
        slop[i] = Bounds.up(slop[i] + rounded + Bounds.TINY * sizes[i]);
      }
    }
    return slop;
  }
}
