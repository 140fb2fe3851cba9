package org.hyfix.flow.internal.taylor;

import static org.hyfix.flow.internal.taylor.Bounds.times;
import static org.hyfix.flow.internal.taylor.Bounds.up;

import java.util.Arrays;
import org.hyfix.core.interval.Interval;

/**
 * Bounds polynomials over the parameters of a {@link Lift}. The extra parameters b do not fill
 * their box: they lie in the zonotope of the links, on which each linear form has a known range.
 */
final class LinkedRange {
  /** A linear form below this share of the polynomial is bounded term by term. */
  private static final double MINOR = 0.02;

  private final Monomials basis;
  private final TaylorModel[] links;

  /** For each monomial: its degree in b, its last factor from b, and its part without b. */
  private final int[] degree;

  private final int[] extra;
  private final int[] plain;

  /** Prepares for the first so many monomials, in which b follows the set's own parameters. */
  LinkedRange(Monomials basis, int size, int own, TaylorModel[] links) {
    this.basis = basis;
    this.links = links;
    degree = new int[size];
    extra = new int[size];
    plain = new int[size];
    for (int i = 1; i < size; i++) {
      int parent = basis.parent[i];
      int v = basis.last[i] - own;
      boolean isExtra = v >= 0 && v < links.length;
      degree[i] = degree[parent] + (isExtra ? 1 : 0);
      extra[i] = isExtra ? v : extra[parent];
      plain[i] = isExtra ? plain[parent] : basis.times(plain[parent], basis.last[i]);
    }
  }

  /** Tells whether b occurs in a monomial. */
  boolean hasExtra(int monomial) {
    return degree[monomial] > 0;
  }

  /** Encloses the values of a polynomial. */
  Interval of(double[] coefficients) {
    double[][] forms = new double[coefficients.length][];
    double[][] quadratic = new double[links.length][links.length];
    double rest = 0;
    for (int i = 0; i < coefficients.length; i++) {
      if (coefficients[i] == 0) {
        continue;
      }
      if (degree[i] == 1) {
        forms[plain[i]] = forms[plain[i]] == null ? new double[links.length] : forms[plain[i]];
        forms[plain[i]][extra[i]] = coefficients[i];
      } else if (degree[i] == 2 && plain[i] == 0) {
        quadratic[extra[basis.parent[i]]][extra[i]] = coefficients[i];
      } else {
        rest += Math.abs(coefficients[i]);
      }
    }
    double minor = MINOR * Bounds.norm(coefficients);
    for (double[] form : forms) {
      // Each form is multiplied by a monomial in the other parameters, which is at most 1.
      rest += form == null ? 0 : Bounds.norm(form) < minor ? Bounds.norm(form) : bound(form);
    }
    return quadratic(quadratic, minor, links.length).add(Interval.around(0, up(rest)));
  }

  /** Bounds |form·b|. */
  private double bound(double[] form) {
    Interval[] weights = new Interval[form.length];
    Arrays.setAll(weights, v -> Interval.of(form[v]));
    TaylorModel value = TaylorModel.combine(Interval.ZERO, weights, links);
    return Math.min(Bounds.norm(form), value.remainder());
  }

  /** Encloses Σ c[u][v]·b[u]·b[v] over u ≤ v, completing at most so many squares. */
  private Interval quadratic(double[][] c, double minor, int squares) {
    Interval sum = Interval.ZERO;
    for (int u = 0; u < c.length; u++) {
      for (int v = u; v < c.length; v++) {
        if (c[u][v] != 0) {
          boolean isPlain = u == v || Math.abs(c[u][v]) < minor;
          Interval product = isPlain ? Interval.of(u == v ? 0 : -1, 1) : product(u, v);
          sum = sum.add(product.multiply(Interval.of(c[u][v])));
        }
      }
    }
    return squares == 0 ? sum : sum.intersect(bySquares(c, minor, squares)).orElse(sum);
  }

  /** Encloses x·y = ((x + y)/2)² − ((x − y)/2)², which is exact on an ellipse. */
  private Interval product(int u, int v) {
    double[] form = new double[links.length];
    form[u] = 0.5;
    form[v] = 0.5;
    double sum = bound(form);
    form[v] = -0.5;
    double difference = bound(form);
    return Interval.of(-times(difference, difference), times(sum, sum));
  }

  /** Completes the largest square, so that the terms of a square such as (x − y)² can cancel. */
  private Interval bySquares(double[][] c, double minor, int squares) {
    int pivot = 0;
    for (int u = 1; u < c.length; u++) {
      pivot = Math.abs(c[u][u]) > Math.abs(c[pivot][pivot]) ? u : pivot;
    }
    double weight = c[pivot][pivot];
    if (!(Math.abs(weight) > minor)) {
      return Interval.BOTTOM;
    }
    double[] form = new double[c.length];
    for (int v = 0; v < form.length; v++) {
      form[v] = (c[pivot][v] + c[v][pivot]) / (2 * weight);
    }
    // Whatever the form is, the quadratic is weight·(form·b)² plus the rest below.
    double[][] rest = new double[c.length][c.length];
    double size = 0;
    for (int u = 0; u < c.length; u++) {
      for (int v = u; v < c.length; v++) {
        double part = (u == v ? 1 : 2) * weight * form[u] * form[v];
        rest[u][v] = c[u][v] - part;
        size += Math.abs(c[u][v]) + Math.abs(part);
      }
    }
    double radius = bound(form);
    Interval square = Interval.of(0, times(radius, radius)).multiply(Interval.of(weight));
    Interval rounded = Interval.around(0, Bounds.rounding(3, up(size)));
    return square.add(quadratic(rest, minor, squares - 1)).add(rounded);
  }
}
