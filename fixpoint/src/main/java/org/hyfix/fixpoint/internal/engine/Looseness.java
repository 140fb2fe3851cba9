package org.hyfix.fixpoint.internal.engine;

import org.hyfix.flow.internal.taylor.TaylorModel;
import org.hyfix.flow.internal.taylor.TaylorSet;

/** Follows the ratio of a set's remainder to its width, which says when to try harder. */
final class Looseness {
  /** A thin set that turns has no width in a coordinate for a moment, so widths fade slowly. */
  private static final double FADING = 0.7;

  private final double[] widths;

  Looseness(int dimension) {
    widths = new double[dimension];
  }

  /** Returns the ratio, on average over the coordinates that have a width, and remembers a set. */
  double record(TaylorSet set) {
    double ratio = of(set);
    for (int i = 0; i < widths.length; i++) {
      widths[i] = FADING * Math.max(widths[i], set.row(i).spread());
    }
    return ratio;
  }

  /** Returns the ratio for a set that is close to the last one recorded. */
  double of(TaylorSet set) {
    double largest = 0;
    for (int i = 0; i < widths.length; i++) {
      largest = Math.max(largest, Math.abs(set.row(i).centre()) + set.row(i).spread());
    }
    double sum = 0;
    int wide = 0;
    for (int i = 0; i < widths.length; i++) {
      TaylorModel row = set.row(i);
      double floor = 1e-7 * Math.abs(row.centre()) + 1e-9 * largest + 1e-100;
      double width = Math.max(widths[i], row.spread());
      sum += row.remainder() / (width + floor);
      wide += width > floor ? 1 : 0;
    }
    return sum / Math.max(1, wide);
  }

  /** Returns the ratio of the curvature to the size, weighted by the share of the remainder. */
  double bend(TaylorSet set) {
    double sum = 0;
    int wide = 0;
    for (int i = 0; i < widths.length; i++) {
      TaylorModel row = set.row(i);
      double size = Math.max(widths[i], row.spread()) + row.remainder();
      if (size > 1e-7 * Math.abs(row.centre()) + 1e-100) {
        sum += row.curvature() / size * Math.min(1, 4 * row.remainder() / size);
        wide++;
      }
    }
    return sum / Math.max(1, wide);
  }
}
