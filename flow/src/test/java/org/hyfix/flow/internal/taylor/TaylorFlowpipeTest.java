package org.hyfix.flow.internal.taylor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hyfix.flow.internal.Solutions.field;
import static org.hyfix.flow.internal.Solutions.follow;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyfix.core.interval.Interval;
import org.junit.jupiter.api.Test;

class TaylorFlowpipeTest {
  /** A rate, and its solution as a function of the start and the time; y is the time. */
  private record Equation(String rate, DoubleBinaryOperator solution) {}

  private static final List<Equation> EQUATIONS =
      List.of(
          new Equation("-x^2", (x, t) -> x / (1 + x * t)),
          new Equation("sqrt(x)", (x, t) -> Math.pow(Math.sqrt(x) + t / 2, 2)),
          new Equation("x - y", (x, t) -> (x - 1) * Math.exp(t) + t + 1),
          new Equation("1/x", (x, t) -> Math.sqrt(x * x + 2 * t)),
          new Equation("exp(-x)", (x, t) -> Math.log(Math.exp(x) + t)),
          new Equation("-x*log(x)", (x, t) -> Math.pow(x, Math.exp(-t))),
          new Equation("sin(x)", (x, t) -> 2 * Math.atan(Math.tan(x / 2) * Math.exp(t))),
          new Equation("cos(x)^2", (x, t) -> Math.atan(Math.tan(x) + t)),
          new Equation("-tan(x)", (x, t) -> Math.asin(Math.sin(x) * Math.exp(-t))),
          new Equation("-tanh(x)", (x, t) -> asinh(Math.sinh(x) * Math.exp(-t))),
          new Equation("-(1 + x^2)*atan(x)", (x, t) -> Math.tan(Math.atan(x) * Math.exp(-t))),
          new Equation("y^20/1e6", (x, t) -> x + Math.pow(t, 21) / 21e6));

  /** So crude that every bound on a truncation is put to the test. */
  private static final Accuracy CRUDE = new Accuracy(1e-2, 15);

  private static double asinh(double x) {
    return Math.log(x + Math.sqrt(x * x + 1));
  }

  @Property(seed = "1", tries = 25)
  void flowpipesContainClosedForms(@ForAll long seed) {
    Random random = new Random(seed);
    for (Equation equation : EQUATIONS) {
      double centre = 0.6 + 0.4 * random.nextDouble();
      double radius = random.nextBoolean() ? 0.08 : 1e-3;
      double a = random.nextBoolean() ? 2 * random.nextInt(2) - 1 : 2 * random.nextDouble() - 1;
      boolean asNoise = random.nextInt(3) == 0;
      double[] slope = {asNoise ? 0 : radius};
      TaylorSet start =
          TaylorSet.of(
              TaylorModel.affine(centre, slope, new double[0], asNoise ? radius / 4 : 0),
              TaylorModel.constant(1, Interval.ZERO));
      double x = centre + a * (asNoise ? radius / 4 : radius);
      Accuracy accuracy = random.nextBoolean() ? CRUDE : Accuracy.first(1);
      Flowpipe pipe = new TaylorFlowpipe(field(equation.rate, "1"), start, accuracy);
      try {
        follow(pipe, 2, t -> new double[] {equation.solution.applyAsDouble(x, t), t}, a);
      } catch (FlowFailure failure) {
        assertThat(accuracy).as("%s: %s", equation.rate, failure).isEqualTo(CRUDE);
      }
    }
  }

  @Test
  void aPointStaysAPointToElevenDigits() throws FlowFailure {
    for (Equation equation : EQUATIONS) {
      TaylorSet start = TaylorSet.ofBox(Interval.of(0.75), Interval.ZERO);
      Flowpipe pipe = new TaylorFlowpipe(field(equation.rate, "1"), start, Accuracy.first(0));
      TaylorSet end = follow(pipe, 2, t -> new double[] {equation.solution.applyAsDouble(0.75, t)});
      assertThat(end.row(0).radius()).as(equation.rate).isLessThan(1e-11);
    }
  }

  @Test
  void errorsDoNotWrapInANonlinearRotation() throws FlowFailure {
    TaylorSet start = TaylorSet.ofBox(Interval.of(1), Interval.ZERO);
    VectorField turn = field("y*(x^2 + y^2)", "-x*(x^2 + y^2)");
    Flowpipe pipe = new TaylorFlowpipe(turn, start, Accuracy.first(0));
    TaylorSet end = follow(pipe, 100, t -> new double[] {Math.cos(t), -Math.sin(t)});
    assertThat(end.row(0).radius()).isLessThan(1e-7);
  }

  @Property(seed = "2", tries = 30)
  void aSwitchingInputStaysInside(@ForAll long seed) throws FlowFailure {
    // With x′ = (0.1·u − 0.2)·x², the reciprocal of x integrates the input.
    Random random = new Random(seed);
    double period = Math.pow(10, 1 - 3 * random.nextDouble());
    double sign = 2 * random.nextInt(2) - 1;
    TaylorSet start = TaylorSet.ofBox(Interval.of(0.75, 1.25));
    Flowpipe pipe = new TaylorFlowpipe(field("(0.1*u - 0.2)*x^2"), start, Accuracy.first(1));
    follow(
        pipe,
        2,
        t -> {
          double integral = sign * (period / 2 - Math.abs(t % period - period / 2));
          return new double[] {1 / (1 / 1.25 + 0.2 * t - 0.1 * integral)};
        },
        1);
  }

  @Test
  void aFailureNamesItsCause() {
    assertFails("x^2", "x blows up");
    assertFails("-1/sqrt(x)", "square root or logarithm reaches 0");
    assertFails("-1/x", "a divisor reaches 0");
    assertFails("log(x - 2)", "square root or logarithm reaches 0");
  }

  private static void assertFails(String rate, String cause) {
    Flowpipe pipe =
        new TaylorFlowpipe(field(rate), TaylorSet.ofBox(Interval.ONE), Accuracy.first(0));
    assertThatThrownBy(
            () -> {
              for (int i = 0; i < 5000; i++) {
                pipe.next(1);
              }
            })
        .isInstanceOf(FlowFailure.class)
        .hasMessageContaining(cause);
  }
}
