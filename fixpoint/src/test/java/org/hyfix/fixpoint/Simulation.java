package org.hyfix.fixpoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.hyfix.automaton.HybridAutomaton;
import org.hyfix.automaton.Jump;
import org.hyfix.core.expr.Constraint;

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
  private final Floats floats;
  private String mode;
  private double[] state;
  private double time;
  private int jumps;

  Simulation(
      HybridAutomaton automaton, String mode, double[] start, double horizon, Random random) {
    this.automaton = automaton;
    this.random = random;
    floats = new Floats(automaton, () -> random.nextBoolean() ? 0.001 : 0.999);
    this.mode = mode;
    state = start;
    boolean alive = floats.holds(automaton.mode(mode).invariant(), state, 0);
    double switching = Math.pow(10, -3 * random.nextDouble());
    boolean hasJumped = false;
    while (alive && time + STEP <= horizon && jumps < MAX_JUMPS) {
      if (floats.inputs.isEmpty() || random.nextDouble() < switching) {
        automaton
            .inputs()
            .forEach((name, range) -> floats.inputs.put(name, floats.value(range, state)));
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
    if (isUneventful(floats.advance(mode, state, STEP))) {
      good = STEP;
    }
    for (int i = 0; i < 45 && good < STEP; i++) {
      double middle = (good + bad) / 2;
      boolean fine = isUneventful(floats.advance(mode, state, middle));
      good = fine ? middle : good;
      bad = fine ? bad : middle;
    }
    boolean inside =
        floats.holds(
            automaton.mode(mode).invariant(), floats.advance(mode, state, bad), ON_SURFACE / 10);
    state = floats.advance(mode, state, inside ? bad : good);
    time += inside ? bad : good;
    return inside;
  }

  private boolean isUneventful(double[] next) {
    for (Jump jump : automaton.jumpsFrom(mode)) {
      for (Constraint constraint : jump.guard()) {
        if (constraint.isEquation()) {
          double level = constraint.lower().doubleValue();
          double now = floats.value(constraint.expr(), state) - level;
          if (Math.abs(now) > ON_SURFACE
              && now * (floats.value(constraint.expr(), next) - level) < 0) {
            return false;
          }
        }
      }
    }
    return floats.holds(automaton.mode(mode).invariant(), next, ON_SURFACE / 10);
  }

  private boolean jump(Sample before, boolean forced) {
    List<Jump> all = new ArrayList<>(automaton.jumpsFrom(mode));
    Collections.shuffle(all, random);
    for (Jump jump : all) {
      double chance = jump.guard().stream().anyMatch(Constraint::isEquation) ? 0.5 : 0.01;
      if (floats.holds(jump.guard(), state, ON_SURFACE)
          && (forced || random.nextDouble() < chance)) {
        double[] after = state.clone();
        jump.reset()
            .forEach(
                (name, expr) ->
                    after[automaton.variables().indexOf(name)] = floats.value(expr, state));
        if (floats.holds(automaton.mode(jump.to()).invariant(), after, ON_SURFACE)) {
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
}
