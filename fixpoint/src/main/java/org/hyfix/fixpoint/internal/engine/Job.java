package org.hyfix.fixpoint.internal.engine;

import java.io.Serializable;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.interval.Interval;
import org.hyfix.fixpoint.internal.dynamics.Dynamics;

/**
 * What is asked of the engine. It keeps nothing of a flowpipe but the answers to this.
 *
 * @param times the times at which the states are wanted
 * @param horizon an upper bound of all of them
 * @param view the form of the answers
 * @param deadline when to stop, in milliseconds since the epoch
 */
public record Job(Dynamics dynamics, List<Interval> times, double horizon, View view, long deadline)
    implements Serializable {

  /** Asks for the states at some times. */
  public static Job of(Dynamics dynamics, List<BigFraction> times, long deadline) {
    return of(dynamics, times, new View(false, View.allAxes(dynamics), -1), deadline);
  }

  /** Asks for a view of the states at some times. */
  public static Job of(Dynamics dynamics, List<BigFraction> times, View view, long deadline) {
    List<Interval> enclosed = times.stream().map(Interval::from).toList();
    double horizon = enclosed.stream().mapToDouble(Interval::hi).max().orElse(0);
    return new Job(dynamics, enclosed, horizon, view, deadline);
  }

  /** Returns the absolute accuracy that is wanted: the width of a cell of the grid, or ∞. */
  double precision() {
    return view.hasGrid() ? Math.scalb(1.0, -view.bits()) : Double.POSITIVE_INFINITY;
  }

  /** Returns the times that matter. */
  Interval span() {
    return Interval.of(Double.NEGATIVE_INFINITY, horizon);
  }

  boolean isOverdue() {
    return System.currentTimeMillis() >= deadline || Thread.currentThread().isInterrupted();
  }
}
