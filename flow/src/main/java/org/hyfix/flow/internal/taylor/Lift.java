package org.hyfix.flow.internal.taylor;

import java.util.Arrays;
import org.hyfix.core.interval.Interval;

/**
 * A set in which extra parameters b stand for the noise of some coordinates, so that a step treats
 * that noise as accurately as it treats the set's own parameters a.
 *
 * <p>Each state is P(a, b) + G·e ± error, at some b ∈ [−1, 1]ᵏ and e for which b = L·e ± error too.
 * This link makes the extra parameters free of charge: after the step, the terms that are linear in
 * b go back to the noise symbols exactly, and only the {@link HigherTerms} cost anything.
 */
final class Lift {
  private static final Polynomial ZERO = TaylorModel.constant(0, Interval.ZERO).polynomial;

  /** The states, over a and then b, without constraints. */
  final TaylorSet set;

  /** The set over a alone. */
  final TaylorSet plain;

  /** For each extra parameter, L·e ± error. */
  private final TaylorModel[] links;

  /** Lifts the noise of some coordinates of a set whose constraints have none. */
  Lift(TaylorSet plain, int[] coordinates) {
    this.plain = plain;
    TaylorSet named = TaylorSet.of(plain.rows).correlate();
    TaylorModel[] rows = Parameters.extend(named, coordinates.length).rows;
    // The step numbers its new symbols from the longest row on, so no row may be shorter.
    double[] none = new double[named.symbols()];
    links = new TaylorModel[coordinates.length];
    for (int v = 0; v < links.length; v++) {
      TaylorModel row = rows[coordinates[v]];
      double radius = row.remainder();
      Interval[] inverse = {radius == 0 ? Interval.ZERO : Interval.ONE.divide(Interval.of(radius))};
      links[v] = TaylorModel.combine(Interval.ZERO, inverse, noiseOf(row));
      Polynomial polynomial = row.polynomial.copy();
      polynomial.reserve(1);
      polynomial.coefficients[1 + plain.parameters() + v] = radius;
      polynomial.seal();
      rows[coordinates[v]] = new TaylorModel(polynomial, none, 0);
    }
    set = TaylorSet.of(rows);
  }

  private static TaylorModel noiseOf(TaylorModel model) {
    return new TaylorModel(ZERO, model.noise, model.error);
  }

  /**
   * Returns the coordinates of states that have flowed from {@link #set}, without the extra
   * parameters. The states may have one more parameter, which stays the last.
   */
  TaylorModel[] lower(TaylorSet states) {
    int own = plain.parameters();
    TaylorModel[] linear = new TaylorModel[states.dimension()];
    Arrays.setAll(linear, i -> linearPart(states.rows[i]));
    TaylorSet rest = HigherTerms.remove(states, own, links, linear);
    int[] renaming = new int[states.parameters()];
    Arrays.setAll(renaming, v -> v < own ? v : v - links.length);
    Arrays.fill(renaming, own, own + links.length, -1);
    int count = renaming.length - links.length;
    return Parameters.rename(rest, renaming, count).plus(TaylorSet.of(linear)).rows;
  }

  /** Returns the noise of a model, together with its terms that are linear in b. */
  private TaylorModel linearPart(TaylorModel model) {
    Interval[] weights = new Interval[links.length + 1];
    for (int v = 0; v < links.length; v++) {
      weights[v] = Interval.of(model.slope(plain.parameters() + v));
    }
    weights[links.length] = Interval.ONE;
    TaylorModel[] terms = Arrays.copyOf(links, links.length + 1);
    terms[links.length] = noiseOf(model);
    return TaylorModel.combine(Interval.ZERO, weights, terms);
  }
}
