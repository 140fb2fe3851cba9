package org.hyfix.core.expr.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.expr.Expr;

/**
 * An expression as constant + Σ weight·atom, with exact weights. An atom is a part that is neither
 * a sum nor a constant multiple; atoms with equal keys are collected.
 *
 * @param <K> what identifies an atom
 */
public final class LinearForm<K> {
  private final Map<K, BigFraction> weights = new LinkedHashMap<>();
  private BigFraction constant = BigFraction.ZERO;

  private LinearForm() {}

  /** Collects the terms of an expression. */
  public static <K> LinearForm<K> of(Expr expr, Function<Expr, K> key) {
    LinearForm<K> form = new LinearForm<>();
    form.collect(expr, BigFraction.ONE, key);
    form.weights.values().removeIf(weight -> weight.signum() == 0);
    return form;
  }

  private void collect(Expr expr, BigFraction weight, Function<Expr, K> key) {
    if (expr instanceof Expr.Constant c) {
      constant = constant.add(weight.multiply(c.value()));
    } else if (expr instanceof Expr.Sum sum) {
      for (Expr term : sum.terms()) {
        collect(term, weight, key);
      }
    } else if (expr instanceof Expr.Product p && p.left() instanceof Expr.Constant c) {
      collect(p.right(), weight.multiply(c.value()), key);
    } else {
      weights.merge(key.apply(expr), weight, BigFraction::add);
    }
  }

  /** Returns the non-zero weight of each atom, in the order of first use. */
  public Map<K, BigFraction> weights() {
    return weights;
  }

  /** Returns the constant term. */
  public BigFraction constant() {
    return constant;
  }
}
