package org.hyfix.fixpoint.internal.exact;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.expr.Expr;

/**
 * Equations that a state satisfies exactly, linear in their atoms.
 *
 * <p>No precision shows that a state is on a guard, or that two clocks strike together. These
 * equations do: they are carried through flows and resets by Gaussian elimination. Forgetting one
 * is always sound.
 */
final class Equations {
  static final Equations NONE = new Equations(Map.of());

  /** Starts the name of an unknown that is eliminated. No variable of a model has such a name. */
  private static final String HIDDEN = "∫";

  /** Repeated resets can double the length of a fraction each time. */
  private static final int LONGEST_NUMBER = 4096;

  /** Each row is 0. Its key is an atom that it holds and no later row does. */
  private final Map<String, Combination> rows;

  private Equations(Map<String, Combination> rows) {
    this.rows = rows;
  }

  /** Adds the equation expr = value. */
  Equations with(Expr expr, BigFraction value) {
    return with(Combination.of(expr.subtract(Expr.constant(value))));
  }

  private Equations with(Combination equation) {
    Combination row = reduce(equation);
    for (Map.Entry<String, Combination.Term> term : row.terms().entrySet()) {
      if (!term.getValue().atom().variables().isEmpty()) {
        Map<String, Combination> more = new LinkedHashMap<>(rows);
        more.put(term.getKey(), row);
        return new Equations(more);
      }
    }
    return this;
  }

  private Combination reduce(Combination combination) {
    Combination rest = combination;
    for (Map.Entry<String, Combination> row : rows.entrySet()) {
      rest = rest.cancel(row.getKey(), row.getValue());
    }
    return rest;
  }

  /** Returns an expression of the same value, without variables if the equations fix it. */
  Expr simplify(Expr expr) {
    return reduce(Combination.of(expr)).toExpr();
  }

  /** Returns the value of an expression, if the equations show it to be a fraction. */
  Optional<BigFraction> value(Expr expr) {
    Optional<BigFraction> direct = linearValue(expr);
    return direct.isPresent() || expr instanceof Expr.Variable
        ? direct
        : linearValue(expr.substitute(constants(expr.variables())));
  }

  private Optional<BigFraction> linearValue(Expr expr) {
    Combination rest = reduce(Combination.of(expr));
    return rest.terms().isEmpty() ? Optional.of(rest.constant()) : Optional.empty();
  }

  /** Tells whether an expression is shown to have a value. */
  boolean show(Expr expr, BigFraction value) {
    Optional<BigFraction> known = value(expr);
    return known.isPresent() && known.get().subtract(value).signum() == 0;
  }

  private Map<String, Expr> constants(Iterable<String> variables) {
    Map<String, Expr> known = new HashMap<>();
    for (String name : variables) {
      linearValue(Expr.variable(name)).ifPresent(value -> known.put(name, Expr.constant(value)));
    }
    return known;
  }

  /** Returns equations that hold at all times along a flow from this state. */
  Equations along(Map<String, Expr> field) {
    Map<String, Expr> resting = resting(field);
    List<Combination> later = new ArrayList<>();
    for (Combination row : rows.values()) {
      // The row, less the integral of its rate, stays 0. Each integral is an unknown.
      Expr expr = row.toExpr();
      List<Expr> rates = new ArrayList<>();
      for (String name : expr.variables()) {
        rates.add(expr.derivative(name).multiply(field.getOrDefault(name, Expr.constant(0))));
      }
      Combination rate = Combination.of(Expr.sum(rates).substitute(resting));
      expr = expr.subtract(Expr.constant(rate.constant()).multiply(Expr.variable(HIDDEN)));
      for (Map.Entry<String, Combination.Term> term : rate.terms().entrySet()) {
        Expr integral = Expr.variable(HIDDEN + term.getKey());
        expr = expr.subtract(Expr.constant(term.getValue().weight()).multiply(integral));
      }
      later.add(Combination.of(expr));
    }
    return eliminate(later);
  }

  /**
   * Returns known variables whose derivatives are 0 while all of them keep their values. They do
   * keep them, since the solver goes on only where the field is analytic and solutions are unique.
   */
  private Map<String, Expr> resting(Map<String, Expr> field) {
    Map<String, Expr> resting = constants(field.keySet());
    int before;
    do {
      before = resting.size();
      for (Map.Entry<String, Expr> rate : field.entrySet()) {
        if (resting.containsKey(rate.getKey())
            && !NONE.show(rate.getValue().substitute(resting), BigFraction.ZERO)) {
          resting.remove(rate.getKey());
        }
      }
    } while (resting.size() < before);
    return resting;
  }

  /** Returns equations that hold after a reset. */
  Equations after(Map<String, Expr> reset) {
    Map<String, Expr> old = new HashMap<>();
    for (String name : reset.keySet()) {
      old.put(name, Expr.variable(HIDDEN + name));
    }
    List<Combination> both = new ArrayList<>();
    for (Combination row : rows.values()) {
      both.add(Combination.of(row.toExpr().substitute(old)));
    }
    for (Map.Entry<String, Expr> assignment : reset.entrySet()) {
      Expr value = assignment.getValue();
      Expr source = value(value).map(Expr::constant).orElseGet(() -> value.substitute(old));
      both.add(Combination.of(Expr.variable(assignment.getKey()).subtract(source)));
    }
    both.removeIf(row -> row.length() > LONGEST_NUMBER);
    return eliminate(both);
  }

  /** Keeps the consequences that mention no hidden unknown. */
  private static Equations eliminate(List<Combination> equations) {
    List<Combination> pending = new ArrayList<>(equations);
    Collections.reverse(pending);
    Equations kept = NONE;
    while (!pending.isEmpty()) {
      Combination row = pending.remove(pending.size() - 1);
      Optional<String> atom =
          row.terms().keySet().stream().filter(text -> text.contains(HIDDEN)).findFirst();
      if (atom.isPresent()) {
        pending.replaceAll(other -> other.cancel(atom.get(), row));
      } else {
        kept = kept.with(row);
      }
    }
    return kept;
  }
}
