package org.hyfix.fixpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.hyfix.fixpoint.Enclosures.assertSpans;
import static org.hyfix.fixpoint.Enclosures.heater;
import static org.hyfix.fixpoint.Enclosures.reach;
import static org.hyfix.fixpoint.Enclosures.scalar;

import java.time.Duration;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.automaton.HybridAutomaton;
import org.hyfix.core.domain.StateSet;
import org.junit.jupiter.api.Test;

class PartialResultsTest {
  @Test
  void aBlowUpIsNamedAndEarlierTimesStayTight() {
    Reach reach =
        Semantics.of(scalar("x' = x^2", "x = 1"))
            .reach(List.of(BigFraction.of(1, 2), BigFraction.of(2)));
    assertThat(reach.isComplete()).isFalse();
    assertThat(reach.reason()).contains("x blows up");
    assertThat(reach.validUntil().doubleValue()).isStrictlyBetween(1 - 1e-9, 1.0);
    assertSpans(reach.snapshots().get(0).states(), "m", "x", 2, 2, 1e-11);
    assertThat(reach.snapshots().get(1).states().in("m").isBottom()).isTrue();
  }

  @Test
  void aSetThatBlowsUpIsValidUntilItsFirstPointDoes() {
    Reach reach = reach(Semantics.of(scalar("x' = x^2", "x in [1, 2]")), "2");
    assertThat(reach.validUntil().doubleValue()).isStrictlyBetween(0.45, 0.5);
  }

  @Test
  void theEndOfAFieldsDomainIsNamed() {
    Reach reach = reach(Semantics.of(scalar("x' = -1/sqrt(x)", "x = 1")), "2");
    assertThat(reach.reason()).contains("the argument of a square root or logarithm reaches 0");
    assertThat(reach.validUntil().doubleValue()).isStrictlyBetween(2 / 3.0 - 1e-6, 2 / 3.0);
  }

  @Test
  void onlyTheModesThatCanStillBeReachedBecomeUnknown() {
    HybridAutomaton automaton =
        HybridAutomaton.over("x")
            .mode("wild", m -> m.flow("x' = x^2"))
            .mode("after", m -> m.flow("x' = 0").invariant("x in [-7, 7]"))
            .mode("apart", m -> m.flow("x' = 1"))
            .jump("wild", "after", j -> j.guard("x <= 0"))
            .initial("wild", "x = 1")
            .initial("apart", "x = 0")
            .build();
    StateSet states = Semantics.of(automaton).at(2);
    assertSpans(states, "after", "x", -7, 7, 0);
    assertSpans(states, "apart", "x", 2, 2, 1e-12);
  }

  @Test
  void aTimeoutLeavesTheWholeInvariant() {
    Reach reach = reach(Semantics.of(heater("x = 2")).withTimeout(Duration.ZERO), "1");
    assertThat(reach.isComplete()).isFalse();
    assertThat(reach.validUntil()).isEqualTo(BigFraction.ZERO);
    assertSpans(reach.snapshots().get(0).states(), "off", "x", 1, 3, 0);
  }

  @Test
  void anInterruptStopsTheQueryAndIsKept() {
    Thread.currentThread().interrupt();
    Reach reach = reach(Semantics.of(heater("x = 2")), "1");
    assertThat(Thread.interrupted()).isTrue();
    assertThat(reach.isComplete()).isFalse();
  }

  @Test
  void theResultOfASplitSetDoesNotDependOnTheThreads() {
    Semantics wide = Semantics.of(scalar("x' = -x^3", "x in [-3, 3]"));
    StateSet states = wide.withThreads(1).at(1);
    assertThat(wide.withThreads(3).at(1)).isEqualTo(states);
    assertSpans(states, "m", "x", -3 / Math.sqrt(19), 3 / Math.sqrt(19), 0.02);
  }

  @Test
  void aTimeMustLieBetweenZeroAndTheHorizon() {
    Semantics semantics = Semantics.of(heater("x = 2")).upTo(10);
    assertSpans(semantics.at(0), "on", "x", 2, 2, 1e-12);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> semantics.at("10.5"))
        .withMessage("time 10.5 is past the horizon 10");
    assertThatIllegalArgumentException().isThrownBy(() -> semantics.at(-1));
  }
}
