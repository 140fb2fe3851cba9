package org.hyfix.core.syntax.internal;

import org.hyfix.core.expr.Expr;

/** What the names in an expression mean. */
@FunctionalInterface
public interface Scope {
  /** Takes every name as a variable. */
  Scope FREE = name -> Expr.variable(name.text());

  /**
   * Returns what a name stands for.
   *
   * @throws SyntaxError if it may not be used here
   */
  Expr resolve(Token name);
}
