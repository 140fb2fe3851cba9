package org.hyfix.fixpoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.automaton.Region;
import org.hyfix.core.domain.Rectangle;
import org.hyfix.core.expr.internal.Conjunction;
import org.hyfix.core.interval.Interval;
import org.hyfix.fixpoint.internal.dynamics.Dynamics;
import org.hyfix.fixpoint.internal.dynamics.Regime;
import org.hyfix.flow.internal.linear.Leap;
import org.hyfix.flow.internal.taylor.Accuracy;
import org.hyfix.flow.internal.taylor.FlowFailure;

/**
 * The states of an affine system at one time, as a test from outside and a test from inside.
 *
 * <p>A state is reached if the backward flow map takes it into the initial set, so the initial
 * constraints decide, whatever their shape and however unbounded (Chen et al., Flow* 1.2, section
 * 3). The test from outside allows for every input, and that from inside uses the central one.
 */
public final class ImplicitSet {
  private final int dimension;
  private final List<Conjunction> initial = new ArrayList<>();
  private final Leap backward;
  private final Interval[] drive;

  ImplicitSet(Dynamics dynamics, BigFraction time, BooleanSupplier isOverdue) {
    dimension = dynamics.clock();
    List<String> modes = dynamics.automaton().modeNames();
    Regime regime = dynamics.regime(modes.subList(0, 1));
    if (modes.size() > 1 || !regime.isFree() || !regime.motion().field().isAffine()) {
      throw new IllegalStateException("this needs one affine mode without invariant or jumps");
    }
    for (Region region : dynamics.automaton().initial()) {
      initial.add(Conjunction.of(dynamics.automaton().variables(), region.constraints()));
    }
    try {
      backward =
          new Leap(regime.motion().field(), Interval.from(time), -1, Accuracy.ROUGH, isOverdue);
      drive = backward.drive();
    } catch (FlowFailure failure) {
      throw new IllegalStateException(failure.getMessage(), failure);
    }
  }

  /** Returns false only if no point of a rectangle is reached: an over-approximation. */
  public boolean mayMeet(Rectangle states) {
    Interval[] origins = origins(states);
    Arrays.setAll(origins, i -> origins[i].add(drive[i]));
    return initial.stream().anyMatch(region -> region.contract(origins).isPresent());
  }

  /** Returns true only if every point of a rectangle is reached: an under-approximation. */
  public boolean surelyContains(Rectangle states) {
    Interval[] origins = origins(states);
    return initial.stream().anyMatch(region -> region.surelyHolds(origins));
  }

  private Interval[] origins(Rectangle states) {
    if (states.dimension() != dimension) {
      throw new IllegalArgumentException("expected a rectangle of dimension " + dimension);
    }
    Interval[] box = new Interval[dimension + 1];
    Arrays.setAll(box, i -> i < dimension ? states.side(i).toInterval() : Interval.ZERO);
    return backward.mapUndriven(box);
  }
}
