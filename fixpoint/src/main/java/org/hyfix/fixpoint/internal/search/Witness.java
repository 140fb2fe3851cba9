package org.hyfix.fixpoint.internal.search;

import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.interval.Interval;

/**
 * A run that is proved to exist: its exact start and its stretches.
 *
 * @param end encloses the variables at the end of the last stretch
 */
public record Witness(
    List<BigFraction> start, List<Witness.Stretch> stretches, List<Interval> end) {
  /**
   * A stay in a mode with constant inputs.
   *
   * @param until encloses the time at which it ends
   * @param jump the index, among those that leave the mode, of the jump at its end; or −1
   * @param choices the uncertain values of that jump's reset
   */
  public record Stretch(
      String mode,
      Map<String, BigFraction> inputs,
      Interval until,
      int jump,
      Map<String, BigFraction> choices) {}
}
