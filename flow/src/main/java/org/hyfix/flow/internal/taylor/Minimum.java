package org.hyfix.flow.internal.taylor;

import java.util.Arrays;
import java.util.Optional;
import java.util.PriorityQueue;
import org.hyfix.core.internal.Rounding;
import org.hyfix.core.interval.Interval;

/**
 * A proved lower bound of a Taylor model under constraints, by best-first branch and bound.
 *
 * <p>On each part of the domain the objective f is bounded through f + Σ μ·c, which is at most f
 * wherever the constraints c ≤ 0 hold, for any μ ≥ 0. The multipliers come from floating point, and
 * only their quality depends on it.
 */
final class Minimum {
  /** The search ends when the bound is within this share of the objective's variation. */
  private static final double TOLERANCE = 1e-4;

  /** A constraint counts as met at a trial point within this share of its variation. */
  private static final double NEARLY_MET = 1e-3;

  /** A part of the domain: the objective as the only row, and the bound on it. */
  private record Part(TaylorSet set, double bound, boolean isSettled) implements Comparable<Part> {
    @Override
    public int compareTo(Part other) {
      return Double.compare(bound, other.bound);
    }
  }

  private final PriorityQueue<Part> parts = new PriorityQueue<>();
  private final double tolerance;
  private double attained = Double.POSITIVE_INFINITY;

  private Minimum(double tolerance) {
    this.tolerance = tolerance;
  }

  /** Returns a lower bound, which is +∞ only if no point meets the constraints. */
  static double of(TaylorModel objective, TaylorModel[] constraints, int budget) {
    double floor = 1e-13 * Math.abs(objective.centre()) + Math.sqrt(Bounds.TINY);
    Minimum search = new Minimum(TOLERANCE * objective.radius() + floor);
    search.offer(
        new TaylorSet(new TaylorModel[] {objective}, constraints), Double.NEGATIVE_INFINITY);
    for (int used = 0; !search.parts.isEmpty(); used++) {
      Part best = search.parts.remove();
      if (used >= budget || best.isSettled || !(best.bound < search.attained - search.tolerance)) {
        return best.bound;
      }
      for (TaylorSet half : best.set.split()) {
        search.offer(half, best.bound);
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  private void offer(TaylorSet whole, double inherited) {
    Optional<TaylorSet> contracted = whole.map(model -> model.trim(TOLERANCE / 8)).contract();
    if (contracted.isEmpty()) {
      return;
    }
    TaylorSet set = contracted.get();
    TaylorModel relaxed;
    if (set.constraints.length == 0) {
      relaxed = descend(set.rows[0]);
      set = set.withRows(relaxed);
      double[] corner = new double[set.parameters()];
      Arrays.setAll(corner, v -> -Math.signum(relaxed.slope(v)));
      double value = Math.min(relaxed.estimate(corner), relaxed.centre());
      attained = Math.min(attained, value - relaxed.remainder());
    } else {
      LinearProgram program = new LinearProgram(set);
      boolean feasible = program.solve();
      if (!feasible && quickly(descend(lagrangian(set, 0, program.multipliers()))) > 0) {
        return;
      }
      relaxed = descend(feasible ? lagrangian(set, 1, program.multipliers()) : set.rows[0]);
      if (isNearlyMet(set, program.point())) {
        attained = Math.min(attained, set.rows[0].estimate(program.point()) - set.rows[0].error);
      }
    }
    parts.add(new Part(set, Math.max(inherited, quickly(relaxed)), isFlat(set)));
  }

  private static boolean isNearlyMet(TaylorSet set, double[] point) {
    for (TaylorModel constraint : set.constraints) {
      if (constraint.estimate(point) > constraint.error + NEARLY_MET * constraint.spread()) {
        return false;
      }
    }
    return true;
  }

  /** Tells whether the part is so nearly linear that halving it cannot raise its bound. */
  private boolean isFlat(TaylorSet set) {
    for (TaylorModel constraint : set.constraints) {
      if (constraint.curvature() > TOLERANCE * constraint.radius()) {
        return false;
      }
    }
    return !(set.rows[0].curvature() > tolerance);
  }

  private static TaylorModel lagrangian(TaylorSet set, double weight, double[] multipliers) {
    TaylorModel[] terms = Arrays.copyOf(set.constraints, multipliers.length + 1);
    terms[multipliers.length] = set.rows[0];
    Interval[] weights = new Interval[terms.length];
    for (int i = 0; i < multipliers.length; i++) {
      boolean usable = multipliers[i] > 0 && Double.isFinite(multipliers[i]);
      weights[i] = usable ? Interval.of(multipliers[i]) : Interval.ZERO;
    }
    weights[multipliers.length] = Interval.of(weight);
    return TaylorModel.combine(Interval.ZERO, weights, terms);
  }

  /** Fixes each parameter in which the polynomial is monotone at its lower face. */
  private static TaylorModel descend(TaylorModel model) {
    TaylorModel current = model;
    boolean changed = true;
    while (changed && current.curvature() > 0) {
      changed = false;
      double[] curved = current.influence(2);
      double[] faces = new double[curved.length];
      for (int v = 0; v < curved.length; v++) {
        if (Math.abs(current.slope(v)) > curved[v]) {
          faces[v] = -Math.signum(current.slope(v));
          changed = true;
        }
      }
      current = changed ? current.onFaces(faces) : current;
      changed &= Double.isFinite(current.radius());
    }
    return current;
  }

  /** Bounds a model from below term by term, but with each s·a + q·a² taken exactly for q > 0. */
  static double quickly(TaylorModel model) {
    Polynomial polynomial = model.polynomial;
    double lo = model.range().lo();
    if (polynomial.degree < 2 || !Double.isFinite(lo)) {
      return lo;
    }
    double gain = 0;
    for (int v = 0; v < model.parameters(); v++) {
      double square = polynomial.coefficients[polynomial.basis.times(1 + v, v)];
      double slope = Math.abs(model.slope(v));
      if (square > 0) {
        gain += slope / 2 >= square ? 2 * square : slope + square - slope / 4 * (slope / square);
      }
    }
    // No term of the gain cancels by more than half, so its rounding is far below 2⁻³².
    double safeGain = gain * (1 - 0x1p-32) - Bounds.TINY;
    return Double.isFinite(safeGain) ? Rounding.addDown(lo, Math.max(0, safeGain)) : lo;
  }
}
