package org.hyfix.fixpoint.internal.search;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.automaton.Region;

/** What a search tries to get a run to do. */
sealed interface Target {
  /** Returns the last time that counts. */
  BigFraction horizon();

  /** To enter one of some regions. A run's score is its greatest slack in one. */
  record Enter(List<Region> regions, BigFraction horizon) implements Target {}

  /**
   * To push a variable up (sign 1) or down (sign −1). A run's score is the signed value.
   *
   * @param isAnyTime whether every time up to the horizon counts, or only the horizon itself
   */
  record Push(int variable, int sign, BigFraction horizon, boolean isAnyTime) implements Target {}
}
