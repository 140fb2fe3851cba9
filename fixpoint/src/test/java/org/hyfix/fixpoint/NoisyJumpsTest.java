package org.hyfix.fixpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hyfix.fixpoint.Enclosures.assertSpans;
import static org.hyfix.fixpoint.Enclosures.reach;

import org.hyfix.automaton.HybridAutomaton;
import org.hyfix.core.domain.StateSet;
import org.junit.jupiter.api.Test;

/** Inputs in nonlinear modes, across guards and invariants, against closed forms. */
class NoisyJumpsTest {
  /** The reciprocal of x moves between 1/2 and 1 at a speed that the input sets. */
  private static StateSet shuttle(String speed, String time) {
    HybridAutomaton automaton =
        HybridAutomaton.over("x")
            .input("u in [-0.01, 0.01]")
            .mode("up", m -> m.flow("x' = " + speed + "*x^2").invariant("x <= 2"))
            .mode("down", m -> m.flow("x' = -" + speed + "*x^2").invariant("x >= 1"))
            .jump("up", "down", j -> j.guard("x = 2"))
            .jump("down", "up", j -> j.guard("x = 1"))
            .initial("up", "x = 1.25")
            .build();
    Reach reach = reach(Semantics.of(automaton), time);
    assertThat(reach.reason()).isEmpty();
    return reach.snapshots().get(0).states();
  }

  /** Returns x on the way down, after the reciprocal has travelled so far. */
  private static double falling(double distance) {
    return 1 / (0.5 + (distance - 0.3) % 1);
  }

  @Test
  void anInputIsFollowedThroughFiveJumps() {
    StateSet states = shuttle("(1 + u)", "2.5");
    assertThat(states.modes()).containsOnlyKeys("down");
    assertSpans(states, "down", "x", falling(2.5 * 1.01), falling(2.5 * 0.99), 0.01);
  }

  @Test
  void soIsAnInputThatIsNotAffine() {
    StateSet states = shuttle("exp(u)", "2.5");
    double fast = 2.5 * Math.exp(0.01);
    assertSpans(states, "down", "x", falling(fast), falling(2.5 * Math.exp(-0.01)), 0.01);
  }

  @Test
  void aWideSetThatBendsUnderAnInputStaysTight() {
    HybridAutomaton automaton = Enclosures.scalar("x' = [0.81, 1.21] - x^2", "x in [-0.45, 0.55]");
    // With x′ = s² − x², atanh(x/s) grows at the rate s. Both extremes start at |x/s| = 1/2.
    double start = Math.log(3) / 2;
    StateSet states = Semantics.of(automaton).at("1");
    assertSpans(states, "m", "x", 0.9 * Math.tanh(0.9 - start), 1.1 * Math.tanh(1.1 + start), 0.02);
  }

  @Test
  void theInputDecidesWhetherARunHasJumped() {
    StateSet states = shuttle("(1 + u)", "0.3");
    assertSpans(states, "up", "x", 1 / (0.8 - 0.3 * 0.99), 2, 0.002);
    assertSpans(states, "down", "x", falling(0.3 * 1.01), 2, 0.002);
  }

  @Test
  void noiseInTheClockDoesNotWidenASetAtRest() {
    // The set tends to [0.9, 1.1], the range of the equilibria 1 + u.
    HybridAutomaton late =
        HybridAutomaton.over("x", "c")
            .input("u in [-0.1, 0.1]", "w in [0.8, 1.2]")
            .mode("wait", m -> m.flow("x' = 0", "c' = w").invariant("c <= 2"))
            .mode("m", m -> m.flow("x' = x*(1 - x) + u*x", "c' = 0"))
            .jump("wait", "m", j -> j.guard("c = 2"))
            .initial("wait", "x = 1", "c = 0")
            .build();
    assertSpans(Semantics.of(late).upTo(30).at(30), "m", "x", 0.9 + 1e-9, 1.1 - 1e-9, 0.05);
  }
}
