package org.hyfix.fixpoint.internal.exact;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.automaton.HybridAutomaton;
import org.hyfix.automaton.Jump;
import org.hyfix.automaton.Region;
import org.hyfix.core.expr.Constraint;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.expr.internal.Conjunction;
import org.hyfix.core.real.internal.Ball;
import org.hyfix.core.real.internal.Undefined;
import org.hyfix.flow.internal.exact.Program;
import org.hyfix.flow.internal.exact.Signs;

/**
 * An automaton that starts from points and has no uncertainty in its flows and resets, with the
 * time as one more variable. Its modes are compiled when a run first enters them.
 */
public final class ExactSystem {
  static final String TIME = "τ·";

  /** The precision at which the start has to be seen to exist. */
  private static final int START_BITS = 256;

  /** A start: a value without variables for each coordinate. */
  private record Start(String mode, List<Expr> values, Equations facts) {}

  private final HybridAutomaton automaton;
  private final List<BigFraction> times;
  private final List<String> coordinates;
  private final List<Start> starts = new ArrayList<>();
  private final Map<String, ExactMode> modes = new HashMap<>();

  /**
   * Prepares runs that are observed at some times.
   *
   * @throws IllegalArgumentException if a start is not a point, or a flow or a reset is uncertain
   */
  public ExactSystem(HybridAutomaton automaton, List<BigFraction> times) {
    if (!automaton.relaxations().isEmpty()) {
      throw new IllegalArgumentException(
          "the automaton has more runs than its file: " + automaton.relaxations().get(0));
    } else if (!automaton.isFinite()) {
      throw new IllegalArgumentException("a start or a reset is known only as a limit of sets");
    }
    this.automaton = automaton;
    this.times = List.copyOf(times);
    this.coordinates = new ArrayList<>(automaton.variables());
    coordinates.add(TIME);
    for (Region region : automaton.initial()) {
      starts.add(start(region));
    }
    for (String mode : automaton.modeNames()) {
      flow(mode);
      automaton.jumpsFrom(mode).forEach(this::reset);
    }
  }

  HybridAutomaton automaton() {
    return automaton;
  }

  List<BigFraction> times() {
    return times;
  }

  List<String> coordinates() {
    return coordinates;
  }

  /** Returns the index of the latest time. */
  int last() {
    int last = 0;
    for (int i = 0; i < times.size(); i++) {
      last = times.get(i).subtract(times.get(last)).signum() > 0 ? i : last;
    }
    return last;
  }

  ExactMode mode(String name) {
    return modes.computeIfAbsent(name, key -> new ExactMode(this, key));
  }

  List<Moment> starts(int bits) {
    List<Moment> moments = new ArrayList<>();
    for (Start start : starts) {
      Ball[] state = evaluate(start.values, Math.max(bits, START_BITS));
      moments.add(Moment.entering(mode(start.mode), state, start.facts, Set.of(), bits));
    }
    return moments;
  }

  List<Expr> flow(String mode) {
    List<Expr> flow = new ArrayList<>();
    for (Expr rate : automaton.mode(mode).flow()) {
      flow.add(certain(rate, "the flow of mode " + mode));
    }
    flow.add(Expr.constant(1));
    return flow;
  }

  Map<String, Expr> reset(Jump jump) {
    Map<String, Expr> reset = new LinkedHashMap<>();
    String place = "the reset of " + jump.from() + " -> " + jump.to();
    jump.reset().forEach((name, value) -> reset.put(name, certain(value, place)));
    return reset;
  }

  /** Returns the guard of a jump, and the next invariant in terms of the state before it. */
  List<Constraint> enabling(Jump jump) {
    List<Constraint> all = new ArrayList<>(jump.guard());
    Map<String, Expr> reset = reset(jump);
    for (Constraint next : automaton.mode(jump.to()).invariant()) {
      all.add(new Constraint(next.expr().substitute(reset), next.lower(), next.upper()));
    }
    return all;
  }

  private Expr certain(Expr expr, String place) {
    return expr.substitute(new HashMap<>(automaton.inputs()))
        .replaceRanges(
            range -> {
              if (range.lower().subtract(range.upper()).signum() != 0) {
                throw new IllegalArgumentException(place + " holds the uncertain value " + range);
              }
              return Expr.constant(range.lower());
            });
  }

  private Start start(Region region) {
    Conjunction normal = Conjunction.of(coordinates, region.constraints());
    if (normal.isContradictory()) {
      throw new IllegalArgumentException("the start is not one point: it is empty");
    }
    Equations facts = Equations.NONE.with(Expr.variable(TIME), BigFraction.ZERO);
    for (Constraint constraint : normal.constraints()) {
      BigFraction value = constraint.lower();
      if (value != null && constraint.isEquation()) {
        facts = facts.with(constraint.expr(), value);
      }
    }
    Map<String, Expr> values = new LinkedHashMap<>();
    for (String name : coordinates) {
      Expr value = facts.simplify(Expr.variable(name));
      if (!value.variables().isEmpty()) {
        throw new IllegalArgumentException(
            "the start is not one point: no equation fixes " + name + " in mode " + region.mode());
      }
      values.put(name, value);
    }
    Start start = new Start(region.mode(), List.copyOf(values.values()), facts);
    try {
      Ball[] state = evaluate(start.values, START_BITS);
      for (Constraint constraint : normal.constraints()) {
        // Equations may give a constraint a value where it has none.
        Program.of(coordinates, List.of(constraint.expr())).evaluate(state, START_BITS);
        require(constraint, values, facts);
      }
    } catch (Undefined e) {
      throw new IllegalArgumentException("the start has no value: " + e.getMessage(), e);
    }
    return start;
  }

  private static void require(Constraint constraint, Map<String, Expr> values, Equations facts) {
    Optional<BigFraction> exact = facts.value(constraint.expr());
    Expr value = constraint.expr().substitute(values);
    boolean holds =
        exact.isPresent()
            ? constraint.allows(exact.get())
            : (constraint.lower() == null || exceeds(value, Expr.constant(constraint.lower())))
                && (constraint.upper() == null
                    || exceeds(Expr.constant(constraint.upper()), value));
    if (!holds) {
      throw new IllegalArgumentException(
          "the start is not one point: its equations do not give " + constraint);
    }
  }

  private static boolean exceeds(Expr left, Expr right) {
    return Signs.of(evaluate(List.of(left.subtract(right)), START_BITS)[0]) == Signs.ABOVE;
  }

  private static Ball[] evaluate(List<Expr> constants, int bits) {
    return Program.of(List.of(), constants).evaluate(new Ball[0], bits);
  }
}
