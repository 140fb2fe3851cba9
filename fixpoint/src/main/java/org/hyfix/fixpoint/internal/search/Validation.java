package org.hyfix.fixpoint.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.automaton.HybridAutomaton;
import org.hyfix.automaton.Jump;
import org.hyfix.automaton.Mode;
import org.hyfix.automaton.Region;
import org.hyfix.core.expr.Constraint;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.interval.Interval;
import org.hyfix.fixpoint.internal.dynamics.Dynamics;
import org.hyfix.fixpoint.internal.dynamics.Edge;
import org.hyfix.fixpoint.internal.dynamics.Level;
import org.hyfix.fixpoint.internal.dynamics.Motion;
import org.hyfix.fixpoint.internal.engine.Replay;

/**
 * Proves that a simulated run exists.
 *
 * <p>The run's legs become the modes of a chain automaton, with exact values for the start, the
 * inputs and the resets, and with the original invariants and guards plus conditions on two clocks.
 * Every run of the chain is a run of the original. The engine then has to show that one certainly
 * gets to the chain's end.
 */
final class Validation {
  /** The time in the present leg, and since the start. No model can use these names. */
  private static final String STAY = "@stay";

  private static final String ELAPSED = "@elapsed";

  private final Course course;
  private final HybridAutomaton original;
  private final List<Mode> modes = new ArrayList<>();
  private final List<Jump> jumps = new ArrayList<>();

  private Validation(Course course) {
    this.course = course;
    original = course.dynamics.automaton();
  }

  /** Returns the proved run, if the proof succeeds. */
  static Optional<Witness> of(Course course, Search.Trial trial, long deadline) {
    Leg last = trial.run().best;
    if (last == null || !course.dynamics.automaton().isFinite()) {
      return Optional.empty();
    }
    Region region = trial.run().bestRegion;
    if (!isPath(course, last.route()) || (region != null && !region.mode().equals(last.mode()))) {
      return Optional.empty();
    }
    List<Constraint> goal = region == null ? List.of() : region.constraints();
    return new Validation(course).prove(trial.script(), last.route(), goal, deadline);
  }

  /** Checks the modes and the number of jumps, which the chain automaton does not show. */
  private static boolean isPath(Course course, List<Leg> route) {
    String mode = course.start.region().mode();
    long jumps = 0;
    for (Leg leg : route) {
      Edge edge = leg.edge();
      if (!leg.mode().equals(mode) || (edge != null && !edge.source().equals(mode))) {
        return false;
      }
      mode = edge == null ? mode : edge.target();
      jumps += edge == null ? 0 : 1;
    }
    return jumps <= course.maxJumps && route.get(route.size() - 1).edge() == null;
  }

  private Optional<Witness> prove(
      Script script, List<Leg> route, List<Constraint> goal, long deadline) {
    List<String> variables = original.variables();
    List<BigFraction> start = new ArrayList<>();
    for (int i = 0; i < variables.size(); i++) {
      start.add(Start.value(course.start.sides().get(i), script.shares[i]));
    }
    for (int i = 0; i < route.size(); i++) {
      link(route.get(i), i, i == route.size() - 1 ? Optional.of(goal) : Optional.empty());
    }
    List<Expr> still = new ArrayList<>();
    List<String> all = new ArrayList<>(variables);
    all.addAll(List.of(STAY, ELAPSED));
    all.forEach(unused -> still.add(Expr.constant(0)));
    modes.add(new Mode(name(route.size()), still, List.of()));
    HybridAutomaton chain =
        HybridAutomaton.of(all, Map.of(), modes, jumps, List.of(initial(start)));
    BigFraction beyond = course.target.horizon().multiply(2).add(1);
    return Replay.of(new Dynamics(chain), route.size(), beyond, deadline)
        .map(boxes -> witness(start, route, boxes));
  }

  private static String name(int leg) {
    return "leg" + leg;
  }

  /** Substitutes the start into the region's constraints, so that rational ones are decided. */
  private Region initial(List<BigFraction> start) {
    Map<String, Expr> values = new LinkedHashMap<>();
    for (int i = 0; i < start.size(); i++) {
      values.put(original.variables().get(i), Expr.constant(start.get(i)));
    }
    values.put(STAY, Expr.constant(0));
    values.put(ELAPSED, Expr.constant(0));
    List<Constraint> constraints = new ArrayList<>();
    values.forEach((name, value) -> constraints.add(Constraint.equal(Expr.variable(name), value)));
    for (Constraint own : course.start.region().constraints()) {
      constraints.add(new Constraint(own.expr().substitute(values), own.lower(), own.upper()));
    }
    return new Region(name(0), constraints);
  }

