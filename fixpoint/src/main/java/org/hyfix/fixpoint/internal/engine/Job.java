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
 * @param deadline when to stop, in milliseconds since the epoch
 */
public record Job(Dynamics dynamics, List<Interval> times, double horizon, long deadline)
    implements Serializable {

  /** Asks for the states at some times. */
  public static Job of(Dynamics dynamics, List<BigFraction> times, long deadline) {
    List<Interval> enclosed = times.stream().map(Interval::from).toList();
    double horizon = enclosed.stream().mapToDouble(Interval::hi).max().orElse(0);
    return new Job(dynamics, enclosed, horizon, deadline);
  }

  /** Returns the times that matter. */
  Interval span() {
    return Interval.of(Double.NEGATIVE_INFINITY, horizon);
  }

  boolean isOverdue() {
    return System.currentTimeMillis() >= deadline || Thread.currentThread().isInterrupted();
  }
}
