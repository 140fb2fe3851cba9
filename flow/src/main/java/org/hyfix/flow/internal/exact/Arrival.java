package org.hyfix.flow.internal.exact;

import java.util.List;
import org.hyfix.core.real.internal.Ball;

/** A state on a solution, before which no target holds, and why the solver stopped there. */
public final class Arrival {
  /** Why the solver stopped. */
  public enum Cause {
    /** The solution crosses a level here, and a target may hold at or just after this state. */
    CROSSING,
    /** A target holds at all times just after this state. */
    INSIDE,
    /** This precision cannot decide whether a target is met next. */
    UNDECIDED,
    /** At this precision the state cannot be kept apart from a singularity, or its error grew. */
    IMPRECISE,
    /** The steps shrink to nothing, as before a blow-up. */
    SINGULAR,
    /** The time ran out, or the thread was interrupted. */
    CANCELLED
  }

  private final Cause cause;
  private final List<Ball> state;
  private final int[] signs;
  private final int level;

  Arrival(Cause cause, Ball[] state, int[] signs, int level) {
    this.cause = cause;
    this.state = List.of(state);
    this.signs = signs;
    this.level = level;
  }

  /** Returns why the solver stopped. */
  public Cause cause() {
    return cause;
  }

  /** Encloses the state. */
  public Ball[] state() {
    return state.toArray(new Ball[0]);
  }

  /** Returns the {@link Signs} at a crossing, or just after the state if it leads inside. */
  public int[] signs() {
    return signs.clone();
  }

  /** Returns the level of a crossing. */
  public int level() {
    return level;
  }
}
