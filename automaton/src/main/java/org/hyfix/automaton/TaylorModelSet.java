package org.hyfix.automaton;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.expr.Constraint;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.expr.internal.Conjunction;
import org.hyfix.core.expr.internal.LinearForm;
import org.hyfix.core.expr.internal.Tape;
import org.hyfix.core.interval.Interval;
import org.hyfix.core.syntax.internal.ExpressionParser;
import org.hyfix.core.syntax.internal.Token;
import org.hyfix.core.syntax.internal.Tokens;

/**
 * Reads an initial set x = p(a) + I, a ∈ D, and turns it into constraints on x alone.
 *
 * <p>Each parameter, non-linear term and remainder is an unknown with a range, in which the
 * equations are linear. Gaussian elimination solves for as many unknowns as it can, and their
 * ranges become constraints. Any other unknown is replaced by its range, which only adds states.
 */
final class TaylorModelSet {
  private final Tokens tokens;
  private final Declarations names;
  private final Set<String> parameters = new LinkedHashSet<>();
  private final Map<String, Expr> equations = new LinkedHashMap<>();
  private final Map<Expr, Expr.Range> unknowns = new LinkedHashMap<>();
  private final Set<String> variables;
  private final Token opening;
  private boolean exact = true;

  TaylorModelSet(Tokens tokens, Declarations names) {
    this.tokens = tokens;
    this.names = names;
    this.variables = new LinkedHashSet<>(names.variables());
    this.opening = tokens.peek(1);
  }

  /** Reads the braces and what is between them. */
  List<Constraint> read(Relaxations relaxations) {
    parse();
    List<Constraint> rows = new ArrayList<>();
    List<Constraint> box = new ArrayList<>();
    for (Map.Entry<String, Expr> equation : equations.entrySet()) {
      Expr value = equation.getValue();
      for (Expr atom : LinearForm.of(value, term -> term).weights().keySet()) {
        if (!unknowns.containsKey(atom)) {
          unknowns.put(atom, enclose(atom));
          exact = false;
        }
      }
      Constraint row = Constraint.equal(Expr.variable(equation.getKey()), value);
      rows.add(row);
      box.add(withoutUnknowns(row));
    }
    List<Constraint> solved = eliminate(rows);
    for (Constraint constraint : solved) {
      exact &= form(constraint).weights().keySet().stream().noneMatch(unknowns::containsKey);
      box.add(withoutUnknowns(constraint));
    }
    if (!exact) {
      relaxations.add("a polytope encloses the initial Taylor model", opening);
    }
    return Conjunction.of(names.variables(), box).constraints();
  }

  private void parse() {
    tokens.expect("{");
    tokens.expect("tm");
    tokens.expect("var");
    do {
      parameters.add(tokens.name("the name of a parameter").text());
    } while (tokens.accept(","));
    while (tokens.peek(1).is("=")) {
      Token name = tokens.next();
      tokens.next();
      Expr value = ExpressionParser.withRanges(tokens, this::parameter).sum();
      if (!variables.contains(name.text())) {
        throw name.error(Declarations.unknown("variable", name.text(), variables));
      } else if (equations.put(name.text(), value.replaceRanges(this::remainder)) != null) {
        throw name.error("a second equation for " + name);
      }
    }
    while (!tokens.accept("}")) {
      Token name = tokens.name("a parameter with its range, or '}'");
      tokens.expect("in");
      if (unknowns.put(parameter(name), names.constants(tokens).range()) != null) {
        throw name.error("a second range for " + name);
      }
    }
    for (String name : parameters) {
      if (!unknowns.containsKey(Expr.variable("@" + name))) {
        throw opening.error("the parameter '" + name + "' has no range");
      }
    }
    // The parameters come first, so that they are solved for rather than the thin remainders.
    for (Expr unknown : List.copyOf(unknowns.keySet())) {
      if (unknown.toString().startsWith("#")) {
        unknowns.put(unknown, Objects.requireNonNull(unknowns.remove(unknown)));
      }
    }
  }

  private Expr parameter(Token name) {
    if (!parameters.contains(name.text())) {
      throw name.error(Declarations.unknown("parameter", name.text(), parameters));
    }
    return Expr.variable("@" + name.text());
  }

  private Expr remainder(Expr.Range range) {
    Expr unknown = Expr.variable("#" + unknowns.size());
    unknowns.put(unknown, range);
    return unknown;
  }

  private Expr.Range enclose(Expr term) {
    List<String> used = List.copyOf(term.variables());
    Interval[] box = new Interval[used.size()];
    for (int i = 0; i < box.length; i++) {
      Expr.Range range = Objects.requireNonNull(unknowns.get(Expr.variable(used.get(i))));
      box[i] = Interval.of(Interval.from(range.lower()).lo(), Interval.from(range.upper()).hi());
    }
    Interval value = Tape.compile(used, List.of(term)).evaluate(box)[0];
    if (!Double.isFinite(value.lo()) || !Double.isFinite(value.hi())) {
      throw opening.error("this Taylor model is not bounded on its domain");
    }
    return new Expr.Range(BigFraction.from(value.lo()), BigFraction.from(value.hi()));
  }

  /** Solves each equation for one unknown, and puts the range of that unknown in its place. */
  private List<Constraint> eliminate(List<Constraint> equalities) {
    List<Constraint> rows = new ArrayList<>(equalities);
    for (int i = 0; i < rows.size(); i++) {
      Constraint row = rows.get(i);
      Map<Expr, BigFraction> weights = form(row).weights();
      tokens.budget().spend(opening, unknowns.size());
      Expr pivot = unknowns.keySet().stream().filter(weights::containsKey).findFirst().orElse(null);
      if (pivot == null) {
        continue;
      }
      // This is zero wherever the equation holds, and the pivot has the weight 1 in it.
      Expr zero =
          row.expr()
              .subtract(Expr.constant(Objects.requireNonNull(row.lower())))
              .divide(Expr.constant(Objects.requireNonNull(weights.get(pivot))));
      Expr.Range range = Objects.requireNonNull(unknowns.get(pivot));
      rows.set(i, new Constraint(pivot, range.lower(), range.upper()));
      rows.replaceAll(other -> cancel(other, pivot, zero));
    }
    return rows;
  }

  private Constraint cancel(Constraint row, Expr pivot, Expr zero) {
    BigFraction weight = form(row).weights().get(pivot);
    if (weight == null) {
      return row;
    }
    LinearForm<Expr> form =
        LinearForm.of(row.expr().subtract(Expr.constant(weight).multiply(zero)), term -> term);
    List<Expr> terms = new ArrayList<>(List.of(Expr.constant(form.constant())));
    form.weights().forEach((term, factor) -> terms.add(Expr.constant(factor).multiply(term)));
    return new Constraint(Expr.sum(terms), row.lower(), row.upper());
  }

  /** Widens the bounds of a constraint by all that its unknowns can contribute. */
  private Constraint withoutUnknowns(Constraint row) {
    tokens.budget().spend(opening, row.expr());
    return Projection.onto(variables, row, unknowns::get);
  }

  private LinearForm<Expr> form(Constraint row) {
    tokens.budget().spend(opening, row.expr());
    return LinearForm.of(row.expr(), term -> term);
  }
}
