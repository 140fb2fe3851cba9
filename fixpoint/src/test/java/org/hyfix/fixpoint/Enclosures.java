package org.hyfix.fixpoint;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.hyfix.automaton.HybridAutomaton;
import org.hyfix.core.domain.Rectangle;
import org.hyfix.core.domain.StateSet;
import org.hyfix.core.interval.Interval;
import org.hyfix.core.syntax.Syntax;

/** Automata that several tests use, and assertions on their enclosures. */
final class Enclosures {
  private Enclosures() {}

  static HybridAutomaton heater(String start) {
    return HybridAutomaton.over("x")
        .mode("on", m -> m.flow("x' = 5 - x").invariant("1 <= x <= 3"))
        .mode("off", m -> m.flow("x' = -x").invariant("1 <= x <= 3"))
        .jump("on", "off", j -> j.guard("x = 3"))
        .jump("off", "on", j -> j.guard("x = 1"))
        .initial("on", start)
        .build();
  }

  /** A ball under a gravity of 2, so that it falls from the height h² for the time h. */
  static HybridAutomaton ball(String start, String reset) {
    return HybridAutomaton.over("x", "v")
        .mode("air", m -> m.flow("x' = v", "v' = -2").invariant("x >= 0"))
        .jump("air", "air", j -> j.guard("x = 0", "v <= 0").reset(reset))
        .initial("air", start)
        .build();
  }

  static HybridAutomaton scalar(String equation, String start) {
    return HybridAutomaton.over("x").mode("m", m -> m.flow(equation)).initial("m", start).build();
  }

  static Reach reach(Semantics semantics, String time) {
    return semantics.reach(List.of(Syntax.number(time)));
  }

  /**
   * Asserts that a variable's bounds in a mode hold [lo, hi], and exceed it by at most a margin.
   */
  static void assertSpans(
      StateSet states, String mode, String variable, double lo, double hi, double margin) {
    Interval side = states.in(mode).hull().side(states.variables().indexOf(variable)).toInterval();
    // The expected ends are computed in floating point.
    double slack = 1e-13 * (1 + Math.abs(lo) + Math.abs(hi));
    assertThat(side.lo()).as("lower bound of %s", variable).isBetween(lo - margin, lo + slack);
    assertThat(side.hi()).as("upper bound of %s", variable).isBetween(hi - slack, hi + margin);
  }

  /** Asserts that a mode's rectangles hold a point of the plane, which is known up to an error. */
  static void assertHolds(StateSet states, String mode, double[] point, double error) {
    Rectangle near =
        Rectangle.from(Interval.around(point[0], error), Interval.around(point[1], error));
    assertThat(states.in(mode).rectangles()).anyMatch(box -> box.intersect(near).isPresent());
  }
}
