package org.hyfix.fixpoint;

import static ch.obermuhlner.math.big.BigFloat.exp;
import static ch.obermuhlner.math.big.BigFloat.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hyfix.fixpoint.Digits.assertEncloses;
import static org.hyfix.fixpoint.Digits.of;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.automaton.HybridAutomaton;
import org.hyfix.core.domain.StateSet;
import org.hyfix.core.number.Dyadic;
import org.junit.jupiter.api.Test;

class FineGridTest {
  private static final Resolution FINE = Resolution.bits(200);

  private static HybridAutomaton thermostat() {
    return HybridAutomaton.over("x")
        .mode("on", m -> m.flow("x' = 5 - x").invariant("1 <= x <= 3"))
        .mode("off", m -> m.flow("x' = -x").invariant("1 <= x <= 3"))
        .jump("on", "off", j -> j.guard("x = 3"))
        .jump("off", "on", j -> j.guard("x = 1"))
        .initial("on", "x = 2")
        .build();
  }

  @Test
  void theThermostatIsKnownTo200BitsAcrossItsJumps() {
    List<BigFraction> times = List.of(BigFraction.of(10), BigFraction.ZERO, BigFraction.of(2));
    Reach reach = Semantics.of(thermostat()).reach(times, FINE);
    assertThat(reach.isComplete()).isTrue();
    assertThat(reach.snapshots()).allMatch(s -> s.error().orElseThrow().equals(Dyadic.of(1, -199)));
    // The heater goes off at ln 1.5 and on at ln 4.5, and the period is ln 6.
    StateSet late = reach.snapshots().get(0).states();
    assertThat(late.in("on").isEmpty()).isTrue();
    assertEncloses(late.hull("x"), exp(of("-10")).multiply(of("4.5")).multiply(7776), 199);
    assertEncloses(reach.snapshots().get(1).states().hull("x"), of("2"), 199);
    StateSet early = reach.snapshots().get(2).states();
    assertEncloses(early.hull("x"), of("5").subtract(exp(of("-2")).multiply(18)), 199);
    assertThat(early.hull("x").lower().orElseThrow().exponent()).isGreaterThanOrEqualTo(-200);
  }

  @Test
  void aRunThatMayJumpAlsoFlowsOn() {
    HybridAutomaton optional =
        HybridAutomaton.over("x", "y", "t")
            .mode("swing", m -> m.flow("x' = y", "y' = -x", "t' = 1"))
            .mode("stop", m -> m.flow("x' = 0", "y' = 0", "t' = 0"))
            .jump("swing", "stop", j -> j.guard("x = 0"))
            .initial("swing", "y = 1")
            .build();
    StateSet states = Semantics.of(optional).onto("t", "x").at("7", FINE);
    assertEncloses(states.in("swing").hull().side(1), sin(of("7")), 199);
    assertThat(states.in("stop").rectangles()).hasSize(3);
    for (int turns = 0; turns < 3; turns++) {
      double time = turns * Math.PI;
      assertThat(states.in("stop").rectangles())
          .anyMatch(part -> Math.abs(part.side(0).toInterval().mid() - time) < 1e-14);
    }
    Reach cut = Semantics.of(optional).withMaxJumps(0).reach(List.of(BigFraction.ONE), FINE);
    assertThat(cut.snapshots().get(0).states().in("stop").isEmpty()).isTrue();
    assertThat(cut.reason().orElseThrow()).contains("left out");
  }

  @Test
  void aGuardWithAnInteriorKeepsAllItsRunsAndSaysWhyNoErrorIsProved() {
    HybridAutomaton anyTime =
        HybridAutomaton.over("x")
            .mode("go", m -> m.flow("x' = 1"))
            .mode("stop", m -> m.flow("x' = 0"))
            .jump("go", "stop", j -> j.guard("0.25 <= x <= 0.75"))
            .initial("go", "x = 0")
            .build();
    Reach reach = Semantics.of(anyTime).reach(List.of(BigFraction.ONE), FINE);
    Reach.Snapshot snapshot = reach.snapshots().get(0);
    for (double x = 0.25; x <= 0.75; x += 0.125) {
      assertThat(snapshot.states().contains("stop", x)).isTrue();
    }
    assertThat(snapshot.error()).isEmpty();
    assertThat(reach.reason().orElseThrow()).contains("does not apply", "stays enabled");
  }

  @Test
  void aCoarseGridIsProvedWhereDoublesCannotTellWhetherARunGrazes() {
    HybridAutomaton graze =
        HybridAutomaton.over("x", "y")
            .mode("swing", m -> m.flow("x' = y", "y' = -x"))
            .mode("stop", m -> m.flow("x' = 0", "y' = 0"))
            .jump("swing", "stop", j -> j.guard("x = 1 + 1e-30"))
            .initial("swing", "y = 1")
            .build();
    assertThat(Semantics.of(graze).at("2", Resolution.bits(8)).in("stop").isEmpty()).isTrue();
  }
}
