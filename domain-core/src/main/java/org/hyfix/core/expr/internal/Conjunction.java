package org.hyfix.core.expr.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.expr.Constraint;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.interval.Interval;
import org.jspecify.annotations.Nullable;

/**
 * The intersection of constraints, in a normal form, and its compiled expressions.
 *
 * <p>Constraints whose expressions differ by a factor and a constant become one. So x ≥ 4 and −2x ≥
 * −8 are seen to be the equation x = 4, exactly. The constraints must hold no range.
 */
public final class Conjunction {
  private static final int CONTRACTION_ROUNDS = 3;

  private final int dimension;
  private final List<Constraint> constraints;
  private final Interval[] allowed;
  private final boolean contradictory;
  private final Tape tape;

  private Conjunction(List<String> variables, List<Constraint> normal, boolean contradictory) {
    this.dimension = variables.size();
    this.constraints = List.copyOf(normal);
    this.contradictory = contradictory;
    this.allowed = new Interval[normal.size()];
    List<Expr> expressions = new ArrayList<>();
    for (int i = 0; i < allowed.length; i++) {
      allowed[i] = normal.get(i).allowed();
      expressions.add(normal.get(i).expr());
    }
    this.tape = Tape.compile(variables, expressions);
  }

  /** Normalises and compiles constraints on the listed variables. */
  public static Conjunction of(List<String> variables, List<Constraint> constraints) {
    Map<String, Constraint> merged = new LinkedHashMap<>();
    boolean contradictory = false;
    for (Constraint constraint : constraints) {
      Constraint normal = normalise(constraint);
      if (normal.expr() instanceof Expr.Constant) {
        contradictory |= !normal.allows(BigFraction.ZERO);
      } else {
        String key = normal.expr().toString();
        contradictory |= merged.merge(key, normal, Conjunction::both).isContradiction();
      }
    }
    return new Conjunction(variables, new ArrayList<>(merged.values()), contradictory);
  }

  /** Rewrites a constraint so that its expression has sorted terms, weight 1 first, no constant. */
  public static Constraint normalise(Constraint constraint) {
    Map<String, Expr> atoms = new HashMap<>();
    LinearForm<String> form = LinearForm.of(constraint.expr(), atom -> remember(atom, atoms));
    TreeMap<String, BigFraction> sorted = new TreeMap<>(form.weights());
    BigFraction scale = sorted.isEmpty() ? BigFraction.ONE : sorted.firstEntry().getValue();
    List<Expr> terms = new ArrayList<>();
    for (Map.Entry<String, BigFraction> term : sorted.entrySet()) {
      Expr atom = Objects.requireNonNull(atoms.get(term.getKey()));
      terms.add(Expr.constant(term.getValue().divide(scale)).multiply(atom));
    }
    BigFraction lower = rescale(constraint.lower(), form.constant(), scale);
    BigFraction upper = rescale(constraint.upper(), form.constant(), scale);
    return scale.signum() > 0
        ? new Constraint(Expr.sum(terms), lower, upper)
        : new Constraint(Expr.sum(terms), upper, lower);
  }

  private static String remember(Expr atom, Map<String, Expr> atoms) {
    String key = atom.toString();
    atoms.put(key, atom);
    return key;
  }

  private static @Nullable BigFraction rescale(
      @Nullable BigFraction bound, BigFraction constant, BigFraction scale) {
    return bound == null ? null : bound.subtract(constant).divide(scale);
  }

  private static Constraint both(Constraint a, Constraint b) {
    return new Constraint(
        a.expr(), stricter(a.lower(), b.lower(), 1), stricter(a.upper(), b.upper(), -1));
  }

  private static @Nullable BigFraction stricter(
      @Nullable BigFraction a, @Nullable BigFraction b, int sign) {
    if (a == null || b == null) {
      return a == null ? b : a;
    }
    return a.subtract(b).signum() == sign ? a : b;
  }

  /** Returns the constraints in normal form, one for each distinct expression. */
  public List<Constraint> constraints() {
    return constraints;
  }

  /** Returns an interval that contains the allowed values of the i-th expression. */
  public Interval allowed(int i) {
    return allowed[i];
  }

  /** Tells whether the bounds alone show that the set is empty. */
  public boolean isContradictory() {
    return contradictory;
  }

  /** Returns the expressions of the constraints, compiled in their order. */
  public Tape tape() {
    return tape;
  }

  /** Tells whether every point of a box is proved to lie in this set. */
  public boolean surelyHolds(Interval[] box) {
    Interval[] values = tape.evaluate(box);
    boolean holds = !contradictory;
    for (int i = 0; i < values.length; i++) {
      BigFraction lower = constraints.get(i).lower();
      BigFraction upper = constraints.get(i).upper();
      holds &= lower == null || values[i].lo() >= Interval.from(lower).hi();
      holds &= upper == null || values[i].hi() <= Interval.from(upper).lo();
    }
    return holds;
  }

  /** Returns a box that contains the part of a box inside this set, or nothing if there is none. */
  public Optional<Interval[]> contract(Interval[] box) {
    if (contradictory) {
      return Optional.empty();
    }
    Interval[] current = box;
    for (int round = 0; round < CONTRACTION_ROUNDS && allowed.length > 0; round++) {
      Interval[] values = tape.evaluateNodes(current);
      if (!new Narrowing(tape, values).run(allowed)) {
        return Optional.empty();
      }
      Interval[] next = current.clone();
      System.arraycopy(values, 0, next, 0, dimension);
      if (Arrays.equals(next, current)) {
        break;
      }
      current = next;
    }
    return Optional.of(current);
  }
}
