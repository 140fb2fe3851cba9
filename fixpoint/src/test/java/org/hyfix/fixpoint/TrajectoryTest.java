package org.hyfix.fixpoint;

import static ch.obermuhlner.math.big.BigFloat.asin;
import static ch.obermuhlner.math.big.BigFloat.atan;
import static ch.obermuhlner.math.big.BigFloat.cos;
import static ch.obermuhlner.math.big.BigFloat.exp;
import static ch.obermuhlner.math.big.BigFloat.log;
import static ch.obermuhlner.math.big.BigFloat.sin;
import static ch.obermuhlner.math.big.BigFloat.sinh;
import static ch.obermuhlner.math.big.BigFloat.sqrt;
import static ch.obermuhlner.math.big.BigFloat.tan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hyfix.fixpoint.Digits.assertEncloses;
import static org.hyfix.fixpoint.Digits.of;

import ch.obermuhlner.math.big.BigFloat;
import java.time.Duration;
import java.util.List;
import org.hyfix.automaton.HybridAutomaton;
import org.hyfix.core.domain.DyadicInterval;
import org.hyfix.core.number.Dyadic;
import org.junit.jupiter.api.Test;

class TrajectoryTest {
  private static HybridAutomaton ode(String field, String start) {
    return HybridAutomaton.over("x", "t")
        .mode("main", m -> m.flow("x' = " + field, "t' = 1"))
        .initial("main", start)
        .build();
  }

  private static HybridAutomaton oscillator(String damping, String guard) {
    return HybridAutomaton.over("x", "y")
        .mode("swing", m -> m.flow("x' = y", "y' = -x + " + damping + "*y"))
        .mode("stop", m -> m.flow("x' = 0", "y' = 0"))
        .jump("swing", "stop", j -> j.guard(guard))
        .initial("swing", "y = 1")
        .build();
  }

  private static HybridAutomaton ball() {
    return HybridAutomaton.over("x", "v")
        .mode("fall", m -> m.flow("x' = v", "v' = -9.81").invariant("x >= 0"))
        .jump("fall", "fall", j -> j.guard("x = 0", "v <= 0").reset("v' := -0.25*v"))
        .initial("fall", "x = 10")
        .build();
  }

  private static void assertSolves(String field, String start, String time, BigFloat expected) {
    Trajectory run = Trajectory.of(ode(field, start)).upTo(time).toBits(150);
    assertThat(run.isComplete()).as(field).isTrue();
    assertEncloses(run.endState().side(0), expected, 150);
  }

  private static HybridAutomaton resting(String start, String guard, String reset, String next) {
    return HybridAutomaton.over("x", "y")
        .mode("here", m -> m.flow("x' = 0", "y' = 0"))
        .mode("there", m -> m.flow("x' = 0", "y' = 0").invariant(next))
        .jump("here", "there", j -> j.guard(guard).reset(reset))
        .initial("here", start)
        .build();
  }

  @Test
  void aConstraintWithoutAValueEnablesNoJump() {
    for (HybridAutomaton automaton :
        List.of(
            resting("x = 0, y = 0", "y/x <= 1", "y' := 0", "x <= 1"),
            resting("x = -1, y = 0", "y*sqrt(x) <= 1", "y' := 0", "x <= 1"),
            resting("x = -1, y = -1", "log(x) <= log(y)", "y' := 0", "x <= 1"),
            resting("x = -1, y = 1", "y = 1", "y' := 0", "y*sqrt(x) <= 1"))) {
      Trajectory run = Trajectory.of(automaton).upTo(0).toBits(30);
      assertThat(run.jumps()).isEmpty();
      assertThat(run.endMode()).isEqualTo("here");
    }
    HybridAutomaton defined = resting("x = 2, y = 0", "y*sqrt(x) = 0", "y' := 0", "y/x >= 0");
    assertThat(Trajectory.of(defined).upTo(0).toBits(30).endMode()).isEqualTo("there");
    HybridAutomaton empty = resting("x = 0, y = 0, y/x <= 1", "x = 1", "y' := 0", "x <= 1");
    assertThatThrownBy(() -> Trajectory.of(empty).upTo(0).toBits(30))
        .hasMessageContaining("the start has no value");
  }

