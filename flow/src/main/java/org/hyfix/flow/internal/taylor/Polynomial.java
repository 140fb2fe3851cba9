package org.hyfix.flow.internal.taylor;

import static org.hyfix.flow.internal.taylor.Bounds.up;

import java.io.Serializable;
import java.util.Arrays;

/**
 * A buffer for a dense polynomial on [−1, 1]ᵐ: the kernel under Taylor models and time series.
 *
 * <p>An operation returns a bound of the terms that it leaves out. Its caller bounds the rounding
 * from the norms, which are valid after {@link #seal}. The norm is the sum of the coefficients'
 * absolute values, so it bounds the values and is submultiplicative.
 */
final class Polynomial implements Serializable {
  private static final long serialVersionUID = 1;

  final Monomials basis;
  double[] coefficients = new double[1];

  /** The highest degree in use; −1 for the zero polynomial. */
  int degree = -1;

  /** The multiplications done since the last {@link #clear}, as a measure of cost. */
  long work;

  /** Entry d bounds the norm of the terms of degree d and above. */
  final double[] tails;

  Polynomial(Monomials basis) {
    this.basis = basis;
    this.tails = new double[basis.maxDegree + 3];
  }

  void clear() {
    degree = -1;
    work = 0;
  }

  int size() {
    return basis.size(degree);
  }

  double get(int monomial) {
    return monomial < size() ? coefficients[monomial] : 0;
  }

  double constant() {
    return degree < 0 ? 0 : coefficients[0];
  }

  double norm() {
    return tail(0);
  }

  /** Bounds the distance of any value from the constant term. */
  double spread() {
    return tail(1);
  }

  double tail(int fromDegree) {
    return fromDegree > degree ? 0 : tails[fromDegree];
  }

  /** Raises the degree in use, with zeros for the new terms. */
  void reserve(int newDegree) {
    if (newDegree > degree) {
      int size = basis.size(newDegree);
      if (coefficients.length < size) {
        coefficients = Arrays.copyOf(coefficients, size);
      }
      Arrays.fill(coefficients, size(), size, 0);
      degree = newDegree;
    }
  }

  void addConstant(double value) {
    reserve(0);
    coefficients[0] += value;
  }

  /** Computes the norms, and lowers the degree past terms that are zero. */
  void seal() {
    double[] values = coefficients;
    int[] start = basis.start;
    double sum = 0;
    for (int d = degree; d >= 0; d--) {
      sum += Bounds.sumOfSizes(values, start[d], start[d + 1]);
      tails[d] = up(sum);
      if (sum == 0) {
        degree = d - 1;
      }
    }
    tails[degree + 1] = 0;
  }

  /** Adds weight·other up to a degree, with two roundings for each term. */
  double add(double weight, Polynomial other, int maxDegree) {
    int top = Math.min(other.degree, maxDegree);
    reserve(top);
    int size = basis.size(top);
    Matrices.addScaled(coefficients, weight, other.coefficients, 0, size);
    work += size;
    return top == other.degree ? 0 : up(Math.abs(weight) * other.tail(top + 1));
  }

  /** Adds weight·other in full. */
  void add(double weight, Polynomial other) {
    add(weight, other, other.degree);
  }

  /** Bounds the number of pairs of monomials whose product is one given monomial of this. */
  int overlap() {
    return Math.min(size(), 1 << Math.max(0, degree));
  }

  /** Returns the least degree, 1 if it is in use, beyond which the norm is at most a cutoff. */
  int degreeAbove(double cutoff) {
    int kept = degree;
    while (kept > 1 && tails[kept] <= cutoff) {
      kept--;
    }
    return kept;
  }

  /** Removes the highest degrees of a sealed polynomial while their norm is at most a cutoff. */
  double trim(int maxDegree, double cutoff) {
    int kept = Math.min(degreeAbove(cutoff), maxDegree);
    double dropped = tail(kept + 1);
    if (kept < degree) {
      degree = kept;
      seal();
    }
    return dropped;
  }

  Polynomial copy() {
    Polynomial copy = new Polynomial(basis);
    copy.coefficients = Arrays.copyOf(coefficients, Math.max(1, size()));
    copy.degree = degree;
    System.arraycopy(tails, 0, copy.tails, 0, tails.length);
    return copy;
  }

  /**
   * Replaces a parameter a by centre + radius·a, where |centre| + radius ≤ 1. Each term passes
   * through at most 3·degree + 1 roundings, and the terms' absolute values sum to at most the norm.
   */
  void substitute(int parameter, double centre, double radius) {
    if (degree < 1) {
      return;
    }
    byte[] exponents = basis.exponents(parameter);
    int[] next = basis.products(1 + parameter);
    int[] chain = new int[degree + 1];
    for (int d = 0; d < degree; d++) {
      for (int i = basis.start[d]; i < basis.start[d + 1]; i++) {
        if (exponents[i] == 0) {
          chain[0] = i;
          for (int k = 1; k <= degree - d; k++) {
            chain[k] = next[chain[k - 1]];
          }
          shift(chain, degree - d, centre, radius);
        }
      }
    }
  }

  private void shift(int[] chain, int top, double centre, double radius) {
    double[] values = coefficients;
    double scale = 1;
    for (int j = 0; j <= top; j++) {
      for (int k = top - 1; k >= j && scale != 0; k--) {
        values[chain[k]] += centre * values[chain[k + 1]];
      }
      values[chain[j]] *= scale;
      scale *= radius;
    }
  }
}
