package org.hyfix.fixpoint.internal.dynamics;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.expr.Constraint;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.expr.internal.Conjunction;
import org.hyfix.core.interval.Interval;
import org.hyfix.flow.internal.taylor.TaylorModel;
import org.hyfix.flow.internal.taylor.TaylorSet;

/** A guard or an invariant, with the surfaces that bound it under one motion. */
public final class Condition {
  private final Conjunction conjunction;
  private final List<String> keys = new ArrayList<>();
  private final List<Level> bounds;
  private final List<Level> levels = new ArrayList<>();
  private final List<Level> equations = new ArrayList<>();

  /** Compiles the intersection of some constraints. */
  public Condition(Motion motion, List<Constraint> constraints) {
    conjunction = Conjunction.of(motion.coordinates, constraints);
    for (Constraint constraint : conjunction.constraints()) {
      Surface surface = motion.surface(constraint.expr());
      keys.add(surface.key());
      BigFraction lower = constraint.lower();
      BigFraction upper = constraint.upper();
      if (lower != null && constraint.isEquation()) {
        equations.add(Level.of(surface, lower, 0));
        continue;
      }
      if (lower != null) {
        levels.add(Level.of(surface, lower, -1));
      }
      if (upper != null) {
        levels.add(Level.of(surface, upper, 1));
      }
    }
    levels.addAll(equations);
    bounds = List.copyOf(levels);
    levels.removeIf(level -> level.surface().isConserved());
  }

  /** Returns all bounds. */
  public List<Level> bounds() {
    return bounds;
  }

  /** Returns the bounds that a flow can cross. */
  public List<Level> levels() {
    return levels;
  }

  /** Returns the equations, conserved or not. */
  public List<Level> equations() {
    return equations;
  }

  /** Tells whether the bounds alone show that no state meets this condition. */
  boolean isContradictory() {
    return conjunction.isContradictory();
  }

  /** Returns a box around the part of a box that meets this condition, if there may be one. */
  public Optional<Interval[]> contract(Interval[] box) {
    return conjunction.contract(box);
  }

  /** Encloses the part of a contracted box that meets this condition. */
  public TaylorSet enclose(Interval[] box) {
    TaylorSet set = TaylorSet.ofBox(box);
    TaylorModel[] values = set.evaluate(conjunction.tape());
    for (int i = 0; i < values.length; i++) {
      // A contracted box has the bounds on single variables built in.
      if (!(conjunction.constraints().get(i).expr() instanceof Expr.Variable)) {
        set = set.constrain(values[i], conjunction.allowed(i));
      }
    }
    return set;
  }

  /** Constrains a set to this condition; returns nothing if the facts rule it out. */
  public Optional<TaylorSet> restrict(TaylorSet set, Facts facts) {
    if (keys.isEmpty() || isContradictory()) {
      return isContradictory() ? Optional.empty() : Optional.of(set);
    }
    TaylorModel[] values = set.evaluate(conjunction.tape());
    TaylorSet part = set;
    for (int i = 0; i < values.length; i++) {
      BigFraction known = facts.valueOf(keys.get(i));
      if (known == null) {
        part = part.constrain(values[i], conjunction.allowed(i));
      } else if (!conjunction.constraints().get(i).allows(known)) {
        return Optional.empty();
      }
    }
    return Optional.of(part);
  }
}
