package org.hyfix.flow.internal.taylor;

import static org.hyfix.flow.internal.taylor.Bounds.TINY;
import static org.hyfix.flow.internal.taylor.Bounds.rounding;
import static org.hyfix.flow.internal.taylor.Bounds.up;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The linearised flow of one step: a matrix polynomial M(t) with M(0) = I and M′ ≈ A·M, where A(t)
 * is the duration times the Jacobian along the solution from the centre of the set.
 */
final class Transition {
  private static final int MAX_ORDER = 40;

  /** The size of the last term of M. The errors grow by about this share in each step. */
  private static final double LAST_TERM = 1e-7;

  /** The series of each entry of the Jacobian, for variables and inputs, times the duration. */
  final double[][] entries;

  /** Bounds what each such series leaves out of the duration times the entry at the centre. */
  final double[] slack;

  final List<double[][]> terms = new ArrayList<>();

  private final VectorField field;
  private final int n;

  Transition(Jet jet, double duration) {
    field = jet.field;
    n = field.dimension();
    entries = new double[jet.entries.length][];
    slack = new double[entries.length];
    int longest = 1;
    for (int e = 0; e < entries.length; e++) {
      readEntry(e, jet.entries[e], duration);
      longest = Math.max(longest, entries[e].length);
    }
    terms.add(Matrices.identity(n));
    int small = 0;
    while (terms.size() <= MAX_ORDER && (small < 2 || terms.size() <= longest)) {
      small = addTerm() <= LAST_TERM ? small + 1 : 0;
    }
  }

  private void readEntry(int e, Series series, double duration) {
    double[] values = new double[series.terms.length];
    for (int k = 0; k < values.length; k++) {
      values[k] = duration * series.terms[k].constant();
    }
    double size = Bounds.norm(values);
    double negligible = 1e-9 * size + 1e-3 * duration * series.spread();
    int length = values.length;
    double dropped = 0;
    while (length > 1 && dropped + Math.abs(values[length - 1]) <= negligible) {
      dropped += Math.abs(values[--length]);
    }
    entries[e] = Arrays.copyOf(values, length);
    slack[e] = up(dropped + rounding(1, size));
  }

  /** Appends the next term, and returns its largest entry. */
  private double addTerm() {
    int order = terms.size();
    double[][] term = new double[n][n];
    for (int e = 0; e < entries.length; e++) {
      int column = field.entryColumns[e];
      for (int j = 0; column < n && j < Math.min(order, entries[e].length); j++) {
        double[] source = terms.get(order - 1 - j)[column];
        Matrices.addScaled(term[field.entryRows[e]], entries[e][j], source);
      }
    }
    double largest = 0;
    for (double[] row : term) {
      for (int j = 0; j < n; j++) {
        row[j] /= order;
        largest = Math.abs(row[j]) > largest ? Math.abs(row[j]) : largest;
      }
    }
    terms.add(term);
    return largest;
  }

  /** Bounds |Mₖ|·radii for each order k. */
  double[][] bounds(double[] radii) {
    double[][] bounds = new double[terms.size()][];
    for (int k = 0; k < bounds.length; k++) {
      bounds[k] = Matrices.bound(terms.get(k), radii);
    }
    return bounds;
  }

  /** Bounds |(A·M − M′)·y| for all t ∈ [0, 1] and |y| ≤ radii, given {@link #bounds} of those. */
  double[] defect(double[][] bounds) {
    int last = terms.size() - 1;
    double[][] tails = new double[last + 2][n];
    for (int k = last; k >= 0; k--) {
      for (int i = 0; i < n; i++) {
        tails[k][i] = up(tails[k + 1][i] + bounds[k][i]);
      }
    }
    double[] defect = new double[n];
    double[] size = new double[n];
    int[] count = new int[n];
    for (int e = 0; e < entries.length; e++) {
      int row = field.entryRows[e];
      int column = field.entryColumns[e];
      for (int j = 0; column < n && j < entries[e].length; j++) {
        // M′ cancels the terms of A·M below the order of M's last term, up to rounding.
        defect[row] += Math.abs(entries[e][j]) * tails[Math.max(0, last - j)][column];
        size[row] += Math.abs(entries[e][j]) * tails[0][column];
        count[row]++;
      }
    }
    double underflow = Bounds.times(TINY, Bounds.norm(bounds[0]));
    for (int i = 0; i < n; i++) {
      defect[i] = up(defect[i] + rounding(count[i] + 2, up(size[i])) + underflow);
    }
    return defect;
  }

  /** Evaluates M by Horner's rule, with at most two roundings for each term. */
  double[][] at(double time) {
    double[][] value = new double[n][n];
    for (int k = terms.size() - 1; k >= 0; k--) {
      double[][] term = terms.get(k);
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          value[i][j] = value[i][j] * time + term[i][j];
        }
      }
    }
    return value;
  }
}
