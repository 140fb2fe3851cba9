package org.hyfix.flow.internal.taylor;

import java.io.Serializable;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * The monomials in a number of parameters, numbered by rising degree, with their product tables.
 *
 * <p>Index 0 is the constant and index 1 + v is parameter v. A polynomial of a lower degree uses a
 * prefix of the numbering. The highest degree falls as the number of parameters grows.
 */
final class Monomials implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MAX_DEGREE = 20;
  private static final double MAX_SIZE = 12_000;
  private static final double MAX_PAIRS = 1_400_000;
  private static final Map<Integer, Monomials> SHARED = new ConcurrentHashMap<>();

  final int parameters;
  final transient int maxDegree;

  /** The first index of each degree, and then the total count. */
  final transient int[] start;

  /** Monomial i is monomial parent[i] times parameter last[i], its highest parameter. */
  final transient int[] parent;

  final transient int[] last;

  private final transient int[] firstChild;
  private final transient AtomicReferenceArray<int[]> products;
  private final transient AtomicReferenceArray<byte[]> exponents;

  private Monomials(int parameters) {
    this.parameters = parameters;
    int degree = Math.min(1, parameters);
    while (degree > 0
        && degree < MAX_DEGREE
        && count(parameters, degree + 1) <= MAX_SIZE
        && count(2 * parameters, degree + 1) <= MAX_PAIRS) {
      degree++;
    }
    maxDegree = degree;
    start = new int[degree + 2];
    for (int d = 0; d <= degree; d++) {
      start[d + 1] = (int) count(parameters, d);
    }
    parent = new int[size(degree)];
    last = new int[size(degree)];
    firstChild = new int[start[degree]];
    enumerate();
    products = new AtomicReferenceArray<>(size(degree));
    exponents = new AtomicReferenceArray<>(parameters);
  }

  static Monomials of(int parameters) {
    return SHARED.computeIfAbsent(parameters, Monomials::new);
  }

  /** Returns the number of monomials up to a degree. */
  static double count(int parameters, int degree) {
    double count = 1;
    for (int d = 1; d <= degree; d++) {
      count = count * (parameters + d) / d;
    }
    return count;
  }

  private void enumerate() {
    int next = 1;
    for (int i = 0; i < firstChild.length; i++) {
      firstChild[i] = next;
      for (int v = last[i]; v < parameters; v++) {
        parent[next] = i;
        last[next++] = v;
      }
    }
  }

  /** Returns the number of monomials up to a degree, which may be −1. */
  int size(int degree) {
    return start[degree + 1];
  }

  int degree(int monomial) {
    int degree = 0;
    while (monomial >= size(degree)) {
      degree++;
    }
    return degree;
  }

  /** Returns the highest degree at which a product takes at most so many multiplications. */
  int degreeWithin(double pairs) {
    int degree = maxDegree;
    while (degree > 2 && count(2 * parameters, degree) > pairs) {
      degree--;
    }
    return degree;
  }

  /** Returns the index of a monomial, below the highest degree, times a parameter. */
  int times(int monomial, int parameter) {
    if (parameter >= last[monomial]) {
      return firstChild[monomial] + parameter - last[monomial];
    }
    return times(times(parent[monomial], parameter), last[monomial]);
  }

  /** Returns the index of a monomial times each monomial that keeps within the highest degree. */
  int[] products(int monomial) {
    int[] row = products.get(monomial);
    if (row == null) {
      row = new int[size(maxDegree - degree(monomial))];
      if (parent[monomial] == 0) {
        for (int j = 0; j < row.length; j++) {
          row[j] = monomial == 0 ? j : times(j, last[monomial]);
        }
      } else {
        int[] inner = products(parent[monomial]);
        int[] outer = products(1 + last[monomial]);
        for (int j = 0; j < row.length; j++) {
          row[j] = outer[inner[j]];
        }
      }
      products.set(monomial, row);
    }
    return row;
  }

  /** Returns the exponent of a parameter in each monomial. */
  byte[] exponents(int parameter) {
    byte[] row = exponents.get(parameter);
    if (row == null) {
      row = new byte[last.length];
      for (int i = 1; i < row.length; i++) {
        row[i] = (byte) (row[parent[i]] + (last[i] == parameter ? 1 : 0));
      }
      exponents.set(parameter, row);
    }
    return row;
  }

  /**
   * Returns for each monomial up to a degree its index in another numbering, or −1 if it has none.
   * Parameter v becomes renaming[v], and −1 stands for a parameter that the target lacks.
   */
  int[] translate(Monomials target, int[] renaming, int degree) {
    int[] index = new int[size(degree)];
    int limit = size(Math.min(degree, target.maxDegree));
    for (int i = 1; i < index.length; i++) {
      boolean lost = i >= limit || index[parent[i]] < 0 || renaming[last[i]] < 0;
      index[i] = lost ? -1 : target.times(index[parent[i]], renaming[last[i]]);
    }
    return index;
  }

  private Object readResolve() {
    return of(parameters);
  }
}
