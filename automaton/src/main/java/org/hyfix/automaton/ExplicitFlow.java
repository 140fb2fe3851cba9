package org.hyfix.automaton;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.expr.internal.Tape;
import org.hyfix.core.interval.Interval;

/** Reads a flow f(x, t) that is given as a function (Edalat and Pattinson, Definition 1). */
final class ExplicitFlow {
  private static final int SAMPLES = 16;

  private ExplicitFlow() {}

  /** Returns the vector field x ↦ ∂f/∂t (x, 0), whose solutions are f if f is a flow. */
  static List<Expr> field(List<Expr> flow) {
    Map<String, Expr> start = Map.of(HybridAutomaton.DURATION, Expr.constant(0));
    return flow.stream()
        .map(f -> f.derivative(HybridAutomaton.DURATION).substitute(start))
        .toList();
  }

  /** Refuses a function that is proved, at one of a few points, to break a law of flows. */
  static void check(String mode, List<String> variables, List<Expr> flow) {
    List<String> names = new ArrayList<>(variables);
    names.add(HybridAutomaton.DURATION);
    Tape tape = Tape.compile(names, flow);
    Random random = new Random(1);
    for (int sample = 0; sample < SAMPLES; sample++) {
      Interval[] x = new Interval[variables.size()];
      Arrays.setAll(x, i -> Interval.of(4 * random.nextDouble() - 2));
      Interval s = Interval.of(random.nextDouble() / 4);
      Interval t = Interval.of(random.nextDouble() / 4);
      require(mode, "f(x, 0) = x", at(tape, x, Interval.ZERO), x);
      require(
          mode, "f(f(x, s), t) = f(x, s + t)", at(tape, at(tape, x, s), t), at(tape, x, s.add(t)));
    }
  }

  private static Interval[] at(Tape flow, Interval[] state, Interval duration) {
    Interval[] arguments = Arrays.copyOf(state, state.length + 1);
    arguments[state.length] = duration;
    return flow.evaluate(arguments);
  }

  private static void require(String mode, String law, Interval[] left, Interval[] right) {
    for (int i = 0; i < left.length; i++) {
      if (!left[i].intersects(right[i])) {
        throw new IllegalArgumentException(
            "the function of mode '" + mode + "' is not a flow: it breaks " + law);
      }
    }
  }
}
