package org.hyfix.flow.internal.taylor;

import static org.hyfix.flow.internal.taylor.Bounds.rounding;
import static org.hyfix.flow.internal.taylor.Bounds.up;

import java.util.Arrays;
import org.hyfix.core.interval.Interval;

/** Substitutes t = centre + radius·τ in time series, where τ is a new parameter or an error. */
final class TimeSlice {
  private final Monomials source;
  private final Monomials target;
  private final int degree;

  /** Entry (k, j) is the coefficient of τʲ in tᵏ. None is negative, and each row sums to ≤ 2. */
  private final double[][] weights;

  /** The index in the target of each monomial of the source; empty if they are the same. */
  private final int[] index;

  /** Prepares slices in which τ becomes an error. */
  TimeSlice(Monomials source, Interval time, int order) {
    this.source = source;
    target = source;
    degree = source.maxDegree;
    weights = weights(time, order);
    index = new int[0];
  }

  /** Prepares slices in which τ is a new last parameter. */
  TimeSlice(Monomials source, Interval time, int order, int maxDegree) {
    this.source = source;
    target = Monomials.of(source.parameters + 1);
    degree = Math.min(maxDegree, target.maxDegree);
    weights = weights(time, order);
    int[] same = new int[source.parameters];
    Arrays.setAll(same, v -> v);
    index = source.translate(target, same, Math.min(degree, source.maxDegree));
  }

  private static double[][] weights(Interval time, int order) {
    double[][] weights = new double[order + 1][order + 1];
    weights[0][0] = 1;
    double centre = time.mid();
    double radius = time.radius();
    for (int k = 1; k <= order; k++) {
      for (int j = 0; j <= k; j++) {
        weights[k][j] = centre * weights[k - 1][j] + (j > 0 ? radius * weights[k - 1][j - 1] : 0);
      }
    }
    return weights;
  }

  TaylorModel of(Series series) {
    Polynomial result = new Polynomial(target);
    Polynomial part = new Polynomial(source);
    double dropped = 0;
    int power = 0;
    for (int j = 0; j < weights.length; j++) {
      int room = j == 0 || target != source ? degree - j : -1;
      part.clear();
      for (int k = weights.length - 1; k >= j; k--) {
        if (weights[k][j] != 0) {
          dropped += part.add(weights[k][j], series.terms[k], Math.max(-1, room));
        }
      }
      if (part.degree >= 0) {
        place(part, j, power, result);
      }
      power = room > 0 && target != source ? target.times(power, source.parameters) : power;
    }
    result.seal();
    Work.charge((long) result.size() * weights.length + 1000);
    double size = up(2 * series.size);
    double rounded = rounding(3 * weights.length, size) + Bounds.TINY * size;
    return new TaylorModel(result, TaylorModel.NO_NOISE, up(dropped + rounded));
  }

  /** Writes part·τʲ into the result, where the power is the index of τʲ. */
  private void place(Polynomial part, int j, int power, Polynomial result) {
    if (target == source) {
      result.add(1, part);
      return;
    }
    result.reserve(part.degree + j);
    int[] shifted = target.products(power);
    for (int i = 0; i < part.size(); i++) {
      result.coefficients[shifted[index[i]]] = part.coefficients[i];
    }
  }
}
