package org.hyfix.core.syntax;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.expr.Constraint;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.syntax.internal.ConstraintParser;
import org.hyfix.core.syntax.internal.ExpressionParser;
import org.hyfix.core.syntax.internal.Scope;
import org.hyfix.core.syntax.internal.Tokens;

/**
 * Reads formulas in the syntax of model files. Every name is a variable, and 0.1 is exactly 1/10.
 *
 * <p>A faulty text raises an {@link IllegalArgumentException} that gives line, column and cause.
 */
public final class Syntax {
  private Syntax() {}

  /** Reads an expression such as {@code (1 - x^2)*y - sin(x) + [-0.1, 0.1]}. */
  public static Expr expression(String text) {
    return Tokens.parse(text, tokens -> ExpressionParser.withRanges(tokens, Scope.FREE).sum());
  }

  /** Reads a conjunction such as {@code 1 <= x <= 3, y in [0, 1]}. */
  public static List<Constraint> constraints(String text) {
    return Tokens.parse(text, tokens -> ConstraintParser.list(tokens, Scope.FREE));
  }

  /** Reads a rational number such as {@code 2.5}, {@code 1e-3} or {@code 1/3}. */
  public static BigFraction number(String text) {
    return Tokens.parse(text, tokens -> new ExpressionParser(tokens, Scope.FREE).number());
  }
}
