package org.hyfix.fixpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.hyfix.fixpoint.Enclosures.ball;
import static org.hyfix.fixpoint.Enclosures.heater;
import static org.hyfix.fixpoint.Enclosures.scalar;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.automaton.HybridAutomaton;
import org.hyfix.automaton.Jump;
import org.hyfix.automaton.Region;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.syntax.Syntax;
import org.hyfix.fixpoint.Simulation.Sample;
import org.hyfix.fixpoint.Verdict.Answer;
import org.junit.jupiter.api.Test;

class CheckTest {
  /** Covers the error of the replay. */
  private static final double SLACK = 1e-6;

  private static final HybridAutomaton OSCILLATOR =
      HybridAutomaton.over("x", "y")
          .mode("m", m -> m.flow("x' = y", "y' = (1 - x^2)*y - x"))
          .initial("m", "x in [1.25, 1.55]", "y in [2.35, 2.45]")
          .build();

  private static Counterexample refute(HybridAutomaton automaton, long horizon, String unsafe) {
    Verdict verdict = Semantics.of(automaton).upTo(horizon).check(unsafe);
    assertThat(verdict.answer()).as("%s", verdict).isEqualTo(Answer.UNSAFE);
    Counterexample run = verdict.counterexample().orElseThrow();
    replay(automaton, run, unsafe);
    assertThat(run.time().toInterval().lo()).isLessThanOrEqualTo(horizon);
    return run;
  }

  /** Follows a counterexample in floating point, through its guards and into the unsafe set. */
  private static void replay(HybridAutomaton automaton, Counterexample run, String unsafe) {
    Floats floats = new Floats(automaton, () -> Double.NaN);
    double[] state = run.start().values().stream().mapToDouble(BigFraction::doubleValue).toArray();
    assertThat(floats.holds(automaton.initial().get(0).constraints(), state, 1e-15)).isTrue();
    double time = 0;
    for (Counterexample.Stay stay : run.stays()) {
      stay.inputs().forEach((name, value) -> floats.inputs.put(name, value.doubleValue()));
      double end = stay.until().toInterval().mid();
      for (int i = 0; i < 500; i++) {
        state = floats.advance(stay.mode(), state, (end - time) / 500);
        assertThat(floats.holds(automaton.mode(stay.mode()).invariant(), state, SLACK)).isTrue();
      }
      time = end;
      if (stay.jump().isPresent()) {
        Jump jump = stay.jump().get();
        assertThat(floats.holds(jump.guard(), state, SLACK)).isTrue();
        double[] before = state.clone();
        for (String name : jump.reset().keySet()) {
          Expr value = jump.reset().get(name).replaceRanges(range -> choice(stay, name, range));
          state[automaton.variables().indexOf(name)] = floats.value(value, before);
        }
      }
    }
    assertThat(floats.holds(Syntax.constraints(unsafe), state, SLACK)).as("%s", run).isTrue();
  }

  private static Expr choice(Counterexample.Stay stay, String variable, Expr.Range range) {
    BigFraction value = stay.choices().get(variable + ":=#1");
    assertThat(value.doubleValue())
        .isBetween(range.lower().doubleValue(), range.upper().doubleValue());
    return Expr.constant(value);
  }

  @Test
  void aPeakIsDecidedFromBothSides() {
    refute(OSCILLATOR, 7, "y >= 2.67");
    assertThat(Semantics.of(OSCILLATOR).upTo(7).check("y >= 2.69")).hasToString("safe up to t = 7");
  }

  @Test
  void aSetWithoutInteriorIsCrossed() {
    refute(OSCILLATOR, 7, "x = 0");
  }

  @Test
  void aNarrowTargetIsFoundInsideTheInitialSet() {
    HybridAutomaton ramp =
        HybridAutomaton.over("x", "k", "t")
            .mode("m", m -> m.flow("x' = k", "k' = 0", "t' = 1"))
            .initial("m", "k in [1, 3]")
            .build();
    refute(ramp, 5, "t >= 4.999, x in [8.001, 8.002]");
  }

