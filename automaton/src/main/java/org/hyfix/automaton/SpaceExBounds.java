package org.hyfix.automaton;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.automaton.SpaceExFormula.Atom;
import org.hyfix.core.expr.Constraint;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.expr.internal.LinearForm;
import org.hyfix.core.syntax.internal.Token;
import org.jspecify.annotations.Nullable;

/** What some comparisons say of one unknown, each solved for it: lower ≤ unknown ≤ upper. */
final class SpaceExBounds {
  private final String unknown;
  private final Token place;
  private @Nullable Expr lower;
  private @Nullable Expr upper;

  SpaceExBounds(String unknown, Token place) {
    this.unknown = unknown;
    this.place = place;
  }

  /** Solves a flow or an assignment for its primed variables, and lists them without the prime. */
  static Map<String, SpaceExBounds> ofPrimed(List<Atom> atoms) {
    Map<String, SpaceExBounds> solved = new LinkedHashMap<>();
    for (Atom atom : atoms) {
      if (atom.isTrue()) {
        continue;
      }
      List<String> primed = atom.primed();
      if (primed.size() > 1) {
        throw atom.place()
            .error(
                "a comparison that couples the primed variables "
                    + Declarations.listed(primed)
                    + " is not supported: bound each one alone");
      } else if (primed.isEmpty()) {
        throw atom.place()
            .error(
                "each part of a flow or an assignment must set one variable that is not a constant, as in x' == 1");
      }
      solved
          .computeIfAbsent(
              primed.get(0), name -> new SpaceExBounds(name + SpaceExFormula.PRIME, atom.place()))
          .add(atom);
    }
    return solved;
  }

  /** Adds a comparison, in which the unknown must have a constant factor. */
  void add(Atom atom) {
    Constraint constraint = atom.constraint();
    Expr self = Expr.variable(unknown);
    Map<Expr, BigFraction> weights = LinearForm.of(constraint.expr(), term -> term).weights();
    BigFraction weight = weights.remove(self);
    if (weight == null
        || weights.keySet().stream().anyMatch(term -> term.variables().contains(unknown))) {
      throw atom.place()
          .error("this cannot be solved for " + unknown + ": write it alone on one side");
    }
    Expr rest = constraint.expr().substitute(Map.of(unknown, Declarations.ZERO));
    Expr first = solve(constraint.lower(), rest, weight);
    Expr second = solve(constraint.upper(), rest, weight);
    lower = stricter(lower, weight.signum() > 0 ? first : second, 1, atom);
    upper = stricter(upper, weight.signum() > 0 ? second : first, -1, atom);
  }

  private static @Nullable Expr solve(@Nullable BigFraction bound, Expr rest, BigFraction weight) {
    return bound == null ? null : Expr.constant(bound).subtract(rest).divide(Expr.constant(weight));
  }

  private @Nullable Expr stricter(@Nullable Expr old, @Nullable Expr next, int sign, Atom atom) {
    if (old == null || next == null) {
      return old == null ? next : old;
    }
    BigFraction gap =
        gap(old, next)
            .orElseThrow(
                () ->
                    atom.place()
                        .error("a second equation or bound for " + unknown + " is not supported"));
    return gap.signum() == sign ? next : old;
  }

  /** Returns to − from, if that is a constant. */
  private static Optional<BigFraction> gap(Expr from, Expr to) {
    LinearForm<Expr> difference = LinearForm.of(to.subtract(from), term -> term);
    return difference.weights().isEmpty() ? Optional.of(difference.constant()) : Optional.empty();
  }

  Token place() {
    return place;
  }

  boolean isBounded() {
    return lower != null && upper != null;
  }

  /**
   * Returns an expression that takes every allowed value, with a range unless there is only one.
   */
  Expr value(Relaxations relaxations) {
    if (lower == null || upper == null) {
      throw place.error(unknown + " is bounded on one side only, which is not supported");
    } else if (lower.equals(upper)) {
      return lower;
    }
    BigFraction width = gap(lower, upper).orElse(null);
    if (width == null) {
      // This covers all values between the bounds, but also has values where they cross.
      relaxations.add("bounds that depend on the state may cross", place);
      return lower.add(
          new Expr.Range(BigFraction.ZERO, BigFraction.ONE).multiply(upper.subtract(lower)));
    } else if (width.signum() < 0) {
      throw place.error("the equations or bounds for " + unknown + " contradict each other");
    } else if (width.signum() == 0) {
      return lower;
    }
    return lower instanceof Expr.Constant least
        ? new Expr.Range(least.value(), least.value().add(width))
        : lower.add(new Expr.Range(BigFraction.ZERO, width));
  }
}
