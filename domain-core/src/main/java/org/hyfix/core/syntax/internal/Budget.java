package org.hyfix.core.syntax.internal;

import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.expr.Expr;

/**
 * Bounds the size of a model as it is written out. Names that stand for expressions, large
 * exponents and products of automata all let a short text ask for much time and memory.
 */
public final class Budget {
  /** Bounds the height of a tree, and so the stack of everything that walks it. */
  public static final int MAX_DEPTH = 200;

  private static final int MAX_PARTS = 4_000_000;
  private static final int MAX_BITS = 100_000;

  private long parts;

  /** Counts some more parts, such as symbols, rates or constraints. */
  public void spend(Token place, long count) {
    parts += count;
    if (parts > MAX_PARTS) {
      throw place.error("written out, the model has more than " + MAX_PARTS + " parts");
    }
  }

  /** Counts a copy of an expression. */
  public void spend(Token place, Expr expr) {
    spend(place, expr, 0);
  }

  /** Counts a copy of an expression that is put at some depth of another. */
  void spend(Token place, Expr expr, int depth) {
    if (depth > MAX_DEPTH) {
      throw tooDeep(place);
    }
    spend(place, 1);
    if (expr instanceof Expr.Constant constant) {
      spend(place, constant.value());
    } else if (expr instanceof Expr.Sum sum) {
      for (Expr term : sum.terms()) {
        spend(place, term, depth + 1);
      }
    } else if (expr instanceof Expr.Product product) {
      spend(place, product.left(), depth + 1);
      spend(place, product.right(), depth + 1);
    } else if (expr instanceof Expr.Power power) {
      spend(place, power.base(), depth + 1);
    } else if (expr instanceof Expr.Call call) {
      spend(place, call.argument(), depth + 1);
    }
  }

  /** Counts a number. The cost of reducing a fraction grows with the square of its length. */
  void spend(Token place, BigFraction number) {
    long bits = (long) number.getNumerator().bitLength() + number.getDenominator().bitLength();
    if (bits > MAX_BITS) {
      throw place.error("this constant needs more than " + MAX_BITS + " bits");
    }
    spend(place, bits / 256 + (bits / 512) * (bits / 512));
  }

  static SyntaxError tooDeep(Token place) {
    return place.error("the expression is nested more than " + MAX_DEPTH + " deep");
  }
}
