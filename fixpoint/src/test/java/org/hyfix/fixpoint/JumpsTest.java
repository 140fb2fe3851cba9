package org.hyfix.fixpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hyfix.fixpoint.Enclosures.assertSpans;
import static org.hyfix.fixpoint.Enclosures.ball;
import static org.hyfix.fixpoint.Enclosures.heater;
import static org.hyfix.fixpoint.Enclosures.reach;

import org.hyfix.automaton.HybridAutomaton;
import org.hyfix.core.domain.StateSet;
import org.junit.jupiter.api.Test;

/** Each kind of jump, against a closed form. */
class JumpsTest {
  private static StateSet complete(HybridAutomaton automaton, String time) {
    Reach reach = reach(Semantics.of(automaton), time);
    assertThat(reach.reason()).isEmpty();
    return reach.snapshots().get(0).states();
  }

  /** The heater is off for log 3 and on for log 2, and it first goes off at log((5 − x)/2). */
  private static double cooling(double start, double time) {
    return 3 * Math.exp(-((time - Math.log((5 - start) / 2)) % Math.log(6)));
  }

  @Test
  void aSetStaysTightThroughAHundredJumps() {
    StateSet states = complete(heater("x in [2, 2.1]"), "100");
    assertThat(states.modes()).containsOnlyKeys("off");
    assertSpans(states, "off", "x", cooling(2.1, 100), cooling(2, 100), 1e-5);
  }

  @Test
  void aHugeConstantRateTakesFewSteps() {
    HybridAutomaton automaton =
        HybridAutomaton.over("x")
            .mode("rise", m -> m.flow("x' = 1e18").invariant("x <= 3e18"))
            .mode("rest", m -> m.flow("x' = 0"))
            .jump("rise", "rest", j -> j.guard("x = 3e18"))
            .initial("rise", "x = 0")
            .build();
    assertSpans(complete(automaton, "5"), "rest", "x", 3e18, 3e18, 1e6);
  }

  @Test
  void aPointKeepsTenDigitsThroughJumps() {
    double exact = cooling(2, 2.5);
    assertSpans(complete(heater("x = 2"), "2.5"), "off", "x", exact, exact, 1e-10);
  }

  @Test
  void aSetOfWhichAPartHasJumpedIsInBothModes() {
    StateSet states = complete(heater("x in [1.5, 2.5]"), "0.4");
    assertSpans(states, "on", "x", 5 - 3.5 * Math.exp(-0.4), 3, 1e-3);
    assertSpans(states, "off", "x", cooling(2.5, 0.4), 3, 1e-3);
  }

  @Test
  void theStatesOnBothSidesOfAJumpAreThereAtItsTime() {
    StateSet states = complete(ball("x = 1", "v' := -v/2"), "1");
    assertThat(states.contains("air", 0, -2)).isTrue();
    assertThat(states.contains("air", 0, 1)).isTrue();
    assertThat(states.contains("air", 0, 0)).isFalse();
  }

  @Test
  void anIntervalResetSpreadsAPoint() {
    StateSet states = complete(ball("x = 1", "v' := -[0.5, 0.75]*v"), "1.5");
    assertSpans(states, "air", "x", 0.25, 0.5, 1e-6);
    assertSpans(states, "air", "v", 0, 0.5, 1e-6);
  }

  @Test
  void aZenoBallLiesStillAfterItsZenoTime() {
    StateSet states = complete(ball("x in [1, 1.1]", "v' := -v/2"), "4");
    assertSpans(states, "air", "x", 0, 0, 1e-6);
    assertSpans(states, "air", "v", 0, 0, 1e-2);
  }

  @Test
  void aBoundOnTheJumpsCutsRunsAndSaysSo() {
    Reach reach = reach(Semantics.of(ball("x = 1", "v' := -v/2")).withMaxJumps(1), "2.25");
    assertThat(reach.isComplete()).isTrue();
    assertThat(reach.reason()).contains("runs with more than 1 jump are left out");
    assertThat(reach.snapshots().get(0).states().isEmpty()).isTrue();
  }

  @Test
  void aGuardWithAnInteriorAllowsAJumpAtAnyTimeInIt() {
    HybridAutomaton timer =
        HybridAutomaton.over("x", "y")
            .mode("wait", m -> m.flow("x' = 1", "y' = 0").invariant("x <= 3"))
            .mode("go", m -> m.flow("x' = 0", "y' = 1"))
            .jump("wait", "go", j -> j.guard("x >= 1").reset("x' := x^2"))
            .initial("wait", "x = 0")
            .build();
    StateSet states = complete(timer, "5");
    assertThat(states.modes()).containsOnlyKeys("go");
    assertSpans(states, "go", "x", 1, 9, 0.05);
    assertSpans(states, "go", "y", 2, 4, 0.05);
  }

