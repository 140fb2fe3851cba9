package org.hyfix.fixpoint;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.automaton.HybridAutomaton;
import org.hyfix.core.domain.CompactSet;
import org.hyfix.core.domain.Rectangle;
import org.hyfix.core.domain.SetMap;
import org.hyfix.core.domain.StateSet;
import org.hyfix.core.interval.Interval;
import org.hyfix.fixpoint.internal.action.ForwardAction;
import org.hyfix.fixpoint.internal.dynamics.Dynamics;
import org.hyfix.fixpoint.internal.rectangular.RectangularBasis;

class ApproximantTest {
  @Provide
  Arbitrary<Heater> heaters() {
    return Heater.all();
  }

  private static CompactSet set(double lo, double hi) {
    return CompactSet.of(Rectangle.from(Interval.of(lo, hi)));
  }

  private static Approximant member(HybridAutomaton automaton, long horizon, int k) {
    return Semantics.of(automaton).upTo(horizon).approximants().skip(k).findFirst().orElseThrow();
  }

  @Property(seed = "1", tries = 10)
  void theChainsGrowAndHoldEveryRun(@ForAll("heaters") Heater heater) {
    Semantics semantics = Semantics.of(heater.automaton()).upTo(3);
    List<Approximant> now = semantics.approximants().limit(6).toList();
    List<Approximant> sofar = semantics.visitedApproximants().limit(6).toList();
    Random random = new Random(1);
    for (int k = 1; k < now.size(); k++) {
      assertThat(now.get(k - 1).graph().contains(now.get(k).graph())).isTrue();
      assertThat(sofar.get(k - 1).graph().contains(sofar.get(k).graph())).isTrue();
      for (int i = 0; i <= 24; i++) {
        double start = heater.low() + (heater.high() - heater.low()) * random.nextInt(3) / 2;
        BigFraction time = BigFraction.of(i, 8);
        assertThat(heater.isEnclosed(now.get(k).at(time), start, i / 8.0)).isTrue();
        assertThat(heater.isEnclosed(sofar.get(k).at(time), start, random.nextDouble() * i / 8))
            .isTrue();
      }
    }
  }

  @Property(seed = "1", tries = 10)
  void bothOperatorsAreMonotone(@ForAll("heaters") Heater drawn, @ForAll @IntRange(max = 2) int k) {
    HybridAutomaton automaton =
        new Heater(drawn.limit(), drawn.low(), drawn.high(), true).automaton();
    RectangularBasis basis = new RectangularBasis(new Dynamics(automaton), 2, 4, Long.MAX_VALUE);
    ForwardAction<StateSet> action = new ForwardAction<>(basis);
    StateSet smaller = member(automaton, 2, 4).graph();
    StateSet larger = member(automaton, 2, k).graph();
    assertThat(action.apply(larger).contains(action.apply(smaller))).isTrue();
    assertThat(action.visit(larger, basis).contains(action.visit(smaller, basis))).isTrue();
    assertThat(action.visit(smaller, basis).contains(action.apply(smaller))).isTrue();
  }

  @Property(seed = "1", tries = 4)
  void theDistanceHalvesWithEachStepAndTheBasesAgree(@ForAll("heaters") Heater heater) {
    double middle = Math.log((heater.limit() - heater.low()) / (heater.limit() - 3)) + 0.4;
    String time = String.valueOf(Math.rint(16 * middle) / 16);
    StateSet truth = heater.cooling(Double.parseDouble(time));
    Semantics semantics = Semantics.of(heater.automaton()).upTo(time);
    StateSet fast = semantics.at(time, Resolution.bits(8));
    assertThat(fast.distance(truth)).isLessThanOrEqualTo(0x1p-7);
    for (Approximant sigma : semantics.approximants().skip(6).limit(3).toList()) {
      double bound = Math.scalb(16.0, -sigma.index());
      assertThat(sigma.at(time).distance(truth)).isLessThanOrEqualTo(bound);
      assertThat(sigma.at(time).distance(fast)).isLessThanOrEqualTo(bound + 0x1p-7);
    }
    StateSet visited = semantics.visitedApproximants().skip(7).findFirst().orElseThrow().at(time);
    assertThat(visited.distance(semantics.visited(time))).isLessThanOrEqualTo(16 * 0x1p-7);
  }

  @Example
  void theThermostatShrinksFromItsInvariant() {
    Heater heater = new Heater(5, 2, 2.1, false);
    List<Approximant> chain =
        Semantics.of(heater.automaton()).upTo(1).approximants().limit(11).toList();
    assertThat(chain.get(0).at("1").modes()).isEqualTo(Map.of("on", set(1, 3), "off", set(1, 3)));
    assertThat(chain.get(10).at("1").distance(heater.cooling(1))).isLessThan(0.02);
  }

  @Example
  void aSetValuedResetRunsOnBothBases() {
    SetMap split =
        SetMap.coStep(set(1, 1), set(2, 2.5))
            .union(SetMap.supremum(k -> SetMap.coStep(set(1, 1), set(4, 4 + Math.scalb(1.0, -k)))));
    HybridAutomaton automaton =
        HybridAutomaton.over("x")
            .mode("a", m -> m.explicitFlow("t", "x' = x + t").invariant("0 <= x <= 1"))
            .mode("b", m -> m.flow("x' = 1").invariant("0 <= x <= 8"))
            .jump("a", "b", j -> j.reset(split))
            .initial("a", k -> set(0, Math.scalb(1.0, -k)))
            .build();
    StateSet truth = StateSet.of(List.of("x"), Map.of("b", set(3, 3.5).union(set(5, 5))));
    Semantics semantics = Semantics.of(automaton);
    for (StateSet states : List.of(member(automaton, 2, 7).at("2"), semantics.at(2))) {
      assertThat(states.contains(truth)).isTrue();
      assertThat(states.distance(truth)).isLessThan(0.1);
    }
    assertThat(
            semantics
                .reach(List.of(BigFraction.of(2)), Resolution.bits(4))
                .snapshots()
                .get(0)
                .error())
        .isEmpty();
  }

  @Example
  void aRunThatLeftItsInvariantStaysDead() {
    HybridAutomaton automaton =
        HybridAutomaton.over("x", "y")
            .mode("q", m -> m.flow("x' = y, y' = -x").invariant("-2 <= x <= 0.5, -2 <= y <= 2"))
            .initial("q", "y = 1")
            .build();
    Approximant sigma = member(automaton, 4, 5);
    assertThat(sigma.at("0.5").contains("q", Math.sin(0.5), Math.cos(0.5))).isTrue();
    assertThat(sigma.at("4").isEmpty()).isTrue();
  }

  @Example
  void aBlowUpAndATimeoutGiveBottom() {
    HybridAutomaton automaton =
        HybridAutomaton.over("x").mode("q", m -> m.flow("x' = x^2")).initial("q", "x = 1").build();
    Approximant sigma = member(automaton, 2, 3);
    assertThat(sigma.at("0.5").contains("q", 2)).isTrue();
    assertThat(sigma.at("2").in("q").isBottom()).isTrue();
    Approximant stopped =
        Semantics.of(automaton)
            .upTo(1)
            .withTimeout(Duration.ZERO)
            .approximants()
            .skip(1)
            .findFirst()
            .orElseThrow();
    assertThat(stopped.isComplete()).isFalse();
    assertThat(stopped.at("0.5").in("q").isBottom()).isTrue();
  }
}
