package org.hyfix.fixpoint.internal.exact;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.expr.internal.LinearForm;

/** Constant + Σ weight·atom, immutable and exact. An atom is known by its text. */
final class Combination {
  /** A summand, whose weight is not 0. */
  record Term(Expr atom, BigFraction weight) {}

  private final Map<String, Term> terms;
  private final BigFraction constant;

  private Combination(Map<String, Term> terms, BigFraction constant) {
    this.terms = terms;
    this.constant = constant;
  }

  static Combination of(Expr expr) {
    Map<String, Expr> atoms = new HashMap<>();
    LinearForm<String> form = LinearForm.of(expr, atom -> remember(atom, atoms));
    Map<String, Term> terms = new TreeMap<>();
    for (Map.Entry<String, BigFraction> term : form.weights().entrySet()) {
      Expr atom = Objects.requireNonNull(atoms.get(term.getKey()));
      terms.put(term.getKey(), new Term(atom, term.getValue()));
    }
    return new Combination(terms, form.constant());
  }

  private static String remember(Expr atom, Map<String, Expr> atoms) {
    String text = text(atom);
    atoms.put(text, atom);
    return text;
  }

  /** Writes an atom so that x·y and y·x are the same. */
  private static String text(Expr atom) {
    if (!(atom instanceof Expr.Product)) {
      return atom.toString();
    }
    List<String> factors = new ArrayList<>();
    collectFactors(atom, factors);
    Collections.sort(factors);
    return "(" + String.join(")*(", factors) + ")";
  }

  private static void collectFactors(Expr expr, List<String> factors) {
    if (expr instanceof Expr.Product product) {
      collectFactors(product.left(), factors);
      collectFactors(product.right(), factors);
    } else {
      factors.add(expr.toString());
    }
  }

  Map<String, Term> terms() {
    return Collections.unmodifiableMap(terms);
  }

  BigFraction constant() {
    return constant;
  }

  /** Subtracts the multiple of another combination that removes one of its atoms from this. */
  Combination cancel(String atom, Combination other) {
    Term own = terms.get(atom);
    if (own == null) {
      return this;
    }
    BigFraction factor = own.weight.divide(Objects.requireNonNull(other.terms.get(atom)).weight);
    Map<String, Term> rest = new TreeMap<>(terms);
    for (Map.Entry<String, Term> entry : other.terms.entrySet()) {
      Term old = rest.remove(entry.getKey());
      BigFraction before = old == null ? BigFraction.ZERO : old.weight;
      BigFraction weight = before.subtract(factor.multiply(entry.getValue().weight));
      if (weight.signum() != 0) {
        rest.put(entry.getKey(), new Term(entry.getValue().atom, weight));
      }
    }
    return new Combination(rest, constant.subtract(factor.multiply(other.constant)));
  }

  /** Returns the length in bits of the longest number. */
  int length() {
    int longest = length(constant);
    for (Term term : terms.values()) {
      longest = Math.max(longest, length(term.weight));
    }
    return longest;
  }

  private static int length(BigFraction number) {
    return Math.max(number.getNumerator().bitLength(), number.getDenominator().bitLength());
  }

  Expr toExpr() {
    List<Expr> parts = new ArrayList<>(List.of(Expr.constant(constant)));
    for (Term term : terms.values()) {
      parts.add(Expr.constant(term.weight).multiply(term.atom));
    }
    return Expr.sum(parts);
  }
}
