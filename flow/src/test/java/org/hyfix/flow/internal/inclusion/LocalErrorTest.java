package org.hyfix.flow.internal.inclusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hyfix.flow.internal.inclusion.Approximation.AFFINE;
import static org.hyfix.flow.internal.inclusion.Approximation.CONSTANT;
import static org.hyfix.flow.internal.inclusion.Approximation.PIECEWISE;
import static org.hyfix.flow.internal.inclusion.Approximation.SINUSOIDAL;
import static org.hyfix.flow.internal.inclusion.Approximation.ZERO;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.DoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyfix.core.interval.Interval;
import org.hyfix.core.syntax.Syntax;
import org.hyfix.flow.internal.Runs;
import org.hyfix.flow.internal.taylor.Accuracy;
import org.hyfix.flow.internal.taylor.FlowFailure;
import org.hyfix.flow.internal.taylor.TaylorSet;
import org.hyfix.flow.internal.taylor.VectorField;
import org.junit.jupiter.api.Test;

/** The error of one step, measured between a simulated run and the auxiliary system's flow. */
class LocalErrorTest {
  private record Example(VectorField field, BinaryOperator<double[]> rate) {
    static Example of(String dx, String dy, BinaryOperator<double[]> rate) {
      Interval unit = Interval.of(-1, 1);
      VectorField field =
          new VectorField(
              List.of("x", "y"),
              List.of(Syntax.expression(dx), Syntax.expression(dy)),
              Map.of("u", unit, "v", unit));
      return new Example(field, rate);
    }
  }

  /** The measured error and its bound, summed over the components. */
  private record Errors(double measured, double bound) {}

  private static final Example ADDITIVE =
      Example.of(
          "y^2 + u", "v - x*y", (s, w) -> new double[] {s[1] * s[1] + w[0], w[1] - s[0] * s[1]});
  private static final Example ONE_INPUT =
      Example.of(
          "y + x*y*u",
          "x^2*u - x",
          (s, w) -> new double[] {s[1] + s[0] * s[1] * w[0], s[0] * s[0] * w[0] - s[0]});
  private static final Example EXAMPLE_ONE = Example.of("y + u + x*v", "x + v", Runs.EXAMPLE_ONE);
  private static final List<Approximation> TWO_MOMENTS = List.of(AFFINE, SINUSOIDAL, PIECEWISE);
  private static final int CELLS = 512;

  /** A bang-bang input on the unit time, whose first three moments are all far from 0. */
  private static final DoubleFunction<double[]> SWITCHING =
      s -> new double[] {s < 0.125 || s > 0.75 ? 1 : -1, s < 0.25 || s > 0.875 ? -1 : 1};

  /**
   * Asserts that the bound holds in each component, for an input that is given on the unit time.
   */
  private static Errors errors(
      Example example, Approximation approximation, DoubleFunction<double[]> input, double h)
      throws FlowFailure {
    double[] start = {0.75, 0.5};
    double[] truth = Runs.end(example.rate, start, t -> input.apply(t / h), h, CELLS);
    // No rate exceeds 4 near the start.
    Interval[] box = {Interval.around(start[0], 4 * h), Interval.around(start[1], 4 * h)};
    TaylorSet point = TaylorSet.ofBox(Interval.of(start[0]), Interval.of(start[1]));
    TaylorSet end =
        new AuxiliarySystem(example.field, approximation, new Accuracy(1e-10, 1e5))
            .flow(point, h, box);
    InputAffineSystem system = InputAffineSystem.of(example.field).orElseThrow();
    double[] bound = LocalError.of(system, box, h, approximation);
    double[] parameters = parameters(input, system.inputCount(), approximation);
    double measured = 0;
    for (int i = 0; i < 2; i++) {
      double distance = Math.abs(end.row(i).estimate(parameters) - truth[i]);
      assertThat(distance).isLessThanOrEqualTo(bound[i] + end.row(i).remainder());
      measured += distance;
    }
    return new Errors(measured, bound[0] + bound[1]);
  }

  /** Returns the parameters c that stand for an input, from its moments. */
  private static double[] parameters(
      DoubleFunction<double[]> input, int inputs, Approximation approximation) {
    double[] parameters = new double[inputs * approximation.parameters];
    for (int u = 0; u < inputs; u++) {
      double mean = 0;
      double moment = 0;
      for (int cell = 0; cell < CELLS; cell++) {
        double s = (cell + 0.5) / CELLS;
        mean += input.apply(s)[u] / CELLS;
        moment += 4 * (s - 0.5) * input.apply(s)[u] / CELLS;
      }
      double[] c = {mean, Math.abs(mean) == 1 ? 0 : moment / (1 - mean * mean)};
      assertThat(Math.abs(c[1])).isLessThanOrEqualTo(1 + 1e-12);
      System.arraycopy(c, 0, parameters, u * approximation.parameters, approximation.parameters);
    }
    return parameters;
  }

