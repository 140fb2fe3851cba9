package org.hyfix.fixpoint.internal.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.automaton.Jump;
import org.hyfix.core.expr.Constraint;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.expr.internal.Conjunction;
import org.hyfix.flow.internal.exact.ExactField;
import org.hyfix.flow.internal.exact.Program;
import org.hyfix.flow.internal.exact.Signs;
import org.hyfix.flow.internal.exact.Watch.Level;

/** A mode, with its invariant, its guards and the times asked for as conditions on signs. */
final class ExactMode {
  /** A jump. It is enabled where its guard holds and its reset leads into the next invariant. */
  static final class Exit {
    final String to;
    final Map<String, Expr> reset;
    final Program values;
    final int[] enabled;

    private Exit(String to, Map<String, Expr> reset, Program values, int[] enabled) {
      this.to = to;
      this.reset = reset;
      this.values = values;
      this.enabled = enabled;
    }
  }

  final String name;
  final Map<String, Expr> rates = new LinkedHashMap<>();
  final List<Expr> functions = new ArrayList<>();
  final List<Program> evaluators = new ArrayList<>();
  final List<Level> levels = new ArrayList<>();
  final List<Exit> exits = new ArrayList<>();
  final List<int[]> targets = new ArrayList<>();
  final int[] invariant;

  /** The level of each time that was asked for. */
  final int[] alarms;

  final ExactField field;

  private final Map<String, Integer> functionIndex = new HashMap<>();
  private final Map<String, Integer> levelIndex = new HashMap<>();

  ExactMode(ExactSystem system, String name) {
    this.name = name;
    List<String> variables = system.coordinates();
    List<Expr> flow = system.flow(name);
    for (int i = 0; i < flow.size(); i++) {
      rates.put(variables.get(i), flow.get(i));
    }
    alarms = new int[system.times().size()];
    for (int i = 0; i < alarms.length; i++) {
      alarms[i] = level(Expr.variable(ExactSystem.TIME), system.times().get(i));
    }
    Map<Integer, Integer> inside = demands(system.automaton().mode(name).invariant());
    List<Jump> jumps = system.automaton().jumpsFrom(name);
    List<Map<Integer, Integer>> guards = new ArrayList<>();
    for (Jump jump : jumps) {
      guards.add(demands(system.enabling(jump)));
    }
    invariant = condition(inside);
    for (int i = 0; i < jumps.size(); i++) {
      Map<String, Expr> reset = system.reset(jumps.get(i));
      Program values = Program.of(variables, List.copyOf(reset.values()));
      exits.add(new Exit(jumps.get(i).to(), reset, values, condition(guards.get(i))));
      targets.add(exits.get(i).enabled);
    }
    inside.forEach((level, allowed) -> watch(level, Signs.ANY & ~allowed));
    for (int alarm : alarms) {
      watch(alarm, Signs.ON);
    }
    for (Expr function : functions) {
      evaluators.add(Program.of(variables, List.of(function)));
    }
    field = new ExactField(variables, flow, functions);
  }

  private void watch(int level, int signs) {
    targets.add(condition(Map.of(level, signs)));
  }

  /** Returns the signs that constraints allow, for each level that they mention. */
  private Map<Integer, Integer> demands(List<Constraint> constraints) {
    Map<Integer, Integer> allowed = new LinkedHashMap<>();
    for (Constraint constraint : constraints) {
      Constraint normal = Conjunction.normalise(constraint);
      BigFraction lower = normal.lower();
      BigFraction upper = normal.upper();
      if (lower != null) {
        allowed.merge(level(normal.expr(), lower), Signs.ON | Signs.ABOVE, (a, b) -> a & b);
      }
      if (upper != null) {
        allowed.merge(level(normal.expr(), upper), Signs.ON | Signs.BELOW, (a, b) -> a & b);
      }
    }
    return allowed;
  }

  private int[] condition(Map<Integer, Integer> demands) {
    int[] allowed = new int[levels.size()];
    Arrays.fill(allowed, Signs.ANY);
    demands.forEach((level, signs) -> allowed[level] = signs);
    return allowed;
  }

  private int level(Expr function, BigFraction value) {
    int index = intern(functionIndex, function.toString(), functions, function);
    return intern(levelIndex, index + " " + Expr.constant(value), levels, new Level(index, value));
  }

  private static <T> int intern(Map<String, Integer> indices, String key, List<T> items, T item) {
    Integer known = indices.putIfAbsent(key, items.size());
    if (known != null) {
      return known;
    }
    items.add(item);
    return items.size() - 1;
  }

  Expr function(int level) {
    return functions.get(levels.get(level).function());
  }

  BigFraction value(int level) {
    return levels.get(level).value();
  }
}
