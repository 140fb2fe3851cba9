package org.hyfix.flow.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.hyfix.core.interval.Interval;
import org.hyfix.core.syntax.Syntax;
import org.hyfix.flow.internal.inclusion.Approximation;
import org.hyfix.flow.internal.inclusion.Choice;
import org.hyfix.flow.internal.inclusion.InclusionFlowpipe;
import org.hyfix.flow.internal.taylor.Accuracy;
import org.hyfix.flow.internal.taylor.FlowFailure;
import org.hyfix.flow.internal.taylor.Flowpipe;
import org.hyfix.flow.internal.taylor.Step;
import org.hyfix.flow.internal.taylor.TaylorFlowpipe;
import org.hyfix.flow.internal.taylor.TaylorModel;
import org.hyfix.flow.internal.taylor.TaylorSet;
import org.hyfix.flow.internal.taylor.VectorField;
import org.junit.jupiter.api.Test;

/** Every solver for inputs, against simulated runs whose inputs try to leave the enclosure. */
class InputsTest {
  /** A field over x and y with inputs u and v of one radius, as text and as code. */
  private record Example(String dx, String dy, BinaryOperator<double[]> rate, double radius) {
    VectorField field() {
      Interval range = Interval.of(-radius, radius);
      return new VectorField(
          List.of("x", "y"),
          List.of(Syntax.expression(dx), Syntax.expression(dy)),
          Map.of("u", range, "v", range));
    }
  }

  /** The states at a time, and the same within a stretch of time that ends there. */
  private record Sample(double time, TaylorSet at, TaylorSet during) {}

  private static final Example EXAMPLE_ONE =
      new Example("y + u + x*v", "x + v", Runs.EXAMPLE_ONE, 0.1);
  private static final Example PREDATORS =
      new Example(
          "(3 + u)*x*(1 - y)",
          "(1 + v)*y*(x - 1)",
          (s, w) -> new double[] {(3 + w[0]) * s[0] * (1 - s[1]), (1 + w[1]) * s[1] * (s[0] - 1)},
          0.05);
  private static final Example REACTION =
      new Example(
          "1 - (1 + u)*x*y",
          "(1 + u)*x*y - y^2",
          (s, w) -> new double[] {1 - (1 + w[0]) * s[0] * s[1], ((1 + w[0]) * s[0] - s[1]) * s[1]},
          0.1);
  private static final Example NOT_AFFINE =
      new Example(
          "sin(y - x + u)",
          "-y*exp(v) + u*v",
          (s, w) ->
              new double[] {Math.sin(s[1] - s[0] + w[0]), w[0] * w[1] - s[1] * Math.exp(w[1])},
          0.05);

  /** Only x has a width, so the start has one parameter. */
  private static final TaylorSet START = TaylorSet.ofBox(Interval.of(1.18, 1.22), Interval.ONE);

  private static final Accuracy ACCURACY = Accuracy.first(4);
  private static final int SWITCHES = 24;

  private static Flowpipe parameterised(VectorField field, Choice choice) {
    return InclusionFlowpipe.of(field, START, ACCURACY, choice).orElseThrow();
  }

  /** Follows a flowpipe, and samples it within every few steps and at the horizon. */
  private static List<Sample> samples(Flowpipe pipe, double horizon) throws FlowFailure {
    List<Sample> samples = new ArrayList<>();
    double time = 0;
    for (int steps = 0; time < horizon - 1e-9; steps++) {
      Step step = pipe.next(horizon - time);
      boolean isLast = time + step.duration() >= horizon - 1e-9;
      if (isLast || Integer.bitCount(steps) <= 1) {
        double share = isLast ? 1 : 0.625;
        TaylorSet during = step.during(Interval.of(0, share), 3000);
        samples.add(
            new Sample(time + share * step.duration(), step.at(Interval.of(share)), during));
      }
      time += step.duration();
    }
    return samples;
  }

  private static double[] run(
      Example example, double a, DoubleFunction<double[]> input, double time) {
    return Runs.end(example.rate, new double[] {1.2 + 0.02 * a, 1}, input, time, 4 * SWITCHES);
  }

  /** Searches the bang-bang inputs for one that pushes the state furthest in a direction. */
  private static double[] extreme(Example example, double a, double time, double[] direction) {
    double[][] values = new double[SWITCHES][];
    Arrays.setAll(values, k -> new double[] {example.radius, example.radius});
    DoubleFunction<double[]> input = t -> values[(int) (t / time * SWITCHES)];
    double[] best = run(example, a, input, time);
    for (int flip = 0; flip < 4 * SWITCHES; flip++) {
      double[] value = values[flip / 2 % SWITCHES];
      value[flip % 2] *= -1;
      double[] other = run(example, a, input, time);
      if (dot(direction, other) > dot(direction, best)) {
        best = other;
      } else {
        value[flip % 2] *= -1;
      }
    }
    return best;
  }

