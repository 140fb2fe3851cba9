package org.hyfix.flow.internal.taylor;

import static org.hyfix.flow.internal.taylor.Bounds.times;
import static org.hyfix.flow.internal.taylor.Bounds.up;

import java.util.List;
import org.hyfix.core.interval.Interval;

/**
 * An analytic function w = φ(a) of a series, from the chain rule w′ = d·a′.
 *
 * <p>The slope d is another series that approximates φ′(ã). With E = φ(ã) − w̃, the chain rule
 * gives E′ = (φ′(ã) − d̃)·ã′ + (d̃·ã′ − w̃′). The last term is known from the recurrence. The first
 * is at most (α + β·|E|)·|ã′|, where α comes from the defects of the series that make up d, so
 * Grönwall's inequality bounds E. For sin and cos, the two errors turn together and do not grow.
 */
final class FunctionSeries extends Series {
  final Smooth function;
  final Series argument;

  /** The series that lead from w or a to the slope, which is the last; empty for exp. */
  private List<Series> helpers = List.of();

  private Series slope = this;

  FunctionSeries(Grain grain, Smooth function, Series argument) {
    super(grain, grain.length());
    this.function = function;
    this.argument = argument;
  }

  void setSlope(List<Series> chain) {
    helpers = chain;
    slope = chain.get(chain.size() - 1);
  }

  @Override
  void compute(int k, Polynomial term) {
    if (k == 0) {
      TaylorModel start = new TaylorModel(argument.terms[0], TaylorModel.NO_NOISE, 0);
      TaylorModel value = function.apply(start, grain.degree(), grain.tolerance());
      term.add(1, value.polynomial);
      defect = value.error;
      return;
    }
    Convolution sum = grain.kernel();
    sum.begin(Math.min(cutoff(slope, argument), cutoff(this, this) / (size + Bounds.TINY)));
    for (int j = 1; j <= k; j++) {
      sum.include((double) j / k, argument.terms[j], slope.terms[k - j]);
    }
    defect += sum.sumInto(term, grain.degree());
  }

  /**
   * Adds the terms of ∫d̃·ã′ beyond the last order, so that the defect bounds E(0) + ∫|d̃ã′ − w̃′|.
   */
  @Override
  void close() {
    lateDefect = productTail(argument, slope);
    defect = up(defect + lateDefect);
  }

  @Override
  void deviate() {
    Interval reach = argument.range().add(Interval.around(0, argument.far));
    double lipschitz = function.lipschitz(reach);
    double own = distance();
    near = up(own + lipschitz * argument.near);
    far = up(own + lipschitz * argument.far);
    late = lateDefect * (own / defect) + lipschitz * argument.late;
  }

  /** Bounds |φ(ã) − w̃|. */
  private double distance() {
    double variation = argument.tail(1);
    return switch (function) {
      case EXP -> times(defect, Interval.of(variation).exp().hi());
      case RECIPROCAL, TAN, TANH -> {
        // φ′ is a constant ± φ², and φ² − w̃² = (φ + w̃)·E.
        double alpha = up(helpers.get(0).defect + slope.defect);
        double beta = up(function.value(argument.range()).magnitude() + magnitude());
        yield times(up(defect + alpha * variation), Interval.of(times(beta, variation)).exp().hi());
      }
      case SIN -> ((FunctionSeries) slope).distance();
      case COS -> up(defect + helpers.get(0).defect + slope.defect * variation);
      case LOG -> up(defect + ((FunctionSeries) slope).distance() * variation);
      case ATAN -> {
        // The slope inverts a polynomial within δ of 1 + ã² ≥ 1, which moves it by at most 2δ.
        double delta = up(helpers.get(0).defect + helpers.get(1).defect);
        double moved = delta <= 0.5 ? 2 * delta : Double.POSITIVE_INFINITY;
        yield up(defect + up(((FunctionSeries) slope).distance() + moved) * variation);
      }
      case SQRT -> throw new AssertionError("a square root is expanded through exp and log");
    };
  }
}
