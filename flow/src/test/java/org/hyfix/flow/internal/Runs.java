package org.hyfix.flow.internal;

import java.util.function.BinaryOperator;
import java.util.function.DoubleFunction;

/** Simulates systems with inputs in floating point, independently of the solvers. */
public final class Runs {
  /** Example 1 of Gonzalez et al., in which the two inputs do not commute. */
  public static final BinaryOperator<double[]> EXAMPLE_ONE =
      (x, v) -> new double[] {x[1] + v[0] + x[0] * v[1], x[0] + v[1]};

  private Runs() {}

  /**
   * Returns the state after equal steps of the classical Runge-Kutta method. An input may jump at
   * the end of a step.
   */
  public static double[] end(
      BinaryOperator<double[]> rate,
      double[] start,
      DoubleFunction<double[]> input,
      double duration,
      int steps) {
    double h = duration / steps;
    double[] x = start;
    for (int step = 0; step < steps; step++) {
      double[] k1 = rate.apply(x, input.apply((step + 1e-9) * h));
      double[] k2 = rate.apply(plus(x, h / 2, k1), input.apply((step + 0.5) * h));
      double[] k3 = rate.apply(plus(x, h / 2, k2), input.apply((step + 0.5) * h));
      double[] k4 = rate.apply(plus(x, h, k3), input.apply((step + 1 - 1e-9) * h));
      x = plus(plus(plus(plus(x, h / 6, k1), h / 3, k2), h / 3, k3), h / 6, k4);
    }
    return x;
  }

  private static double[] plus(double[] a, double factor, double[] b) {
    double[] sum = a.clone();
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * b[i];
    }
    return sum;
  }

  /** Returns the inputs of Example 1, which turn once in a period. */
  public static DoubleFunction<double[]> circling(double radius, double period) {
    double frequency = 2 * Math.PI / period;
    return t -> new double[] {radius * Math.sin(frequency * t), radius * Math.cos(frequency * t)};
  }
}