  private static HybridAutomaton sampled(String map, String start) {
    return HybridAutomaton.over("x", "c")
        .mode("hold", m -> m.flow("x' = 0", "c' = 1"))
        .jump("hold", "hold", j -> j.guard("c = 1").reset("x' := " + map, "c' := 0"))
        .initial("hold", start)
        .build();
  }

  @Test
  void aChaoticResetRaisesThePrecision() {
    BigFloat expected = of("0.3");
    for (int i = 0; i < 150; i++) {
      expected = of("3.75").multiply(expected).multiply(of("1").subtract(expected));
    }
    Trajectory run = Trajectory.of(sampled("3.75*x*(1 - x)", "x = 0.3")).upTo(150).toBits(30);
    assertThat(run.isComplete()).isTrue();
    assertEncloses(run.endState().side(0), expected, 30);
  }

  @Test
  void aValueThatIsSquaredAgainAndAgainEndsTheRun() {
    Trajectory run = Trajectory.of(sampled("x^2", "x = 4")).upTo(100).toBits(30);
    Dyadic value = Dyadic.of(1, 2 << run.jumps().size());
    assertThat(run.reason().orElseThrow()).contains("too large");
    assertThat(run.endState().side(0).contains(DyadicInterval.of(value, value))).isTrue();
  }

  @Test
  void everyKindOfFieldMeetsItsClosedForm() {
    assertSolves("1 + x^2", "x = 0", "1.5", tan(of("1.5")));
    assertSolves("t*x", "x = 1", "3", exp(of("4.5")));
    assertSolves("t^20", "x = 0", "1", of("1").divide(21));
    assertSolves("1/x", "x = 1", "3", sqrt(of("7")));
    assertSolves("sqrt(x)", "x = 2", "2", sqrt(of("2")).add(1).pow(2));
    assertSolves("exp(-x)", "x = 0", "9", log(of("10")));
    assertSolves("x*log(x)", "x = 2", "1", exp(log(of("2")).multiply(exp(of("1")))));
    assertSolves("cos(x)", "x = 0", "2", atan(sinh(of("2"))));
    assertSolves("sin(t)", "x = sqrt(2)", "7", sqrt(of("2")).add(1).subtract(cos(of("7"))));
    assertSolves("tan(x)", "x = 0.1", "2", asin(sin(of("0.1")).multiply(exp(of("2")))));
    assertSolves("atan(t)", "x = 0", "1", Digits.pi().divide(4).subtract(log(of("2")).divide(2)));
    assertSolves("tanh(t)", "x = 0", "3", log(BigFloat.cosh(of("3"))));
    assertSolves("x", "x = 1", "200", exp(of("200")));
    assertSolves("x", "x = 0.1", "0", of("0.1"));
  }

  @Test
  void theGuardTimeOfThePaperIsTheFirstRootOfTheClosedForm() {
    Trajectory run = Trajectory.of(oscillator("0.02", "x <= -2")).upTo(80).toBits(1000);
    DyadicInterval time = run.jumps().get(0).time();
    Dyadic lower = time.lower().orElseThrow();
    Dyadic upper = time.upper().orElseThrow();
    assertThat(lower.toString()).startsWith("73.5422061994716905");
    assertThat(upper.subtract(lower)).isLessThanOrEqualTo(Dyadic.of(1, -1000));
    assertThat(growingSine(lower).add(2).signum()).isEqualTo(1);
    assertThat(growingSine(upper).add(2).signum()).isEqualTo(-1);
  }

  private static BigFloat growingSine(Dyadic time) {
    BigFloat t = of(time.toString());
    BigFloat frequency = sqrt(of("0.9999"));
    return exp(t.divide(100)).multiply(sin(t.multiply(frequency))).divide(frequency);
  }

  @Test
  void theWorkingPrecisionGrowsWithTheLogarithmOfTheHorizon() {
    Trajectory.Query sine = Trajectory.of(oscillator("0", "x >= 2"));
    Trajectory far = sine.upTo(2560).toBits(30);
    assertEncloses(far.endState().side(0), sin(of("2560")), 30);
    int near = sine.upTo(10).toBits(30).work().workingBits();
    assertThat(far.work().workingBits()).isLessThanOrEqualTo(near + 8);
  }

