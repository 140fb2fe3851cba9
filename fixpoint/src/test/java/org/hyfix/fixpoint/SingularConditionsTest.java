package org.hyfix.fixpoint;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.hyfix.automaton.HybridAutomaton;
import org.hyfix.core.domain.StateSet;
import org.hyfix.core.syntax.Syntax;
import org.junit.jupiter.api.Test;

/** Guards and invariants with poles, or without a value on part of the way. */
class SingularConditionsTest {
  /** Returns the states at which x′ = 1 from −1 may be stopped by a guard, up to time 6. */
  private static StateSet stops(String guard) {
    HybridAutomaton automaton =
        HybridAutomaton.over("x")
            .mode("go", m -> m.flow("x' = 1"))
            .mode("stop", m -> m.flow("x' = 0"))
            .jump("go", "stop", j -> j.guard(guard))
            .initial("go", "x = -1")
            .build();
    return Semantics.of(automaton).at("6");
  }

  @Test
  void aGuardThatRisesOnBothSidesOfAPoleIsCrossedAgain() {
    assertThat(stops("tan(x) = 1").contains("stop", Math.PI / 4)).isTrue();
    assertThat(stops("tan(x) = 1").contains("stop", 5 * Math.PI / 4)).isTrue();
    assertThat(stops("x - 1/x = 0").contains("stop", 1)).isTrue();
    assertThat(stops("tan(x + 1) <= 0").contains("stop", 1)).isTrue();
  }

  @Test
  void aBoundedGuardMayJumpAtAPoleToo() {
    StateSet states = stops("atan(1/x) - x = 0");
    // The roots of atan(1/x) = x are those of cot x = x.
    assertThat(states.contains("stop", -0.8603335890193797)).isTrue();
    assertThat(states.contains("stop", 0.8603335890193797)).isTrue();
  }

  @Test
  void noErrorIsClaimedForStatesBeyondTheEndOfAnInvariant() {
    for (String invariant : List.of("tan(x) >= 0", "atan(sqrt(1.5 - x)) <= 2")) {
      HybridAutomaton automaton =
          HybridAutomaton.over("x")
              .mode("m", m -> m.flow("x' = 1").invariant(invariant))
              .initial("m", "x = 0.5")
              .build();
      Reach.Snapshot late =
          Semantics.of(automaton)
              .reach(List.of(Syntax.number("3")), Resolution.bits(6))
              .snapshots()
              .get(0);
      assertThat(late.states().isEmpty() || late.error().isEmpty()).as(invariant).isTrue();
    }
  }
}
