package org.hyfix.fixpoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.hyfix.automaton.HybridAutomaton;
import org.hyfix.automaton.Jump;
import org.hyfix.core.expr.Constraint;
import org.hyfix.core.expr.Expr;

/** One run of an automaton with random choices, by the Runge-Kutta method in floating point. */
final class Simulation {
  /** A state that the run passes through. */
  record Sample(double time, String mode, List<Double> state) {
    double[] point() {
      return state.stream().mapToDouble(Double::doubleValue).toArray();
    }
  }

  private static final double STEP = 1.0 / 256;
  private static final double ON_SURFACE = 1e-11;
  private static final int MAX_JUMPS = 6;

  /** The states around each jump, and the last one. */
  final List<Sample> samples = new ArrayList<>();

  private final HybridAutomaton automaton;
  private final Random random;
  private final Map<String, Double> inputs = new HashMap<>();
  private final Map<Expr, Double> constants = new IdentityHashMap<>();
  private String mode;
  private double[] state;
  private double time;
  private int jumps;

  Simulation(
      HybridAutomaton automaton, String mode, double[] start, double horizon, Random random) {
    this.automaton = automaton;
    this.random = random;
    this.mode = mode;
    state = start;
    boolean alive = holds(automaton.mode(mode).invariant(), state, 0);
    double switching = Math.pow(10, -3 * random.nextDouble());
    boolean hasJumped = false;
    while (alive && time + STEP <= horizon && jumps < MAX_JUMPS) {
      if (inputs.isEmpty() || random.nextDouble() < switching) {
        automaton.inputs().forEach((name, range) -> inputs.put(name, value(range, state)));
      }
      Sample before = sample();
      alive = flow();
      if (hasJumped) {
        samples.add(sample());
      }
      hasJumped = jump(before, !alive);
      alive |= hasJumped;
    }
    if (alive) {
      samples.add(sample());
    }
  }

  private Sample sample() {
    return new Sample(time, mode, Arrays.stream(state).boxed().toList());
  }

  /** Flows for a step, or to the next equation of a guard, or to the end of the invariant. */
  private boolean flow() {
    double good = 0;
    double bad = STEP;
    if (isUneventful(advance(STEP))) {
      good = STEP;
    }
    for (int i = 0; i < 45 && good < STEP; i++) {
      double middle = (good + bad) / 2;
      boolean fine = isUneventful(advance(middle));
      good = fine ? middle : good;
      bad = fine ? bad : middle;
    }
    boolean inside = holds(automaton.mode(mode).invariant(), advance(bad), ON_SURFACE / 10);
    state = advance(inside ? bad : good);
    time += inside ? bad : good;
    return inside;
  }

  private boolean isUneventful(double[] next) {
    for (Jump jump : automaton.jumpsFrom(mode)) {
      for (Constraint constraint : jump.guard()) {
        if (constraint.isEquation()) {
          double level = constraint.lower().doubleValue();
          double now = value(constraint.expr(), state) - level;
          if (Math.abs(now) > ON_SURFACE && now * (value(constraint.expr(), next) - level) < 0) {
            return false;
          }
        }
      }
    }
    return holds(automaton.mode(mode).invariant(), next, ON_SURFACE / 10);
  }

  private boolean jump(Sample before, boolean forced) {
    List<Jump> all = new ArrayList<>(automaton.jumpsFrom(mode));
    Collections.shuffle(all, random);
    for (Jump jump : all) {
      double chance = jump.guard().stream().anyMatch(Constraint::isEquation) ? 0.5 : 0.01;
      if (holds(jump.guard(), state, ON_SURFACE) && (forced || random.nextDouble() < chance)) {
        double[] after = state.clone();
        jump.reset()
            .forEach(
                (name, expr) -> after[automaton.variables().indexOf(name)] = value(expr, state));
        if (holds(automaton.mode(jump.to()).invariant(), after, ON_SURFACE)) {
          samples.add(before);
          samples.add(sample());
          mode = jump.to();
          state = after;
          samples.add(sample());
          jumps++;
          return true;
        }
      }
    }
    return false;
  }

  private double[] advance(double duration) {
    double[] k1 = rate(state, state, 0);
    double[] k2 = rate(state, k1, duration / 2);
    double[] k3 = rate(state, k2, duration / 2);
    double[] k4 = rate(state, k3, duration);
    double[] next = state.clone();
    for (int i = 0; i < next.length; i++) {
      next[i] += duration / 6 * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i]);
    }
    return next;
  }

  private double[] rate(double[] from, double[] slope, double duration) {
    double[] at = from.clone();
    for (int i = 0; i < at.length; i++) {
      at[i] += duration * slope[i];
    }
    return automaton.mode(mode).flow().stream().mapToDouble(expr -> value(expr, at)).toArray();
  }

  private boolean holds(List<Constraint> constraints, double[] at, double slack) {
    for (Constraint constraint : constraints) {
      double value = value(constraint.expr(), at);
      if ((constraint.lower() != null && value < constraint.lower().doubleValue() - slack)
          || (constraint.upper() != null && value > constraint.upper().doubleValue() + slack)) {
        return false;
      }
    }
    return true;
  }

  private double value(Expr expr, double[] at) {
    if (expr instanceof Expr.Constant c) {
      return constants.computeIfAbsent(c, unused -> c.value().doubleValue());
    } else if (expr instanceof Expr.Variable v) {
      int index = automaton.variables().indexOf(v.name());
      return index >= 0 ? at[index] : inputs.get(v.name());
    } else if (expr instanceof Expr.Range r) {
      double share = random.nextBoolean() ? 0.001 : 0.999;
      return share * r.lower().doubleValue() + (1 - share) * r.upper().doubleValue();
    } else if (expr instanceof Expr.Sum s) {
      double sum = 0;
      for (Expr term : s.terms()) {
        sum += value(term, at);
      }
      return sum;
    } else if (expr instanceof Expr.Product p) {
      return value(p.left(), at) * value(p.right(), at);
    } else if (expr instanceof Expr.Power p) {
      return Math.pow(value(p.base(), at), p.exponent());
    }
    Expr.Call call = (Expr.Call) expr;
    double x = value(call.argument(), at);
    return switch (call.function()) {
      case SQRT -> Math.sqrt(x);
      case EXP -> Math.exp(x);
      case LOG -> Math.log(x);
      case SIN -> Math.sin(x);
      case COS -> Math.cos(x);
      case TAN -> Math.tan(x);
      case ATAN -> Math.atan(x);
      case TANH -> Math.tanh(x);
    };
  }
}
