package org.hyfix.flow;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.hyfix.core.domain.DyadicInterval;
import org.hyfix.core.domain.Rectangle;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.interval.Interval;
import org.hyfix.core.number.Dyadic;
import org.hyfix.flow.internal.taylor.Accuracy;
import org.hyfix.flow.internal.taylor.FlowFailure;
import org.hyfix.flow.internal.taylor.Flowpipe;
import org.hyfix.flow.internal.taylor.Step;
import org.hyfix.flow.internal.taylor.TaylorFlowpipe;
import org.hyfix.flow.internal.taylor.TaylorSet;
import org.hyfix.flow.internal.taylor.VectorField;

/**
 * Where a differential equation takes the points of a rectangle, as one Taylor model for each
 * variable: a polynomial in parameters from [−1, 1], plus a remainder. There is a parameter for
 * each side of the rectangle that has a width, in the order of the sides.
 */
public final class FlowMap {
  private final TaylorSet set;

  private FlowMap(TaylorSet set) {
    this.set = set;
  }

  /**
   * Solves x′ = rates(x) from a rectangle for a duration.
   *
   * @throws IllegalArgumentException unless there is one rate and one bounded side for each
   *     variable, each rate is a function of the variables, and the duration is not negative
   * @throws ArithmeticException if no enclosure can be validated, as when a solution blows up
   */
  public static FlowMap of(
      List<String> variables, List<Expr> rates, Rectangle start, double duration) {
    Interval[] box =
        start.sides().stream().map(DyadicInterval::toInterval).toArray(Interval[]::new);
    require(
        box.length > 0 && rates.size() == box.length && variables.size() == box.length,
        "each variable needs one rate and one side");
    require(Arrays.stream(box).allMatch(Interval::isBounded), "the rectangle must be bounded");
    require(
        duration >= 0 && Double.isFinite(duration), "the duration must be finite and not negative");
    for (Expr rate : rates) {
      require(
          variables.containsAll(rate.replaceRanges(range -> Expr.variable("@range")).variables()),
          "the rate " + rate + " is not a function of " + variables);
    }
    try {
      VectorField field = new VectorField(variables, rates, Map.of());
      return new FlowMap(solve(field, TaylorSet.ofBox(box), duration));
    } catch (FlowFailure failure) {
      throw new ArithmeticException(failure.getMessage());
    }
  }

  private static TaylorSet solve(VectorField field, TaylorSet start, double duration)
      throws FlowFailure {
    Flowpipe pipe = new TaylorFlowpipe(field, start, Accuracy.first(start.parameters()));
    TaylorSet end = start;
    // The time left is kept exactly, so that it falls into one step.
    for (Dyadic left = Dyadic.from(duration); left.signum() > 0; ) {
      Step step = pipe.next(left.ceilDouble() + 1e-9 * duration);
      Interval share =
          Interval.of(left.floorDouble(), left.ceilDouble()).divide(Interval.of(step.duration()));
      left = left.subtract(Dyadic.from(step.duration()));
      if (left.signum() <= 0) {
        end = step.at(share.intersect(Interval.of(0, 1)).orElseThrow()).project(start.dimension());
      }
    }
    return end;
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }

  /** Returns the constant term of a variable's polynomial; variables are counted from 0. */
  public double centre(int variable) {
    return set.row(variable).centre();
  }

  /** Returns the coefficient of a parameter in a variable's polynomial. */
  public double slope(int variable, int parameter) {
    return set.row(variable).slope(Objects.checkIndex(parameter, set.parameters()));
  }

  /** Bounds the terms of degree two and above. */
  public double curvature(int variable) {
    return set.row(variable).curvature();
  }

  /** Bounds the distance of each solution from the polynomial. */
  public double remainder(int variable) {
    return set.row(variable).remainder();
  }

  /** Returns a tight rectangle around all solutions. */
  public Rectangle hull() {
    return Rectangle.from(set.hull(100).orElse(set.box()));
  }

  @Override
  public String toString() {
    return Arrays.stream(set.rows()).map(Object::toString).collect(Collectors.joining("\n"));
  }
}