  private static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1];
  }

  private static TaylorModel along(double[] direction, TaylorSet set) {
    Interval[] weights = {Interval.of(direction[0]), Interval.of(direction[1])};
    return TaylorModel.combine(Interval.ZERO, weights, set.row(0), set.row(1));
  }

  private static void assertInside(Sample sample, double a, double[] direction, double[] state) {
    for (TaylorSet set : List.of(sample.at, sample.during)) {
      TaylorModel value = along(direction, set);
      double[] parameters = Arrays.copyOf(new double[] {a, 1}, set.parameters());
      assertThat(Math.abs(value.estimate(parameters) - dot(direction, state)))
          .as("distance at time %s", sample.time)
          .isLessThanOrEqualTo(value.remainder() + 1e-8);
    }
  }

  /** Asserts that hostile runs stay inside, and returns the last width of x over the true one. */
  private static double excess(Example example, Function<VectorField, Flowpipe> solver)
      throws FlowFailure {
    List<Sample> samples = samples(solver.apply(example.field()), 1.5);
    Random random = new Random(1);
    for (Sample sample : samples) {
      assertThat(sample.at.parameters()).isOne();
      double time = sample.time;
      for (int trial = 0; trial < 4; trial++) {
        double a = 2 * (trial % 2) - 1;
        double[] direction = {random.nextGaussian(), random.nextGaussian()};
        assertInside(sample, a, direction, extreme(example, a, time, direction));
        DoubleFunction<double[]> circling = Runs.circling(example.radius, time / (1 + 2 * trial));
        assertInside(sample, a, direction, run(example, a, circling, time));
        DoubleFunction<double[]> chattering =
            t -> {
              double value = example.radius * (1 - 2 * ((int) (t / time * 4 * SWITCHES) % 2));
              return new double[] {value, -value};
            };
        assertInside(sample, a, direction, run(example, a, chattering, time));
      }
    }
    Sample last = samples.get(samples.size() - 1);
    Interval attained = Interval.of(run(example, 0, t -> new double[2], last.time)[0]);
    for (int corner = 0; corner < 4; corner++) {
      double[] direction = {corner < 2 ? -1 : 1, 0};
      double x = extreme(example, 2 * (corner % 2) - 1, last.time, direction)[0];
      attained = attained.hull(Interval.of(x));
    }
    return last.at.hull(20).orElseThrow()[0].width() / attained.width();
  }

  @Test
  void theLiftHoldsHostileRunsAndIsTighterThanTheLinearisedFlow() throws FlowFailure {
    for (Example example : List.of(EXAMPLE_ONE, PREDATORS, REACTION, NOT_AFFINE)) {
      double plain = excess(example, field -> new TaylorFlowpipe(field, START, ACCURACY));
      double lifted = excess(example, field -> Flowpipes.of(field, START, ACCURACY));
      assertThat(lifted).as(example.dx).isBetween(1.0, Math.min(plain, 1.3));
    }
  }

  @Test
  void eachApproximationHoldsHostileRuns() throws FlowFailure {
    for (Example example : List.of(EXAMPLE_ONE, REACTION)) {
      for (Approximation approximation : Approximation.values()) {
        double excess = excess(example, f -> parameterised(f, Choice.always(approximation)));
        assertThat(excess).as("%s on %s", approximation, example.dx).isBetween(1.0, 2.5);
      }
    }
  }

  @Test
  void theDynamicChoicesComeCloseToTheBestStaticOne() throws FlowFailure {
    double best = Double.POSITIVE_INFINITY;
    for (Approximation approximation : Approximation.values()) {
      best = Math.min(best, volume(Choice.always(approximation)));
    }
    assertThat(volume(Choice.tight())).isLessThan(1.05 * best);
    assertThat(volume(Choice.loose())).isLessThan(1.05 * best);
  }

  private static double volume(Choice choice) throws FlowFailure {
    List<Sample> samples = samples(parameterised(REACTION.field(), choice), 0.5);
    Interval[] box = samples.get(samples.size() - 1).at.box();
    return box[0].width() * box[1].width();
  }

  @Test
  void truncationDoesNotDrownFaintNoise() throws FlowFailure {
    Example faint = new Example(PREDATORS.dx, PREDATORS.dy, PREDATORS.rate, 1e-7);
    List<Sample> samples = samples(Flowpipes.of(faint.field(), START, ACCURACY), 1.5);
    Sample last = samples.get(samples.size() - 1);
    double highest = extreme(faint, 1, last.time, new double[] {1, 0})[0];
    double lowest = extreme(faint, 1, last.time, new double[] {-1, 0})[0];
    assertThat(2 * last.at.row(0).remainder() / (highest - lowest)).isBetween(1.0, 1.5);
  }

  @Test
  void inputsThatAreNotAffineAreNotParameterised() {
    assertThat(InclusionFlowpipe.of(NOT_AFFINE.field(), START, ACCURACY, Choice.tight())).isEmpty();
  }

  @Test
  void aRotationWithZeroNoiseKeepsItsSize() throws FlowFailure {
    VectorField turn = new Example("(1 + u)*y", "v - x", (s, w) -> s, 0).field();
    Choice affine = Choice.always(Approximation.AFFINE);
    for (Flowpipe pipe :
        List.of(Flowpipes.of(turn, START, ACCURACY), parameterised(turn, affine))) {
      List<Sample> samples = samples(pipe, 6 * Math.PI);
      Interval[] box = samples.get(samples.size() - 1).at.box();
      assertThat(box[0].width()).isBetween(0.04 - 1e-12, 0.04 + 1e-5);
      assertThat(box[1].width()).isLessThan(1e-5);
    }
  }

  @Test
  void theConstraintsOfTheStartSurvive() throws FlowFailure {
    VectorField field = PREDATORS.field();
    TaylorSet half = START.constrain(START.row(0), Interval.of(0, 1.2));
    Flowpipe inclusion = InclusionFlowpipe.of(field, half, ACCURACY, Choice.loose()).orElseThrow();
    for (Flowpipe pipe : List.of(Flowpipes.of(field, half, ACCURACY), inclusion)) {
      for (Sample sample : samples(pipe, 0.1)) {
        for (TaylorSet set : List.of(sample.at, sample.during)) {
          TaylorModel constraint = set.constraints().get(0);
          assertThat(constraint.parameters()).isEqualTo(set.parameters());
          assertThat(constraint.slope(0)).isEqualTo(half.constraints().get(0).slope(0));
        }
      }
    }
  }
}
