package org.hyfix.fixpoint;

import java.util.Locale;
import java.util.Random;
import org.hyfix.automaton.HybridAutomaton;

/** A random automaton in the plane, whose modes lie on the two sides of a curve. */
final class RandomAutomaton {
  final HybridAutomaton automaton;

  private final Random random;
  private final double radius;

  RandomAutomaton(Random random) {
    this.random = random;
    radius = pick(0.001, 0.02, 0.1);
    String curve = fill(pick("x + #*y", "x + #*y", "x + #*y^2", "x + #*sin(y)", "x"));
    String level = pick("0.05", "0.3", "0.6");
    String noise = pick("", "", " + u");
    String[] left = flow(0.8, noise);
    String[] right = random.nextInt(5) == 0 ? left : flow(pick(-0.8, 0.8), noise);
    String[] free = flow(0, noise);
    HybridAutomaton.Builder builder =
        HybridAutomaton.over("x", "y")
            .input("u in [-0.02, 0.02]")
            .mode("left", m -> m.flow(left).invariant(curve + " <= " + level, "y <= 0.9"))
            .mode("right", m -> m.flow(right).invariant(curve + " >= " + level, "x <= 1.2"))
            .mode("free", m -> m.flow(free))
            .initial("left", "x in [-" + radius + ", " + radius + "]", "y in [0, " + radius + "]");
    String onCurve = curve + pick(" = ", " >= ") + level;
    builder.jump("left", "right", j -> j.guard(onCurve));
    if (random.nextBoolean()) {
      builder.jump("right", "left", j -> j.guard(curve + " = " + level));
    }
    String reset = fill(pick("y' := #*y + #", "y' := y*x + [0, 0.05]", "y' := -y"));
    builder.jump("right", "left", j -> j.guard("x >= 1.2").reset("x' := -0.3", reset));
    String escape =
        fill(pick("y = 0.3*#", "y >= 0.2, x in [0.1, 0.3]", "x^2 + y^2 = 0.04", "y = 0.9"));
    builder.jump(pick("left", "right"), "free", j -> j.guard(escape).reset("x' := 0.5*x"));
    automaton = builder.build();
  }

  private String[] flow(double drift, String noise) {
    String bend = pick("", "", " + 0.5*#*x*y", " + #*sin(y)", " - 0.3*x^3");
    return new String[] {
      fill("x' = " + drift + " + #*x + #*y" + bend), fill("y' = 0.5*# + #*x + #*y" + noise)
    };
  }

  /** Replaces each # by a number between −1 and 1. */
  private String fill(String template) {
    StringBuilder text = new StringBuilder();
    for (char c : template.toCharArray()) {
      text.append(c == '#' ? String.format(Locale.ROOT, "(%.2f)", 2 * random.nextDouble() - 1) : c);
    }
    return text.toString();
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }

  private double pick(double... options) {
    return options[random.nextInt(options.length)];
  }

  /** Simulates a run from near a corner of the initial box, or from anywhere in it. */
  Simulation run(double horizon) {
    double[] start = {radius * (2 * share() - 1), radius * share()};
    return new Simulation(automaton, "left", start, horizon, random);
  }

  private double share() {
    return pick(0.001, 0.999, random.nextDouble());
  }
}
