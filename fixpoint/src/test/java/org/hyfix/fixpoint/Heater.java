package org.hyfix.fixpoint;

import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.hyfix.automaton.HybridAutomaton;
import org.hyfix.core.domain.CompactSet;
import org.hyfix.core.domain.Rectangle;
import org.hyfix.core.domain.StateSet;
import org.hyfix.core.interval.Interval;

/** A thermostat between 1 and 3 that heats towards a limit, with its runs in closed form. */
record Heater(int limit, double low, double high, boolean isExplicit) {
  static Arbitrary<Heater> all() {
    return Combinators.combine(
            Arbitraries.integers().between(4, 7),
            Arbitraries.integers().between(10, 22),
            Arbitraries.integers().between(0, 1),
            Arbitraries.of(true, false))
        .as(
            (limit, low, width, explicit) ->
                new Heater(limit, low / 8.0, (low + width) / 8.0, explicit))
        .withoutEdgeCases();
  }

  HybridAutomaton automaton() {
    return HybridAutomaton.over("x")
        .mode("on", m -> towards(m, limit))
        .mode("off", m -> towards(m, 0))
        .jump("on", "off", j -> j.guard("x = 3"))
        .jump("off", "on", j -> j.guard("x = 1"))
        .initial("on", low + " <= x <= " + high)
        .build();
  }

  private void towards(HybridAutomaton.ModeBuilder mode, int goal) {
    mode.invariant("1 <= x <= 3");
    if (isExplicit) {
      mode.explicitFlow("t", "x' = " + goal + " + (x - " + goal + ")*exp(-t)");
    } else {
      mode.flow("x' = " + goal + " - x");
    }
  }

  /** Tells whether a set has a state within rounding of the one that a run is in at a time. */
  boolean isEnclosed(StateSet states, double start, double time) {
    boolean isOn = true;
    double x = start;
    for (double left = time; ; isOn = !isOn) {
      double goal = isOn ? limit : 0;
      double end = isOn ? 3 : 1;
      double stay = Math.log((x - goal) / (end - goal));
      if (left <= stay) {
        Interval near = Interval.around(goal + (x - goal) * Math.exp(-left), 1e-13);
        return !states
            .in(isOn ? "on" : "off")
            .intersect(CompactSet.of(Rectangle.from(near)))
            .isEmpty();
      }
      left -= stay;
      x = end;
    }
  }

  /** Returns the states at a time when every run is in its first phase of cooling. */
  StateSet cooling(double time) {
    double factor = 3 * Math.exp(-time) / (limit - 3);
    Rectangle range = Rectangle.from(Interval.of(factor * (limit - high), factor * (limit - low)));
    return StateSet.of(List.of("x"), Map.of("off", CompactSet.of(range)));
  }
}