  @Test
  void aGrazeIsNotMissed() {
    Trajectory hit = Trajectory.of(oscillator("0", "x >= 1 - 1e-30")).upTo(9).toBits(80);
    BigFloat sine = of("1").subtract(of("1e-30"));
    BigFloat early = atan(sqrt(of("1").subtract(sine.pow(2))).divide(sine));
    assertEncloses(hit.jumps().get(0).time(), Digits.pi().divide(2).subtract(early), 80);
    assertThat(Trajectory.of(oscillator("0", "x >= 1 - 1e-30")).upTo(9).toBits(4).jumps())
        .hasSize(1);

    Trajectory miss = Trajectory.of(oscillator("0", "x >= 1 + 1e-30")).upTo(9).toBits(20);
    assertThat(miss.jumps()).isEmpty();
    assertThat(miss.isComplete()).isTrue();
  }

  @Test
  void aTouchEndsUndecidedWithALeftBound() {
    Trajectory touch = Trajectory.of(oscillator("0", "x >= 1")).upTo(9).toBits(100);
    assertThat(touch.isComplete()).isFalse();
    assertThat(touch.jumps()).isEmpty();
    assertThat(touch.reason().orElseThrow()).startsWith("undecided contact");
    BigFloat left = of(touch.endTime().lower().orElseThrow().toString());
    assertThat(Digits.pi().divide(2).subtract(left)).isBetween(of("0"), of("1e-30"));
  }

  @Test
  void aGuardWaitsForAllOfItsConstraints() {
    Trajectory run = Trajectory.of(oscillator("0", "x = 0.5 && y <= 0")).upTo(9).toBits(99);
    assertEncloses(run.jumps().get(0).time(), Digits.pi().multiply(5).divide(6), 99);
    run = Trajectory.of(oscillator("0", "x <= 0.5 && x*y <= -0.25")).upTo(9).toBits(99);
    assertEncloses(run.jumps().get(0).time(), Digits.pi().multiply(5).divide(6), 99);
  }

  @Test
  void everyBounceHasItsTimeAndZenoEndsUndecided() {
    Trajectory run = Trajectory.of(ball()).upTo(5).toBits(60);
    BigFloat fall = sqrt(of("20").divide(of("9.81")));
    BigFloat time = fall;
    BigFloat flight = fall.multiply(2);
    for (int i = 0; i < 40; i++) {
      assertEncloses(run.jumps().get(i).time(), time, 60);
      flight = flight.divide(4);
      time = time.add(flight);
    }
    assertThat(run.isComplete()).isFalse();
    assertThat(run.endTime().toInterval().lo()).isBetween(2.3797, 2.3798);
  }

  @Test
  void theBoundOnTheJumpsEndsTheRun() {
    Trajectory run = Trajectory.of(ball()).upTo(5).withMaxJumps(1).toBits(60);
    assertThat(run.isComplete()).isTrue();
    assertThat(run.jumps()).hasSize(1);
    assertEncloses(run.endTime(), sqrt(of("20").divide(of("9.81"))).multiply(of("1.5")), 60);
  }

  @Test
  void clocksStrikeTogetherAndAtTheHorizonEvenAfterAnIrrationalJump() {
    HybridAutomaton sampler =
        HybridAutomaton.over("x", "c", "t")
            .mode("a", m -> m.flow("x' = x", "c' = 1", "t' = 1").invariant("c <= 0.1", "t <= 1"))
            .jump("a", "a", j -> j.guard("c >= 0.1").reset("c' := 0"))
            .jump("a", "a", j -> j.guard("x = 2").reset("x' := 1"))
            .initial("a", "x = 1")
            .build();
    Trajectory run = Trajectory.of(sampler).upTo(1).toBits(80);
    assertThat(run.reason()).isEmpty();
    assertThat(run.jumps()).hasSize(11);
    assertEncloses(run.jumps().get(6).time(), log(of("2")), 80);
    assertEncloses(run.jumps().get(10).time(), of("1"), 80);
    assertEncloses(run.endState().side(0), exp(of("1")).divide(2), 80);
  }

