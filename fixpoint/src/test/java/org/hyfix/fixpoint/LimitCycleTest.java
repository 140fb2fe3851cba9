package org.hyfix.fixpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hyfix.fixpoint.Enclosures.assertSpans;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.automaton.HybridAutomaton;
import org.hyfix.core.domain.StateSet;
import org.junit.jupiter.api.Test;

/** Long runs of s′ = 2s(1 − s), θ′ = 1 + s with s = x² + y², whose sets stretch along a circle. */
class LimitCycleTest {
  private static final String X = "x' = x*(1 - x^2 - y^2) - y*(1 + x^2 + y^2)";
  private static final String Y = "y' = y*(1 - x^2 - y^2) + x*(1 + x^2 + y^2)";
  private static final double INNER = 0.9;
  private static final double OUTER = 1.1;

  private static final Semantics CYCLE =
      Semantics.of(
          HybridAutomaton.over("x", "y")
              .mode("m", m -> m.flow(X, Y))
              .initial("m", "0.9 <= x <= 1.1", "y = 0")
              .build());

  /** Returns the state of the run from (radius, 0). */
  private static double[] state(double radius, double time) {
    double c = 1 / (radius * radius) - 1;
    double faded = 1 + c * Math.exp(-2 * time);
    double angle = 2 * time + Math.log(faded / (1 + c)) / 2;
    return new double[] {Math.cos(angle) / Math.sqrt(faded), Math.sin(angle) / Math.sqrt(faded)};
  }

  /** Asserts that a variable's bounds are the extremes of a function on [0, 1], within a margin. */
  private static void assertRange(
      StateSet states, String mode, String variable, DoubleUnaryOperator value, double margin) {
    var range = IntStream.rangeClosed(0, 1000).mapToDouble(i -> value.applyAsDouble(i / 1000.0));
    var summary = range.summaryStatistics();
    assertSpans(states, mode, variable, summary.getMin(), summary.getMax(), margin);
  }

  private static double radius(double share) {
    return INNER + share * (OUTER - INNER);
  }

  @Test
  void theSetStaysTightForAHundredTurns() {
    Reach reach = CYCLE.upTo(320).reach(List.of(BigFraction.of(320)));
    assertThat(reach.isComplete()).isTrue();
    StateSet states = reach.snapshots().get(0).states();
    assertThat(states.in("m").rectangles()).hasSize(1);
    assertRange(states, "m", "x", share -> state(radius(share), 320)[0], 1e-4);
    assertRange(states, "m", "y", share -> state(radius(share), 320)[1], 1e-4);
  }

  @Test
  void noTimeIsSkippedWhileTheRunsCatchUp() {
    List<BigFraction> times =
        IntStream.rangeClosed(1, 161)
            .mapToObj(i -> BigFraction.of(i < 161 ? i : 2000, 25))
            .toList();
    for (Reach.Snapshot snapshot : CYCLE.upTo(80).reach(times).snapshots()) {
      double time = snapshot.time().doubleValue();
      assertRange(snapshot.states(), "m", "x", share -> state(radius(share), time)[0], 1e-4);
      assertRange(snapshot.states(), "m", "y", share -> state(radius(share), time)[1], 1e-4);
    }
  }

  @Test
  void eachSliceHoldsTheRuns() {
    Flowpipe pipe = CYCLE.upTo(40).flowpipe(400);
    assertThat(pipe.isComplete()).isTrue();
    for (Flowpipe.Slice slice : pipe.slices()) {
      for (int i = 0; i < 25; i++) {
        double time = slice.from().doubleValue() + 0.025 * (i / 5);
        Enclosures.assertHolds(slice.states(), "m", state(radius(i % 5 / 4.0), time), 1e-11);
      }
    }
  }

  @Test
  void aLateGuardIsCrossedOnTime() {
    HybridAutomaton stopped =
        HybridAutomaton.over("x", "y", "t")
            .mode("m", m -> m.flow(X, Y, "t' = 1").invariant("t <= 60"))
            .mode("rest", m -> m.flow("x' = 0", "y' = 0", "t' = 0"))
            .jump("m", "rest", j -> j.guard("t = 60"))
            .initial("m", "0.9 <= x <= 1.1", "y = 0", "t = 0")
            .build();
    StateSet states = Semantics.of(stopped).upTo(70).at(70);
    assertThat(states.in("m").rectangles()).isEmpty();
    assertRange(states, "rest", "x", share -> state(radius(share), 60)[0], 1e-4);
    assertRange(states, "rest", "y", share -> state(radius(share), 60)[1], 1e-4);
  }

  @Test
  void theCycleIsToldFromARingAroundIt() {
    assertThat(CYCLE.upTo(100).check("x^2 + y^2 >= 1.25").answer()).isEqualTo(Verdict.Answer.SAFE);
  }

  @Test
  void noiseInTheSpeedOnlySpreadsThePhase() {
    HybridAutomaton noisy =
        HybridAutomaton.over("x", "y")
            .input("u in [-0.002, 0.002]")
            .mode("m", m -> m.flow(X + " - u*y", Y + " + u*x"))
            .initial("m", "x = 1", "y = 0")
            .build();
    StateSet states = Semantics.of(noisy).upTo(50).at(50);
    assertRange(states, "m", "x", share -> Math.cos(99.9 + 0.2 * share), 0.03);
    assertRange(states, "m", "y", share -> Math.sin(99.9 + 0.2 * share), 0.03);
  }
}
