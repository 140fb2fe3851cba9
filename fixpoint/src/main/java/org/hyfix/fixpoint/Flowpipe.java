package org.hyfix.fixpoint;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.domain.StateSet;
import org.hyfix.core.expr.Expr;

/**
 * An enclosure of ⟦H⟧ at all times up to a horizon, as a step function of time. It is sound whether
 * or not the computation was complete: from {@link #validUntil} on, a mode that could not be
 * explored is its whole invariant.
 */
public final class Flowpipe {
  /**
   * One step of the function.
   *
   * @param states contains every state at every time of the closed interval [from, until]
   */
  public record Slice(BigFraction from, BigFraction until, StateSet states) {
    @Override
    public String toString() {
      return "t ∈ [" + Expr.constant(from) + ", " + Expr.constant(until) + "]\n" + states;
    }
  }

  private final List<Slice> slices;
  private final Reach reach;

  /** Reads the snapshots of a result as the slices that end at their times. */
  Flowpipe(Reach reach) {
    this.reach = reach;
    List<Slice> all = new ArrayList<>();
    BigFraction from = BigFraction.ZERO;
    for (Reach.Snapshot snapshot : reach.snapshots()) {
      all.add(new Slice(from, snapshot.time(), snapshot.states()));
      from = snapshot.time();
    }
    slices = List.copyOf(all);
  }

  /** Returns the slices, which have equal lengths and lead from 0 to the horizon. */
  public List<Slice> slices() {
    return slices;
  }

  /** Tells whether every run was followed up to the horizon. */
  public boolean isComplete() {
    return reach.isComplete();
  }

  /** Returns the horizon if the result is complete, and else the time until which it informs. */
  public BigFraction validUntil() {
    return reach.validUntil();
  }

  /** Says why the result is partial, or that a bound on the number of jumps cut some runs. */
  public Optional<String> reason() {
    return reach.reason();
  }

  @Override
  public String toString() {
    return slices.size()
        + (slices.size() == 1 ? " slice" : " slices")
        + " up to t = "
        + Expr.constant(slices.get(slices.size() - 1).until())
        + (isComplete() ? ", complete" : ", partial")
        + reason().map(text -> ": " + text).orElse("");
  }
}