  @Test
  void aRunDoesNotJumpBackAndForthOnOneSurface() {
    HybridAutomaton halves =
        HybridAutomaton.over("x", "y")
            .mode("right", m -> m.flow("x' = y", "y' = -x").invariant("x >= 0"))
            .mode("left", m -> m.flow("x' = y", "y' = -4*x").invariant("x <= 0"))
            .jump("right", "left", j -> j.guard("x = 0"))
            .jump("left", "right", j -> j.guard("x = 0"))
            .initial("right", "x = 1")
            .build();
    Trajectory run = Trajectory.of(halves).upTo(4).toBits(80);
    assertThat(run.jumps()).extracting(Trajectory.Event::to).containsExactly("left", "right");
    assertEncloses(run.jumps().get(1).time(), Digits.pi(), 80);
  }

  @Test
  void aJumpOutOfTheNextInvariantIsNotEnabledSoTheRunIsBlocked() {
    HybridAutomaton blocked =
        HybridAutomaton.over("x")
            .mode("a", m -> m.flow("x' = x").invariant("x <= 3"))
            .mode("b", m -> m.flow("x' = 0").invariant("x <= 1"))
            .jump("a", "b", j -> j.guard("x >= 2"))
            .initial("a", "x = 1")
            .build();
    Trajectory run = Trajectory.of(blocked).upTo(4).toBits(80);
    assertThat(run.isComplete()).isTrue();
    assertThat(run.jumps()).isEmpty();
    assertThat(run.reason().orElseThrow()).contains("leaves the invariant");
    assertEncloses(run.endTime(), log(of("3")), 80);
  }

  @Test
  void aConservedQuantityStaysOnItsLevel() {
    HybridAutomaton circle =
        HybridAutomaton.over("x", "y")
            .mode("a", m -> m.flow("x' = y", "y' = -x").invariant("x^2 + y^2 <= 1"))
            .initial("a", "x = 0.6", "y = 0.8")
            .build();
    assertThat(Trajectory.of(circle).upTo(4).toBits(40).reason()).isEmpty();
  }

  @Test
  void blowUpsLoopsAndTimeoutsGivePartialResults() {
    Trajectory blowUp = Trajectory.of(ode("x^2", "x = 1")).upTo(2).toBits(20);
    assertThat(blowUp.reason().orElseThrow()).contains("blow up");
    assertThat(blowUp.endTime().toInterval().lo()).isBetween(0.999, 1.0);
    assertThat(Trajectory.of(ode("1/x", "x = 0")).upTo(2).toBits(20).isComplete()).isFalse();

    HybridAutomaton loop =
        HybridAutomaton.over("x")
            .mode("a", m -> m.flow("x' = 1"))
            .jump("a", "a", j -> j.reset("x' := x + 1"))
            .initial("a", "x = 0")
            .build();
    assertThat(Trajectory.of(loop).upTo(1).toBits(9).reason().orElseThrow()).contains("no time");

    Trajectory late = Trajectory.of(ball()).upTo(1).withTimeout(Duration.ZERO).toBits(20);
    assertThat(late.reason()).contains("the time ran out");
  }

  @Test
  void onlyOneCertainRunIsAccepted() {
    assertThatThrownBy(() -> Trajectory.of(ode("x", "1 <= x <= 2")).upTo(1).toBits(9))
        .hasMessageContaining("the start is not one point");
    assertThatThrownBy(
            () -> Trajectory.of(ode("x", "x = 1 && x + t = 2 && t = 0")).upTo(1).toBits(9))
        .hasMessageContaining("the start is not one point");
    assertThatThrownBy(() -> Trajectory.of(ode("[0, 1]", "x = 1")).upTo(1).toBits(9))
        .hasMessageContaining("uncertain");
    assertThatThrownBy(() -> Trajectory.of(ball()).toBits(9))
        .isInstanceOf(IllegalStateException.class);
  }
}