  @Test
  void severalEnabledJumpsAndSeveralInitialModesAreAllFollowed() {
    HybridAutomaton fork =
        HybridAutomaton.over("x")
            .mode("stem", m -> m.flow("x' = 1").invariant("x <= 1"))
            .mode("up", m -> m.flow("x' = 2"))
            .mode("down", m -> m.flow("x' = -2"))
            .jump("stem", "up", j -> j.guard("x >= 1"))
            .jump("stem", "down", j -> j.guard("x = 1"))
            .initial("stem", "x in [0, 0.5]")
            .initial("down", "x = 10")
            .build();
    StateSet states = complete(fork, "2");
    assertSpans(states, "up", "x", 3, 4, 1e-6);
    assertSpans(states, "down", "x", -2, 6, 1e-6);
    assertThat(states.contains("down", 2)).isFalse();
  }

  @Test
  void aZeroTimeLoopOnASurfaceEnds() {
    HybridAutomaton twoWay =
        HybridAutomaton.over("x")
            .mode("slow", m -> m.flow("x' = 1").invariant("x <= 1"))
            .mode("fast", m -> m.flow("x' = 2").invariant("x >= 1"))
            .jump("slow", "fast", j -> j.guard("x >= 1"))
            .jump("fast", "slow", j -> j.guard("x <= 1"))
            .initial("slow", "x in [0, 0.5]")
            .build();
    StateSet states = complete(twoWay, "2");
    assertThat(states.modes()).containsOnlyKeys("fast");
    assertSpans(states, "fast", "x", 3, 4, 1e-6);
  }

  @Test
  void aZeroTimeLoopWithAResetEnds() {
    HybridAutomaton halving =
        HybridAutomaton.over("x", "y")
            .mode("m", m -> m.flow("x' = 1", "y' = 0"))
            .jump("m", "m", j -> j.guard("x = 1").reset("y' := y/2"))
            .initial("m", "x = 0", "y = 1")
            .build();
    StateSet states = complete(halving, "2");
    assertThat(states.contains("m", 2, 1) && states.contains("m", 2, 0x1p-60)).isTrue();
    assertSpans(states, "m", "y", 0, 1, 0.01);
  }

  @Test
  void aRunThatLeftTheInvariantStaysDead() {
    HybridAutomaton dip =
        HybridAutomaton.over("x", "z")
            .mode("m", m -> m.flow("x' = 1", "z' = 2*x - 1").invariant("z >= 0"))
            .initial("m", "x = 0", "z in [0, 1]")
            .build();
    // z falls by 1/4 and then rises.
    assertSpans(complete(dip, "2"), "m", "z", 2.25, 3, 0.05);
  }

  @Test
  void aSetThatGrazesACircleKeepsItsShape() {
    // The time in the unit circle, along the line at the height y, is 2·√(1 − y²).
    HybridAutomaton graze =
        HybridAutomaton.over("x", "y", "c")
            .mode("out", m -> m.flow("x' = 1", "y' = 0", "c' = 0").invariant("x^2 + y^2 >= 1"))
            .mode("in", m -> m.flow("x' = 1", "y' = 0", "c' = 1").invariant("x^2 + y^2 <= 1"))
            .jump("out", "in", j -> j.guard("x^2 + y^2 = 1"))
            .jump("in", "out", j -> j.guard("x^2 + y^2 = 1"))
            .initial("out", "x = -2", "y in [0.8, 1.2]")
            .build();
    StateSet states = complete(graze, "4");
    assertThat(states.modes()).containsOnlyKeys("out");
    assertSpans(states, "out", "x", 2, 2, 1e-2);
    assertSpans(states, "out", "c", 0, 1.2, 0.05);
  }

  @Test
  void anInitialSetMayBeGivenByAPolynomial() {
    HybridAutomaton shear =
        HybridAutomaton.over("x", "y")
            .mode("m", m -> m.flow("x' = y", "y' = 0"))
            .initial("m", "x^2 + y^2 <= 1")
            .build();
    assertSpans(complete(shear, "1"), "m", "x", -Math.sqrt(2), Math.sqrt(2), 5e-3);
  }
}
