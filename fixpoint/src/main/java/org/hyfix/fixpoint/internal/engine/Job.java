package org.hyfix.fixpoint.internal.engine;

import java.io.Serializable;
import java.util.ArrayList;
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
public record Job(
    Dynamics dynamics,
    List<Interval> times,
    double horizon,
    View view,
    Demand demand,
    long deadline,
    Meter meter)
    implements Serializable {
  /** The cause of a gap when the time is up or the thread is interrupted. */
  public static final String STOPPED = "stopped by the timeout or an interrupt";

  /** Asks for the states at some times. */
  public static Job of(Dynamics dynamics, List<BigFraction> times, long deadline) {
    return of(
        dynamics,
        times,
        new View(View.Span.INSTANT, View.allAxes(dynamics), -1),
        Demand.plain(dynamics),
        deadline);
  }

  /** Asks for a view of the states at some times. */
  public static Job of(
      Dynamics dynamics, List<BigFraction> times, View view, Demand demand, long deadline) {
    List<Interval> enclosed = new ArrayList<>();
    Interval previous = Interval.ZERO;
    for (BigFraction time : times) {
      Interval moment = Interval.from(time);
      enclosed.add(view.span() == View.Span.SLICE ? moment.hull(previous) : moment);
      previous = moment;
    }
    double horizon = enclosed.stream().mapToDouble(Interval::hi).max().orElse(0);
    return new Job(dynamics, List.copyOf(enclosed), horizon, view, demand, deadline, Meter.SILENT);
  }

  /** Asks for no states, only that the runs up to a horizon meet a demand. */
  public static Job verifying(
      Dynamics dynamics, BigFraction horizon, Demand demand, long deadline) {
    View none = new View(View.Span.INSTANT, List.of(), -1);
    return new Job(
        dynamics, List.of(), Interval.from(horizon).hi(), none, demand, deadline, Meter.SILENT);
  }

  /** Returns this job, with its progress shown on a meter. */
  public Job on(Meter shown) {
    return new Job(dynamics, times, horizon, view, demand, deadline, shown);
  }

  /** Tells whether nothing matters but the states at the job's times. */
  boolean wantsOnlyItsTimes() {
    return view.span() == View.Span.INSTANT && demand.unsafe().isEmpty();
  }

  /** Returns the absolute accuracy that is wanted, or ∞. */
  double precision() {
    return Math.min(demand.precision(), view.cell());
  }

  /** Returns the times that matter. */
  Interval span() {
    return Interval.of(Double.NEGATIVE_INFINITY, horizon);
  }

  boolean isOverdue() {
    return System.currentTimeMillis() >= deadline || Thread.currentThread().isInterrupted();
  }
}
