package org.hyfix.fixpoint.internal.dynamics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hyfix.automaton.HybridAutomaton;
import org.hyfix.automaton.Jump;
import org.hyfix.core.expr.Constraint;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.expr.internal.Tape;
import org.hyfix.core.interval.Interval;
import org.hyfix.flow.internal.taylor.TaylorSet;

/** A compiled jump. Its guard includes the invariants on both sides, so it shows their surface. */
public final class Edge {
  private final Jump jump;
  private final Map<String, Expr> changes;
  private final Condition guard;

  /** The new value of each coordinate, in the old ones and in the uncertain values. */
  private final List<Expr> values = new ArrayList<>();

  private final Map<String, Expr.Range> choices;
  private final Tape reset;

  Edge(HybridAutomaton automaton, Motion motion, Jump jump) {
    this.jump = jump;
    changes = changes(jump);
    Map<String, Expr.Range> declared = new LinkedHashMap<>(automaton.inputs());
    Map<String, Expr> named = new HashMap<>();
    for (String coordinate : motion.coordinates) {
      Expr value = changes.getOrDefault(coordinate, Expr.variable(coordinate));
      value = Motion.nameRanges(value, coordinate + ":=#", declared);
      named.put(coordinate, value);
      values.add(value);
    }
    choices = Motion.used(declared, values);
    List<String> names = new ArrayList<>(motion.coordinates);
    names.addAll(choices.keySet());
    reset = Tape.compile(names, values);
    List<Constraint> all = new ArrayList<>(jump.guard());
    all.addAll(automaton.mode(jump.from()).invariant());
    for (Constraint after : automaton.mode(jump.to()).invariant()) {
      Expr before = after.expr().substitute(named);
      if (motion.coordinates.containsAll(before.variables())) {
        all.add(new Constraint(before, after.lower(), after.upper()));
      }
    }
    guard = new Condition(motion, all);
  }

  /** Returns the assignments of a jump other than x := x. */
  static Map<String, Expr> changes(Jump jump) {
    Map<String, Expr> changes = new HashMap<>(jump.reset());
    changes
        .entrySet()
        .removeIf(e -> e.getValue() instanceof Expr.Variable v && v.name().equals(e.getKey()));
    return changes;
  }

  /** Returns the jump as it was written. */
  public Jump jump() {
    return jump;
  }

  /** Returns the new value of each coordinate. */
  public List<Expr> values() {
    return Collections.unmodifiableList(values);
  }

  /** Returns the uncertain values of the reset. */
  public Map<String, Expr.Range> choices() {
    return Collections.unmodifiableMap(choices);
  }

  /** Returns the mode that the jump leaves. */
  public String source() {
    return jump.from();
  }

  /** Returns the mode that the jump enters. */
  public String target() {
    return jump.to();
  }

  /** Returns where the jump is possible. */
  public Condition guard() {
    return guard;
  }

  /** Tells whether the jump changes no variable. */
  public boolean keepsState() {
    return changes.isEmpty();
  }

  /** Encloses the image of a set under the reset, with a new parameter for each uncertain value. */
  public TaylorSet reset(TaylorSet set) {
    if (keepsState()) {
      return set;
    }
    TaylorSet extended = set;
    for (Expr.Range choice : choices.values()) {
      extended = extended.append(Motion.enclose(choice));
    }
    return extended.withRows(extended.evaluate(reset));
  }

  /** Encloses the image of a box under the reset. */
  public Interval[] reset(Interval[] box) {
    List<Interval> sides = new ArrayList<>(List.of(box));
    choices.values().forEach(choice -> sides.add(Motion.enclose(choice)));
    return reset.evaluate(sides.toArray(new Interval[0]));
  }

  /** Returns what is known after the reset. */
  public Facts reset(Facts facts) {
    Facts after = facts.without(changes.keySet());
    for (Map.Entry<String, Expr> change : changes.entrySet()) {
      if (change.getValue() instanceof Expr.Constant constant) {
        after = after.with(change.getKey(), constant.value(), Set.of(change.getKey()));
      }
    }
    return after;
  }
}
