package org.hyfix.fixpoint;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.domain.StateSet;
import org.hyfix.core.interval.Interval;
import org.hyfix.fixpoint.internal.action.ForwardAction;
import org.hyfix.fixpoint.internal.dynamics.Dynamics;
import org.hyfix.fixpoint.internal.rectangular.RectangularBasis;

/** Applies Φ or Ψ to ⊥ again and again, with ingredients of resolution k in step k. */
final class Iteration {
  private final Dynamics dynamics;
  private final BigFraction horizon;
  private final List<String> axes;
  private final boolean isVisited;
  private final long deadline;

  Iteration(
      Dynamics dynamics, BigFraction horizon, List<String> axes, boolean isVisited, long deadline) {
    this.dynamics = dynamics;
    this.horizon = horizon;
    this.axes = axes;
    this.isVisited = isVisited;
    this.deadline = deadline;
  }

  /** Returns the chain, which computes a member when it is asked for. */
  Stream<Approximant> chain() {
    RectangularBasis basis = basis(0);
    return Stream.iterate(new Approximant(0, basis, horizon, axes, basis.bottom()), this::next);
  }

  private Approximant next(Approximant previous) {
    int k = previous.index() + 1;
    RectangularBasis basis = basis(k);
    ForwardAction<StateSet> action = new ForwardAction<>(basis);
    StateSet rho = previous.graph();
    StateSet image = isVisited ? action.visit(rho, basis) : action.apply(rho);
    // Both enclose every run, so their intersection does, and it is above the previous one.
    StateSet next = image.intersect(rho);
    return new Approximant(k, basis, horizon, axes, next);
  }

  private RectangularBasis basis(int k) {
    Dynamics presented = new Dynamics(dynamics.automaton().presentation(k));
    return new RectangularBasis(presented, Interval.from(horizon).hi(), k, deadline);
  }
}
