package org.hyfix.flow.internal.taylor;

import static org.hyfix.flow.internal.taylor.Bounds.up;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hyfix.core.internal.Rounding;
import org.hyfix.core.interval.Interval;

/** Changes of the parameters of a set: narrowing, halving, adding and removing them. */
final class Parameters {
  /** On this grid, the centre and the radius of a part of [−1, 1] are exact. */
  private static final double GRID = 0x1p50;

  /** A domain is narrowed only when at most this much of its width of 2 is left. */
  private static final double WORTH_NARROWING = 1.7;

  private static final int ROUNDS = 12;

  /** A parameter has died out when it moves no coordinate by more than this share of its size. */
  private static final double DEAD = 1e-13;

  private Parameters() {}

  static Optional<TaylorSet> contract(TaylorSet set) {
    TaylorSet current = set;
    for (int round = 0; round < ROUNDS && current.constraints.length > 0; round++) {
      List<TaylorModel> active = new ArrayList<>();
      for (TaylorModel constraint : current.constraints) {
        if (Minimum.quickly(constraint) > 0) {
          return Optional.empty();
        }
        if (constraint.range().hi() > 0) {
          active.add(constraint);
        }
      }
      if (active.size() < current.constraints.length) {
        current = current.withConstraints(active);
      }
      TaylorSet before = current;
      for (int v = 0; v < set.parameters(); v++) {
        current = narrow(current, v);
      }
      if (current == before) {
        break;
      }
    }
    return Optional.of(current);
  }

  /** A constraint with slope s and least value l rises above 0 once |s|·(1 ± a) exceeds −l. */
  private static TaylorSet narrow(TaylorSet set, int parameter) {
    double lo = -1;
    double hi = 1;
    for (TaylorModel constraint : set.constraints) {
      double slope = constraint.slope(parameter);
      double slack = Math.max(0, -constraint.range().lo());
      if (slack < 2 * Math.abs(slope)) {
        double reach = Math.ceil(Rounding.divUp(slack, Math.abs(slope)) * GRID) / GRID;
        hi = slope > 0 ? Math.min(hi, reach - 1) : hi;
        lo = slope < 0 ? Math.max(lo, 1 - reach) : lo;
      }
    }
    // Crossed ends mean an empty set, for which any part of the domain is a sound answer.
    return hi - lo < WORTH_NARROWING ? restrict(set, parameter, lo, Math.max(lo, hi)) : set;
  }

  static TaylorSet restrict(TaylorSet set, int parameter, double lo, double hi) {
    return set.map(model -> model.substitute(parameter, (lo + hi) / 2, (hi - lo) / 2));
  }

  static List<TaylorSet> halves(TaylorSet set, int parameter) {
    return List.of(restrict(set, parameter, -1, 0), restrict(set, parameter, 0, 1));
  }

  /** Returns the parameter with the most nonlinear terms, or with the most terms if none has. */
  static int mostCurved(TaylorSet set) {
    double[] score = new double[set.parameters()];
    for (TaylorModel[] models : List.of(set.rows, set.constraints)) {
      for (TaylorModel model : models) {
        double scale = model.radius() + DEAD * Math.abs(model.centre()) + Bounds.TINY;
        double[] curved = model.influence(2);
        for (int v = 0; v < score.length; v++) {
          score[v] += (curved[v] + 1e-6 * Math.abs(model.slope(v))) / scale;
        }
      }
    }
    int best = 0;
    for (int v = 1; v < score.length; v++) {
      best = score[v] > score[best] ? v : best;
    }
    return best;
  }

  /** Adds so many last parameters, on which nothing depends. */
  static TaylorSet extend(TaylorSet set, int count) {
    int[] same = new int[set.parameters()];
    Arrays.setAll(same, v -> v);
    return rename(set, same, same.length + count);
  }

  /** Returns a set with one more parameter, of which only the constraints are of use. */
  static TaylorSet extendConstraints(TaylorSet set, int degree) {
    TaylorModel zero = TaylorModel.constant(set.parameters(), Interval.ZERO);
    return set.constraints.length == 0 ? set : extend(set.withRows(zero).truncate(degree), 1);
  }

  /** Keeps the first so many parameters in any case, and then those that move the set most. */
  static TaylorSet prune(TaylorSet set, int first, int maxParameters) {
    double[] weight = new double[set.parameters()];
    Arrays.fill(weight, 0, first, Double.POSITIVE_INFINITY);
    for (TaylorModel row : set.rows) {
      double[] influence = row.influence(1);
      double floor = DEAD * (Math.abs(row.centre()) + row.radius()) + Math.sqrt(Bounds.TINY);
      for (int v = first; v < weight.length; v++) {
        weight[v] += influence[v] <= floor ? 0 : influence[v] / row.radius();
      }
    }
    int[] renaming = new int[weight.length];
    int kept = 0;
    for (int v = 0; v < weight.length; v++) {
      int heavier = 0;
      for (int w = 0; w < weight.length; w++) {
        heavier += weight[w] > weight[v] || (weight[w] == weight[v] && w < v) ? 1 : 0;
      }
      renaming[v] = weight[v] != 0 && heavier < maxParameters ? kept++ : -1;
    }
    return kept == weight.length ? set : rename(set, renaming, kept);
  }

  /** Renames parameters. One that is renamed to −1 becomes a new noise symbol. */
  static TaylorSet rename(TaylorSet set, int[] renaming, int count) {
    Monomials source = Monomials.of(renaming.length);
    Monomials target = Monomials.of(count);
    int[] index = source.translate(target, renaming, source.maxDegree);
    int symbols = set.symbols();
    int removed = Math.max(0, renaming.length - count);
    return set.map(model -> rename(model, target, index, symbols, removed));
  }

  private static TaylorModel rename(
      TaylorModel model, Monomials target, int[] index, int symbols, int removed) {
    Polynomial source = model.polynomial;
    Polynomial renamed = new Polynomial(target);
    renamed.reserve(Math.min(source.degree, target.maxDegree));
    double[] noise = Arrays.copyOf(model.noise, symbols + removed);
    int symbol = symbols;
    double dropped = 0;
    for (int i = 0; i < source.size(); i++) {
      if (index[i] >= 0) {
        renamed.coefficients[index[i]] = source.coefficients[i];
      } else if (i <= model.parameters()) {
        noise[symbol++] = source.coefficients[i];
      } else {
        dropped += Math.abs(source.coefficients[i]);
      }
    }
    renamed.seal();
    return new TaylorModel(renamed, noise, dropped == 0 ? model.error : up(model.error + dropped));
  }
}
