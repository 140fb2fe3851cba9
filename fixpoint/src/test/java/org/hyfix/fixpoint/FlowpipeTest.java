package org.hyfix.fixpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.automaton.HybridAutomaton;
import org.hyfix.core.domain.StateSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FlowpipeTest {
  private static final double GRAVITY = 9.81;

  private static final HybridAutomaton BALL =
      HybridAutomaton.over("x", "v")
          .mode("fall", m -> m.flow("x' = v", "v' = -9.81").invariant("x >= 0"))
          .jump("fall", "fall", j -> j.guard("x = 0", "v <= 0").reset("v' := -0.75*v"))
          .initial("fall", "9 <= x <= 10", "v = 0")
          .build();

  private static final HybridAutomaton SPIRAL =
      HybridAutomaton.over("x", "y")
          .mode("main", m -> m.flow("x' = -x/2 + 20*y", "y' = -y/2 - 20*x"))
          .initial("main", "1 <= x <= 2", "y = 0")
          .build();

  /** The closed form of the ball that is dropped from a height. */
  private static double[] ball(double height, double time) {
    double speed = Math.sqrt(2 * GRAVITY * height);
    double since = time + speed / GRAVITY;
    while (since > 2 * speed / GRAVITY) {
      since -= 2 * speed / GRAVITY;
      speed *= 0.75;
    }
    return new double[] {speed * since - GRAVITY * since * since / 2, speed - GRAVITY * since};
  }

  private static double[] spiral(double radius, double time) {
    double now = radius * Math.exp(-time / 2);
    return new double[] {now * Math.cos(20 * time), -now * Math.sin(20 * time)};
  }

  private static void assertHolds(StateSet states, String mode, double[] point) {
    Enclosures.assertHolds(states, mode, point, 1e-8);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 100})
  void eachSliceHoldsTheBallAtItsEndsAndBetween(int count) {
    Flowpipe pipe = Semantics.of(BALL).upTo(6).flowpipe(count);
    assertThat(pipe.isComplete()).isTrue();
    assertThat(pipe.slices()).hasSize(count);
    for (int i = 0; i < count; i++) {
      Flowpipe.Slice slice = pipe.slices().get(i);
      assertThat(slice.from()).isEqualTo(BigFraction.of(6 * i, count));
      assertThat(slice.until()).isEqualTo(BigFraction.of(6 * i + 6, count));
      double top = 0;
      for (int k = 0; k < 7 * 7; k++) {
        double[] point = ball(9 + k / 7 / 6.0, 6 * (i + k % 7 / 6.0) / count);
        assertHolds(slice.states(), "fall", point);
        top = Math.max(top, point[0]);
      }
      assertThat(slice.states().hull("x").toInterval().hi()).isLessThan(top + 0.2);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 100})
  void slicesMayBeLongerOrShorterThanTheSteps(int count) {
    List<Flowpipe.Slice> slices = Semantics.of(SPIRAL).upTo(5).flowpipe(count).slices();
    for (int i = 0; i < count; i++) {
      for (int k = 0; k < 3 * 11; k++) {
        double time = 5 * (i + k % 11 / 10.0) / count;
        assertHolds(slices.get(i).states(), "main", spiral(1 + k / 11 / 2.0, time));
      }
    }
  }

  @Test
  void briefStepsLeaveTheVisitedSetSoundAndTight() {
    List<BigFraction> times = List.of(BigFraction.of(1), BigFraction.of(30));
    for (Reach.Snapshot snapshot : Semantics.of(SPIRAL).visited(times).snapshots()) {
      double lowest = 0;
      for (double time = 0;
          time <= snapshot.time().doubleValue();
          time += time < 1 ? 0.001 : 0.05) {
        assertHolds(snapshot.states(), "main", spiral(2, time));
        lowest = Math.min(lowest, spiral(2, time)[0]);
      }
      assertThat(snapshot.states().hull("x").toInterval().lo()).isCloseTo(lowest, within(0.01));
    }
  }

  @Property(seed = "2", tries = 6, shrinking = ShrinkingMode.OFF)
  void simulatedRunsLieInTheirSlices(@ForAll long seed) {
    RandomAutomaton generated = new RandomAutomaton(new Random(seed));
    Flowpipe pipe = Semantics.of(generated.automaton).withMaxJumps(6).upTo("2.5").flowpipe(10);
    for (int run = 0; run < 8; run++) {
      for (Simulation.Sample sample : generated.run(2.5).samples) {
        int index = Math.min(9, (int) (sample.time() * 4));
        assertHolds(pipe.slices().get(index).states(), sample.mode(), sample.point());
      }
    }
  }

  @Test
  void slicesAfterABlowUpAreBottom() {
    HybridAutomaton square =
        HybridAutomaton.over("x").mode("m", m -> m.flow("x' = x^2")).initial("m", "x = 1").build();
    Flowpipe pipe = Semantics.of(square).upTo(2).flowpipe(4);
    assertThat(pipe.isComplete()).isFalse();
    assertThat(pipe.validUntil().doubleValue()).isBetween(0.9, 1.0);
    assertThat(pipe.slices().get(0).states().hull("x").toInterval().hi()).isBetween(2.0, 2.01);
    assertThat(pipe.slices().subList(1, 4)).allMatch(slice -> slice.states().in("m").isBottom());
  }

  @Test
  void edgeCasesHaveAnswers() {
    Semantics ball = Semantics.of(BALL);
    assertThat(ball.upTo(0).flowpipe(2).slices())
        .allMatch(slice -> slice.states().contains("fall", 9.5, 0));
    assertThat(ball.upTo(6).withTimeout(Duration.ZERO).flowpipe(2).slices())
        .allMatch(slice -> slice.states().contains("fall", 100, -100));
    assertThatIllegalArgumentException().isThrownBy(() -> ball.upTo(1).flowpipe(0));
  }

  @Test
  void progressGrowsAndChangesNoResult() {
    List<Double> shares = new ArrayList<>();
    Semantics ball = Semantics.of(BALL);
    assertThat(ball.withProgress(shares::add).at(6)).isEqualTo(ball.at(6));
    assertThat(shares).isSorted().startsWith(0.0).hasSizeGreaterThan(3);
    assertThat(shares.get(shares.size() - 1)).isBetween(0.7, 1.0);
  }

  @Test
  void anInterruptOnTheWayLeavesASoundPartialResult() {
    Thread caller = Thread.currentThread();
    Semantics ball = Semantics.of(BALL).upTo(6).withThreads(1);
    Flowpipe pipe =
        ball.withProgress(
                share -> {
                  if (share > 0.3) {
                    caller.interrupt();
                  }
                })
            .flowpipe(20);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(pipe.isComplete()).isFalse();
    assertThat(pipe.validUntil().doubleValue()).isBetween(1.0, 5.0);
    for (Flowpipe.Slice slice : pipe.slices()) {
      assertHolds(slice.states(), "fall", ball(9.5, slice.until().doubleValue()));
    }
  }

  @Test
  void theSketchOfACounterexampleFollowsTheClosedForm() {
    Counterexample run = Semantics.of(BALL).upTo(6).check("v >= 8").counterexample().orElseThrow();
    List<Counterexample.Sample> samples = run.sketch();
    double height = run.start().get("x").doubleValue();
    assertThat(samples).hasSizeGreaterThan(100);
    for (Counterexample.Sample sample : samples) {
      assertThat(sample.state().get(0)).isCloseTo(ball(height, sample.time())[0], within(1e-6));
    }
    assertThat(samples.get(samples.size() - 1).state().get(1)).isGreaterThan(8 - 1e-6);
  }
}
