package org.hyfix.automaton;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.expr.Constraint;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.expr.internal.LinearForm;
import org.jspecify.annotations.Nullable;

/** Takes the unknowns out of a constraint. */
final class Projection {
  private Projection() {}

  /**
   * Returns a constraint on the states that holds wherever the given one does for some values of
   * its other terms. It is always true if one of these has no range.
   */
  static Constraint onto(
      Set<String> states, Constraint constraint, Function<Expr, Expr.@Nullable Range> ranges) {
    LinearForm<Expr> form = LinearForm.of(constraint.expr(), term -> term);
    BigFraction least = form.constant();
    BigFraction most = form.constant();
    List<Expr> kept = new ArrayList<>();
    for (Map.Entry<Expr, BigFraction> term : form.weights().entrySet()) {
      Expr.Range range = ranges.apply(term.getKey());
      BigFraction weight = term.getValue();
      if (range != null) {
        boolean positive = weight.signum() > 0;
        least = least.add(weight.multiply(positive ? range.lower() : range.upper()));
        most = most.add(weight.multiply(positive ? range.upper() : range.lower()));
      } else if (states.containsAll(term.getKey().variables())) {
        kept.add(Expr.constant(weight).multiply(term.getKey()));
      } else {
        return new Constraint(Declarations.ZERO, null, null);
      }
    }
    BigFraction lower = constraint.lower();
    BigFraction upper = constraint.upper();
    return new Constraint(
        Expr.sum(kept),
        lower == null ? null : lower.subtract(most),
        upper == null ? null : upper.subtract(least));
  }
}
