package org.hyfix.flow.internal.taylor;

import org.hyfix.core.interval.Interval;

/**
 * An enclosure of all solutions during one step, in which a time is a fraction of the duration.
 * Each set keeps the parameters and the constraints of the set that the flow started from.
 */
public interface Step {
  /** Returns the exact duration. */
  double duration();

  /** Encloses the whole step in a box, cheaply. */
  Interval[] box();

  /** Encloses the end of the step in a box, cheaply. */
  Interval[] endBox();

  /** Encloses the states at all times in a narrow part of [0, 1], which may be a point. */
  TaylorSet at(Interval time);

  /**
   * Encloses the states at all times in a part of [0, 1], with time as a new last parameter.
   *
   * @param pairs the most multiplications for a product of the results, which limits their degree
   */
  TaylorSet during(Interval time, double pairs);
}
