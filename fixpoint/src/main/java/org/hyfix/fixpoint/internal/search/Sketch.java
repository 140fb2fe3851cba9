package org.hyfix.fixpoint.internal.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.automaton.Jump;
import org.hyfix.fixpoint.internal.dynamics.Dynamics;

/** Retraces a proved run in floating point, for drawing. */
public final class Sketch {
  /** The least and the most steps for a whole run. */
  private static final int FEWEST_STEPS = 500;

  private static final int MOST_STEPS = 1 << 20;
  private static final double TOLERANCE = 1e-9;

  private Sketch() {}

  /** Returns, for each stretch, states from its start to its end, each followed by its time. */
  public static List<List<double[]>> of(Dynamics dynamics, Witness witness) {
    List<Witness.Stretch> stretches = witness.stretches();
    double longest = stretches.get(stretches.size() - 1).until().mid() / FEWEST_STEPS;
    double[] state = new double[dynamics.clock() + 1];
    for (int i = 0; i < dynamics.clock(); i++) {
      state[i] = witness.start().get(i).doubleValue();
    }
    Target nowhere = new Target.Enter(List.of(), BigFraction.ZERO);
    Map<String, Stage> stages = new HashMap<>();
    List<List<double[]>> paths = new ArrayList<>();
    for (Witness.Stretch stretch : stretches) {
      Stage stage = stages.computeIfAbsent(stretch.mode(), m -> new Stage(dynamics, m, nowhere));
      List<double[]> path = flow(stage, state, stretch, longest);
      paths.add(path);
      state = path.get(path.size() - 1);
      if (stretch.jump() >= 0) {
        Jump jump = dynamics.automaton().jumpsFrom(stretch.mode()).get(stretch.jump());
        state = jump(stage, jump, state, stretch.choices());
      }
    }
    return paths;
  }

  private static List<double[]> flow(
      Stage stage, double[] start, Witness.Stretch stretch, double longest) {
    double[] shares = shares(stage.rates, stretch.inputs());
    int clock = start.length - 1;
    List<double[]> path = new ArrayList<>(List.of(start));
    double[] state = start;
    double step = longest;
    double left = stretch.until().mid() - start[clock];
    while (left > 0 && longest > 0) {
      step = Math.min(step, left);
      double[] next = stage.advance(stage.advance(state, shares, step / 2), shares, step / 2);
      boolean isShortest = step * MOST_STEPS <= longest * FEWEST_STEPS;
      if (isShortest || agree(next, stage.advance(state, shares, step))) {
        state = next;
        left -= step;
        step = Math.min(longest, 1.25 * step);
        if (left <= 0 || state[clock] - path.get(path.size() - 1)[clock] >= longest / 8) {
          path.add(state);
        }
      } else {
        step /= 2;
      }
    }
    return path;
  }

  private static boolean agree(double[] first, double[] second) {
    for (int i = 0; i < first.length; i++) {
      if (!(Math.abs(first[i] - second[i]) <= TOLERANCE * (1e-3 + Math.abs(first[i])))) {
        return false;
      }
    }
    return true;
  }

  private static double[] jump(
      Stage stage, Jump jump, double[] state, Map<String, BigFraction> choices) {
    Stage.Formula reset =
        stage.exits.stream()
            .filter(exit -> exit.edge().jump().equals(jump))
            .findFirst()
            .orElseThrow()
            .reset();
    double[] after = state.clone();
    double[] values = reset.at(reset.point(state, shares(reset, choices)));
    System.arraycopy(values, 0, after, 0, state.length - 1);
    return after;
  }

  private static double[] shares(Stage.Formula formula, Map<String, BigFraction> values) {
    return formula.uncertain.entrySet().stream()
        .mapToDouble(
            entry -> {
              BigFraction lower = entry.getValue().lower();
              BigFraction width = entry.getValue().upper().subtract(lower);
              BigFraction value = Objects.requireNonNull(values.get(entry.getKey()));
              return width.signum() == 0 ? 0 : value.subtract(lower).divide(width).doubleValue();
            })
        .toArray();
  }
}
