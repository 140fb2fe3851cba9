package org.hyfix.flow.internal.taylor;

import static org.hyfix.flow.internal.taylor.Bounds.TINY;
import static org.hyfix.flow.internal.taylor.Bounds.up;
import static org.hyfix.flow.internal.taylor.Matrices.addScaled;

import java.util.Arrays;

/**
 * The product kernel: a sum of products of polynomials, such as one term of a product of series.
 *
 * <p>A row is one monomial of a factor times the other factor's terms of no lower degree, so rows
 * are long. The rows of one monomial go to the same places in all products of the sum. So they are
 * first added up in a contiguous loop, which compiles to vector instructions, and scattered once. A
 * row stops at the degree limit, or where what is left of it is below a cutoff.
 */
final class Convolution {
  /** Below this length, gathering a row costs more than it saves. */
  private static final int SHORT = 12;

  /** Each product is two entries: its rows from either factor, those of equal degrees once. */
  private final Polynomial[] lows;

  private final Polynomial[] highs;
  private final double[] weights;
  private final int[] gaps;
  private double[] gathered = {};
  private int count;
  private double cutoff;
  private double constant;
  private double dropped;
  private double size;
  private int products;

  /** Makes room for sums of so many products. */
  Convolution(int capacity) {
    lows = new Polynomial[2 * capacity];
    highs = new Polynomial[2 * capacity];
    weights = new double[2 * capacity];
    gaps = new int[2 * capacity];
  }

  void begin(double newCutoff) {
    cutoff = newCutoff;
    count = 0;
    products = 0;
    constant = 0;
    dropped = 0;
    size = 0;
  }

  /** Includes weight·a·b, for sealed polynomials and 0 < weight ≤ 2. */
  void include(double weight, Polynomial a, Polynomial b) {
    if (a.degree < 0 || b.degree < 0) {
      return;
    }
    double norm = weight * (a.norm() * b.norm());
    // An underflow of weight·coefficient is multiplied by the other factor.
    dropped += TINY * (a.norm() + b.norm());
    if (norm <= cutoff) {
      dropped += norm;
      return;
    }
    size += norm;
    products++;
    if (a.degree == 0 && b.degree == 0) {
      constant += weight * a.coefficients[0] * b.coefficients[0];
    } else {
      enter(weight, a, b, 0);
      enter(weight, b, a, 1);
    }
  }

  private void enter(double weight, Polynomial low, Polynomial high, int gap) {
    lows[count] = low;
    highs[count] = high;
    weights[count] = weight;
    gaps[count++] = gap;
  }

  /** Adds the sum to a zero polynomial, and bounds what is left out together with the rounding. */
  double sumInto(Polynomial target, int maxDegree) {
    if (constant != 0) {
      target.addConstant(constant);
    }
    for (int d = 0; retain(d, maxDegree); d++) {
      for (int i = target.basis.start[d]; i < target.basis.start[d + 1]; i++) {
        addRows(target, i, d, maxDegree - d);
      }
      dropped = up(dropped);
    }
    // A term is rounded thrice, and a coefficient gets at most overlap terms from each product.
    return up(dropped + Bounds.rounding(products * (target.overlap() + 1) + 3, up(size)));
  }

  /** Drops the entries that have nothing of note from a degree on, and tells if any are left. */
  private boolean retain(int degree, int maxDegree) {
    int kept = 0;
    for (int e = 0; e < count; e++) {
      double rest = weights[e] * (lows[e].tail(degree) * highs[e].tail(degree + gaps[e]));
      if (rest <= cutoff
          || 2 * degree + gaps[e] > maxDegree
          || degree > lows[e].degree
          || degree + gaps[e] > highs[e].degree) {
        dropped += rest;
      } else {
        lows[kept] = lows[e];
        highs[kept] = highs[e];
        weights[kept] = weights[e];
        gaps[kept++] = gaps[e];
      }
    }
    count = kept;
    return kept > 0;
  }

  private void addRows(Polynomial target, int monomial, int degree, int top) {
    int[] start = target.basis.start;
    int[] index = target.basis.products(monomial);
    int gatheredEnd = 0;
    double lost = 0;
    for (int e = 0; e < count; e++) {
      Polynomial high = highs[e];
      double factor = weights[e] * lows[e].coefficients[monomial];
      double magnitude = Math.abs(factor);
      int first = degree + gaps[e];
      int last = Math.min(high.degree, top);
      while (last >= first && magnitude * high.tails[last] <= cutoff) {
        last--;
      }
      lost += magnitude * high.tails[last + 1];
      if (last < first) {
        continue;
      }
      target.reserve(degree + last);
      int from = start[first];
      int to = start[last + 1];
      if (monomial == 0) {
        addScaled(target.coefficients, factor, high.coefficients, from, to);
      } else if (to - from < SHORT || count <= 2) {
        scatter(target.coefficients, index, factor, high.coefficients, from, to);
      } else {
        gathered = gathered.length < to ? Arrays.copyOf(gathered, to) : gathered;
        addScaled(gathered, factor, high.coefficients, from, to);
        gatheredEnd = Math.max(gatheredEnd, to);
      }
      target.work += to - from + 8;
    }
    dropped += lost;
    if (gatheredEnd > 0) {
      scatter(target.coefficients, index, 1, gathered, start[degree], gatheredEnd);
      Arrays.fill(gathered, start[degree], gatheredEnd, 0);
    }
  }

  private static void scatter(
      double[] target, int[] index, double factor, double[] source, int from, int to) {
    for (int j = from; j < to; j++) {
      target[index[j]] += factor * source[j];
    }
  }
}