  @Test
  void anInputThatSwingsIsFound() {
    HybridAutomaton swing =
        HybridAutomaton.over("x", "y")
            .input("u in [-0.1, 0.1]")
            .mode("m", m -> m.flow("x' = y", "y' = -x + u"))
            .initial("m", "x = 0")
            .build();
    // Within three half turns, x gets to 0.6.
    assertThat(refute(swing, 10, "x >= 0.58").stays()).hasSizeGreaterThanOrEqualTo(3);
    assertThat(Semantics.of(swing).upTo("9.42").check("x >= 0.61").answer()).isEqualTo(Answer.SAFE);
  }

  @Test
  void aRunThroughJumpsWithUncertainResetsIsFound() {
    Counterexample run = refute(ball("x = 1", "v' := -[0.5, 1.5]*v"), 12, "x >= 4.5");
    assertThat(run.stays()).hasSizeGreaterThanOrEqualTo(3);
  }

  @Test
  void aJumpThatIsOnlyPermittedIsTakenAtTheRightTime() {
    HybridAutomaton freeze =
        HybridAutomaton.over("x", "y")
            .mode("run", m -> m.flow("x' = 1", "y' = 0"))
            .mode("hold", m -> m.flow("x' = 0", "y' = 1"))
            .jump("run", "hold", j -> j.guard("x >= 1"))
            .initial("run", "x = 0")
            .build();
    refute(freeze, 5, "x in [2.7, 2.8], y >= 1");
  }

  @Test
  void aFailureOfTheSolverIsNeverSafe() {
    HybridAutomaton blowUp = scalar("x' = x^2", "x = 1");
    refute(blowUp, 2, "x >= 5");
    Verdict beyond = Semantics.of(blowUp).upTo(2).check("x <= 0");
    assertThat(beyond.answer()).isEqualTo(Answer.UNKNOWN);
    assertThat(beyond.reason().orElseThrow()).startsWith("x blows up");
  }

  @Test
  void aTimeoutIsNeverSafe() {
    Verdict verdict =
        Semantics.of(heater("x = 2")).upTo(9).withTimeout(Duration.ZERO).check("x >= 4");
    assertThat(verdict).hasToString("unknown: stopped by the timeout or an interrupt");
  }

  @Test
  void aStateOutsideTheInvariantIsNoCounterexample() {
    HybridAutomaton dip =
        HybridAutomaton.over("x", "z")
            .mode("m", m -> m.flow("x' = 1", "z' = 2*x - 1").invariant("z >= 0"))
            .initial("m", "z = 0.249999")
            .build();
    assertThat(Semantics.of(dip).upTo(9).check("x >= 1").answer()).isEqualTo(Answer.SAFE);
  }

  @Test
  void aSafeVerdictStatesItsBoundOnTheJumps() {
    Semantics growing = Semantics.of(ball("x = 1", "v' := -1.5*v")).upTo(20);
    assertThat(growing.withMaxJumps(1).check("x >= 3"))
        .hasToString("safe up to t = 20, for runs with at most 1 jump");
    assertThat(growing.withMaxJumps(2).check("x >= 3").answer()).isEqualTo(Answer.UNSAFE);
  }

  @Test
  void anUnknownVariableIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Semantics.of(OSCILLATOR).upTo(1).check("z >= 1"))
        .withMessage("unknown variable 'z' (declared: x, y)");
  }

  @Property(seed = "1", tries = 8, shrinking = ShrinkingMode.OFF)
  void aBoxAroundASimulatedStateIsRefutedByARunThatReplays(@ForAll long seed) {
    RandomAutomaton generated = new RandomAutomaton(new Random(seed));
    List<Sample> samples = generated.run(2).samples;
    if (!samples.isEmpty()) {
      Sample last = samples.get(samples.size() - 1);
      double[] at = last.point();
      String box =
          "x in [%s, %s], y in [%s, %s]"
              .formatted(at[0] - 0.03, at[0] + 0.03, at[1] - 0.03, at[1] + 0.03);
      List<Region> unsafe = List.of(new Region(last.mode(), Syntax.constraints(box)));
      Verdict verdict = Semantics.of(generated.automaton).upTo("2.01").check(unsafe);
      assertThat(verdict.answer())
          .as("%s in %s", box, generated.automaton)
          .isEqualTo(Answer.UNSAFE);
      replay(generated.automaton, verdict.counterexample().orElseThrow(), box);
    }
  }
}
