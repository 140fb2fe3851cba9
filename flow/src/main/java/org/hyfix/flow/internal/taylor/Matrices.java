package org.hyfix.flow.internal.taylor;

import static org.hyfix.flow.internal.taylor.Bounds.up;

import java.util.Arrays;

/** Dense kernels on matrices that are stored by rows. Their callers bound the rounding. */
public final class Matrices {
  private Matrices() {}

  /** Returns the identity matrix. */
  public static double[][] identity(int size) {
    double[][] identity = new double[size][size];
    for (int i = 0; i < size; i++) {
      identity[i][i] = 1;
    }
    return identity;
  }

  /** Adds weight·source to a row that is no shorter. */
  public static void addScaled(double[] target, double weight, double[] source) {
    addScaled(target, weight, source, 0, source.length);
  }

  /** The inner loop of the kernels, in a form that compiles to vector instructions. */
  static void addScaled(double[] target, double weight, double[] source, int from, int to) {
    for (int j = from; j < to; j++) {
      target[j] += weight * source[j];
    }
  }

  /** Returns factor·vector. */
  static double[] scaled(double factor, double[] vector) {
    double[] product = new double[vector.length];
    addScaled(product, factor, vector);
    return product;
  }

  /** Returns the inner product of two vectors. */
  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += a[j] * b[j];
    }
    return sum;
  }

  /** Returns a·b; each term is rounded at most once more than b has rows. */
  public static double[][] multiply(double[][] a, double[][] b) {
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
  public static double[] bound(double[][] a, double[] v) {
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

  /** Bounds the sum of the absolute values in each row. */
  public static double[] rowNorms(double[][] a) {
    double[] norms = new double[a.length];
    for (int i = 0; i < norms.length; i++) {
      norms[i] = Bounds.norm(a[i]);
    }
    return norms;
  }

  /** Bounds the sum of the absolute values in each column. */
  static double[] sumOfSizes(double[][] a) {
    double[] sum = new double[a[0].length];
    for (int j = 0; j < sum.length; j++) {
      for (double[] row : a) {
        sum[j] += Math.abs(row[j]);
      }
      sum[j] = up(sum[j]);
    }
    return sum;
  }

  /** Returns the columns of a, and then those of b. */
  public static double[][] beside(double[][] a, double[][] b) {
    double[][] joined = new double[a.length][];
    for (int i = 0; i < a.length; i++) {
      joined[i] = Arrays.copyOf(a[i], a[i].length + b[i].length);
      System.arraycopy(b[i], 0, joined[i], a[i].length, b[i].length);
    }
    return joined;
  }
}