  /** Adds the mode of a leg and the jump at its end, which for the last leg leads into the goal. */
  private void link(Leg leg, int index, Optional<List<Constraint>> goal) {
    Motion motion = course.dynamics.regime(List.of(leg.mode())).motion();
    Map<String, Expr> inputs = constants(values(motion.inputs(), leg.inputs()));
    List<Expr> flow = new ArrayList<>();
    motion.rates().forEach(rate -> flow.add(rate.substitute(inputs)));
    flow.add(Expr.constant(1));
    List<Constraint> guard = new ArrayList<>(goal.orElse(List.of()));
    Map<String, Expr> reset = new HashMap<>(Map.of(STAY, Expr.constant(0)));
    Edge edge = leg.edge();
    if (edge != null) {
      guard.addAll(edge.jump().guard());
      Map<String, Expr> choices = constants(values(edge.choices(), leg.choices()));
      for (int i = 0; i < original.variables().size(); i++) {
        reset.put(original.variables().get(i), edge.values().get(i).substitute(choices));
      }
    }
    Level level = leg.level();
    if (level != null) {
      guard.add(Constraint.equal(level.surface().expr(), Expr.constant(level.value())));
    }
    List<Constraint> invariant = new ArrayList<>(original.mode(leg.mode()).invariant());
    schedule(leg, goal.isPresent(), invariant, guard);
    modes.add(new Mode(name(index), flow, invariant));
    jumps.add(new Jump(name(index), name(index + 1), guard, reset));
  }

  private void schedule(
      Leg leg, boolean isLast, List<Constraint> invariant, List<Constraint> guard) {
    Expr horizon = Expr.constant(course.target.horizon());
    if (isLast && course.target instanceof Target.Push push && !push.isAnyTime()) {
      invariant.add(Constraint.atMost(Expr.variable(ELAPSED), horizon));
      guard.add(Constraint.equal(Expr.variable(ELAPSED), horizon));
      return;
    }
    double longest = leg.endsOnSurface() ? 1.1 * leg.duration() + course.brief : leg.duration();
    Expr stay = Expr.constant(Start.decimal(longest));
    invariant.add(Constraint.atMost(Expr.variable(STAY), stay));
    if (!leg.endsOnSurface()) {
      guard.add(Constraint.equal(Expr.variable(STAY), stay));
    }
    if (isLast) {
      guard.add(Constraint.atMost(Expr.variable(ELAPSED), horizon));
    }
  }

  private static Map<String, BigFraction> values(
      Map<String, Expr.Range> ranges, List<Double> shares) {
    Map<String, BigFraction> values = new LinkedHashMap<>();
    for (Map.Entry<String, Expr.Range> range : ranges.entrySet()) {
      double share = shares.get(values.size() % shares.size());
      values.put(range.getKey(), Start.value(range.getValue(), Math.max(0, Math.min(1, share))));
    }
    return values;
  }

  private static Map<String, Expr> constants(Map<String, BigFraction> values) {
    Map<String, Expr> constants = new HashMap<>();
    values.forEach((name, value) -> constants.put(name, Expr.constant(value)));
    return constants;
  }

  private Witness witness(List<BigFraction> start, List<Leg> route, List<Interval[]> boxes) {
    int n = start.size();
    List<Witness.Stretch> stretches = new ArrayList<>();
    for (int i = 0; i < route.size(); i++) {
      Leg leg = route.get(i);
      Edge edge = leg.edge();
      Motion motion = course.dynamics.regime(List.of(leg.mode())).motion();
      stretches.add(
          new Witness.Stretch(
              leg.mode(),
              values(motion.inputs(), leg.inputs()),
              boxes.get(i)[n + 1],
              edge == null ? -1 : original.jumpsFrom(leg.mode()).indexOf(edge.jump()),
              edge == null ? Map.of() : values(edge.choices(), leg.choices())));
    }
    Interval[] end = boxes.get(route.size() - 1);
    return new Witness(start, stretches, List.of(Arrays.copyOf(end, n)));
  }
}
