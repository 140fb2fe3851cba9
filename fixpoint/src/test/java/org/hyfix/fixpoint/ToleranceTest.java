package org.hyfix.fixpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hyfix.fixpoint.Enclosures.assertSpans;
import static org.hyfix.fixpoint.Enclosures.ball;
import static org.hyfix.fixpoint.Enclosures.reach;
import static org.hyfix.fixpoint.Enclosures.scalar;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.automaton.HybridAutomaton;
import org.junit.jupiter.api.Test;

class ToleranceTest {
  private static final double TOLERANCE = 1e-3;

  /** Asserts that the true range lies between the attained values and the bounds. */
  private static void assertPinned(Reach reach, String mode, double lo, double hi) {
    assertThat(reach.reason()).isEmpty();
    Reach.Snapshot snapshot = reach.snapshots().get(0);
    assertSpans(snapshot.states(), mode, "x", lo, hi, TOLERANCE);
    Reach.Attained attained = snapshot.attained().get("x");
    assertThat(attained.lowest().toInterval().hi()).isBetween(lo - 1e-13, lo + TOLERANCE);
    assertThat(attained.highest().toInterval().lo()).isBetween(hi - TOLERANCE, hi + 1e-13);
  }

  private static Semantics tight(HybridAutomaton automaton) {
    return Semantics.of(automaton).withTolerance("0.001");
  }

  @Test
  void aNonlinearFlowIsPinnedFromBothSides() {
    assertPinned(reach(tight(scalar("x' = -x^2", "x in [1, 3]")), "1"), "m", 0.5, 0.75);
  }

  @Test
  void anInputThatMustSwitchIsFound() {
    HybridAutomaton swing =
        HybridAutomaton.over("x", "y")
            .mode("m", m -> m.flow("x' = y", "y' = -x + [-1, 1]"))
            .initial("m", "x = 0")
            .build();
    double reachable = 3 + Math.cos(5);
    assertPinned(reach(tight(swing), "5"), "m", -reachable, reachable);
  }

  @Test
  void theVisitedSetIsPinnedThroughAJump() {
    Reach reach = tight(ball("x in [0.5, 1]", "v' := -1.5*v")).visited(List.of(BigFraction.of(3)));
    assertPinned(reach, "air", 0, 2.25);
  }

  @Test
  void aToleranceBelowTheRoundingGivesAPartialResultThatIsStillAnEnclosure() {
    Reach reach = reach(Semantics.of(scalar("x' = -x", "x = 1")).withTolerance("1e-30"), "1");
    assertThat(reach.isComplete()).isFalse();
    assertThat(reach.reason().orElseThrow()).contains("tolerance");
    assertSpans(reach.snapshots().get(0).states(), "m", "x", Math.exp(-1), Math.exp(-1), 1e-12);
  }
}
