package org.hyfix.automaton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.domain.CompactSet;
import org.hyfix.core.domain.SetMap;
import org.hyfix.core.expr.Expr;

class SeparationTest {
  private static HybridAutomaton loop(String start, String guard, String reset) {
    return HybridAutomaton.over("x", "y")
        .mode("q", m -> m.flow("x' = 1, y' = 0").invariant("-9 <= x <= 9, -9 <= y <= 9"))
        .jump("q", "q", j -> j.guard(guard).reset(reset))
        .initial("q", start)
        .build();
  }

  @Property(seed = "1", tries = 100)
  void theAnswerIsExactForRanges(
      @ForAll @IntRange(max = 9) int guard,
      @ForAll @IntRange(max = 9) int from,
      @ForAll @IntRange(max = 9) int width) {
    String range = "x' := [" + from / 10.0 + ", " + (from + width) / 10.0 + "]";
    Separation separation = Separation.of(loop("x = -1", "x = " + guard / 10.0, range));
    if (from <= guard && guard <= from + width) {
      assertThat(separation.witness().orElseThrow().state())
          .containsEntry("x", Expr.constant(BigFraction.of(guard, 10)));
    } else {
      assertThat(separation.answer()).isEqualTo(Separation.Answer.YES);
    }
  }

  @Example
  void anInitialStateThatCanJumpIsAWitness() {
    assertThat(Separation.of(loop("x = 0.3, y in [0, 1]", "x + y = 1", "x' := -9")))
        .hasToString("no: a run starts in q at x = 0.3, y = 0.7, and can jump to q at once");
  }

  @Example
  void anIrrationalWitnessIsNotGuessed() {
    assertThat(Separation.of(loop("x = 0", "x^2 = 2", "x' := -x"))).hasToString("unknown");
    assertThat(Separation.of(loop("x = 0", "x^2 + y^2 = 2", "x' := x/2, y' := y/2")))
        .hasToString("yes");
  }

  @Example
  void whatIsNoFlowOrHasNoBoundIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> HybridAutomaton.over("x").mode("q", m -> m.explicitFlow("t", "x' = x + t^2")))
        .withMessageContaining("is not a flow");
    SetMap anywhere = SetMap.step(CompactSet.top(1), CompactSet.top(1));
    HybridAutomaton.Builder unbounded =
        HybridAutomaton.over("x")
            .mode("q", m -> m.flow("x' = 1"))
            .jump("q", "q", j -> j.reset(anywhere))
            .initial("q");
    assertThatIllegalArgumentException()
        .isThrownBy(unbounded::build)
        .withMessageContaining("unbounded");
  }
}
