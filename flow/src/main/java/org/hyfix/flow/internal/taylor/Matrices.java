package org.hyfix.flow.internal.taylor;

import static org.hyfix.flow.internal.taylor.Bounds.up;

/** Dense kernels on matrices that are stored by rows. Their callers bound the rounding. */
final class Matrices {
  private Matrices() {}

  static double[][] identity(int size) {
    double[][] identity = new double[size][size];
    for (int i = 0; i < size; i++) {
      identity[i][i] = 1;
    }
    return identity;
  }

  /** Adds weight·source to a row that is no shorter. */
  static void addScaled(double[] target, double weight, double[] source) {
    for (int j = 0; j < source.length; j++) {
      target[j] += weight * source[j];
    }
  }

  /** Returns a·b; each term is rounded at most once more than b has rows. */
  static double[][] multiply(double[][] a, double[][] b) {
    double[][] product = new double[a.length][b[0].length];
    for (int i = 0; i < a.length; i++) {
      for (int k = 0; k < b.length; k++) {
        if (a[i][k] != 0) {
          addScaled(product[i], a[i][k], b[k]);
        }
      }
    }
    return product;
  }

  /** Bounds |a|·v for a non-negative vector v. */
  static double[] bound(double[][] a, double[] v) {
    double[] product = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      double[] row = a[i];
      double sum = 0;
      for (int j = 0; j < v.length; j++) {
        sum += Math.abs(row[j]) * v[j];
      }
      product[i] = up(sum);
    }
    return product;
  }
}
