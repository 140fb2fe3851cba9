package org.hyfix.fixpoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.domain.CompactSet;
import org.hyfix.core.domain.Rectangle;
import org.hyfix.core.domain.StateSet;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.interval.Interval;
import org.hyfix.core.syntax.Syntax;
import org.hyfix.fixpoint.internal.rectangular.RectangularBasis;

/**
 * σ_k, one member of the chain ⊥ = σ_0 ⊑ σ_1 ⊑ … whose supremum is the least fixpoint: a step
 * function from the times up to a horizon to sets of states. It encloses every run.
 */
public final class Approximant {
  private final int index;
  private final int resolution;
  private final boolean complete;
  private final BigFraction horizon;
  private final List<String> axes;
  private final StateSet graph;

  Approximant(
      int index, RectangularBasis basis, BigFraction horizon, List<String> axes, StateSet graph) {
    this.index = index;
    this.resolution = basis.resolution();
    this.complete = !basis.wasStopped();
    this.horizon = horizon;
    this.axes = axes;
    this.graph = graph;
  }

  /** Returns k, the number of times that the operator has been applied. */
  public int index() {
    return index;
  }

  /**
   * Returns the r of the grid 2^−r in time and space that the last application used. It is k unless
   * that would have needed too many rectangles, and it may then be negative.
   */
  public int resolution() {
    return resolution;
  }

  /** Tells whether the last application ran to its end, with no timeout or interrupt. */
  public boolean isComplete() {
    return complete;
  }

  /** Returns the graph of the function, with time as the last coordinate. */
  public StateSet graph() {
    return graph;
  }

  /**
   * Returns σ_k(time). On the border of two slices of time, it is the union of both.
   *
   * @throws IllegalArgumentException if the time is negative or past the horizon
   */
  public StateSet at(BigFraction time) {
    if (time.signum() < 0 || time.subtract(horizon).signum() > 0) {
      throw new IllegalArgumentException("the time must be from 0 to " + Expr.constant(horizon));
    }
    Interval moment = Interval.from(time);
    int clock = graph.variables().size() - 1;
    int[] kept = axes.stream().mapToInt(graph.variables()::indexOf).toArray();
    Map<String, CompactSet> modes = new LinkedHashMap<>();
    for (Map.Entry<String, CompactSet> mode : graph.modes().entrySet()) {
      List<Rectangle> section = new ArrayList<>();
      for (Rectangle step : mode.getValue().rectangles()) {
        if (step.side(clock).toInterval().intersects(moment)) {
          section.add(Rectangle.of(Arrays.stream(kept).mapToObj(step::side).toList()));
        }
      }
      modes.put(mode.getKey(), CompactSet.of(kept.length, section));
    }
    return StateSet.of(axes, modes);
  }

  /** Returns σ_k(time), for a time given as a decimal or a fraction. */
  public StateSet at(String time) {
    return at(Syntax.number(time));
  }

  /** Writes the value at the horizon. */
  @Override
  public String toString() {
    return "σ_" + index + "(" + Expr.constant(horizon) + ")\n" + at(horizon);
  }
}