  private static void assertOrder(
      int order, Example example, Approximation approximation, DoubleFunction<double[]> input)
      throws FlowFailure {
    Errors coarse = errors(example, approximation, input, 0x1p-6);
    Errors fine = errors(example, approximation, input, 0x1p-8);
    assertThat(Math.log(coarse.measured / fine.measured) / Math.log(4))
        .as("measured order of %s", approximation)
        .isCloseTo(order, within(0.2));
    assertThat(Math.log(coarse.bound / fine.bound) / Math.log(4))
        .as("order of the bound for %s", approximation)
        .isCloseTo(order, within(0.25));
  }

  @Test
  void theErrorFallsAsTheStepWithoutAnApproximation() throws FlowFailure {
    assertOrder(1, ADDITIVE, ZERO, SWITCHING);
    assertOrder(1, EXAMPLE_ONE, ZERO, SWITCHING);
  }

  @Test
  void theErrorFallsAsItsSquareWithTheMean() throws FlowFailure {
    assertOrder(2, ADDITIVE, CONSTANT, SWITCHING);
    assertOrder(2, ONE_INPUT, CONSTANT, SWITCHING);
  }

  @Test
  void theErrorFallsAsItsCubeForAdditiveNoiseAndForOneInput() throws FlowFailure {
    for (Approximation approximation : TWO_MOMENTS) {
      assertOrder(3, ADDITIVE, approximation, SWITCHING);
      assertOrder(3, ONE_INPUT, approximation, SWITCHING);
    }
  }

  @Test
  void inputsThatDoNotCommuteLeaveTheSquare() throws FlowFailure {
    double h = 0x1p-8;
    for (Approximation approximation : TWO_MOMENTS) {
      assertOrder(2, EXAMPLE_ONE, approximation, Runs.circling(1, 1));
      double measured = errors(EXAMPLE_ONE, approximation, Runs.circling(1, 1), h).measured;
      assertThat(measured / (h * h)).isCloseTo(1 / (4 * Math.PI), within(0.002));
    }
  }

  @Property(seed = "1", tries = 10)
  void theBoundsHoldForRandomSwitching(@ForAll long seed) throws FlowFailure {
    Random random = new Random(seed);
    double[][] values = new double[1 << random.nextInt(7)][];
    for (int k = 0; k < values.length; k++) {
      values[k] = new double[] {2 * random.nextInt(2) - 1, 2 * random.nextInt(2) - 1};
    }
    for (Example example : List.of(ADDITIVE, ONE_INPUT, EXAMPLE_ONE)) {
      for (Approximation approximation : Approximation.values()) {
        errors(example, approximation, s -> values[(int) (s * values.length)], 0x1p-5);
      }
    }
  }

  @Test
  void noApproximationExceedsItsOvershoot() {
    for (Approximation approximation : TWO_MOMENTS) {
      double peak = approximation.gain().hi() * (approximation == AFFINE ? 0.5 : 1);
      assertThat(peak + 1 / (4 * peak))
          .isBetween(approximation.overshoot - 1e-3, approximation.overshoot);
    }
  }

  @Test
  void aComponentThatNoInputReachesHasNoError() {
    Example apart = Example.of("u - 50*x", "-y", (s, w) -> s);
    Interval[] box = {Interval.of(-1, 1), Interval.of(-1, 1)};
    double[] bound = LocalError.of(InputAffineSystem.of(apart.field).orElseThrow(), box, 0.1, ZERO);
    // The logarithmic norm is −50, so the bound is h·φ(−5) and not h·φ(5).
    double exact = (1 - Math.exp(-5)) / 50;
    assertThat(bound[0]).isBetween(exact, 1.02 * exact);
    assertThat(bound[1]).isLessThan(1e-100);
  }

  @Test
  void theLooseChoiceTriesALoserHalfAsOftenEachTime() {
    Choice choice = Choice.loose();
    List<Integer> tried = new ArrayList<>();
    for (int step = 0; step < 40; step++) {
      List<Approximation> due = choice.next();
      assertThat(due).contains(AFFINE);
      if (due.contains(ZERO)) {
        tried.add(step);
      }
      choice.record(AFFINE);
    }
    assertThat(tried).containsExactly(0, 2, 6, 14, 30);
  }
}
