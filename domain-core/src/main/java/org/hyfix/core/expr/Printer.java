package org.hyfix.core.expr;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.apache.commons.numbers.fraction.BigFraction;

/** Writes expressions in the syntax of model files. */
final class Printer {
  private Printer() {}

  static String print(Expr expr) {
    if (expr instanceof Expr.Constant c) {
      return print(c.value());
    } else if (expr instanceof Expr.Range r) {
      return "[" + print(r.lower()) + ", " + print(r.upper()) + "]";
    } else if (expr instanceof Expr.Sum s) {
      return sum(s);
    } else if (expr instanceof Expr.Product p) {
      return product(p);
    } else if (expr instanceof Expr.Power p) {
      return atom(p.base()) + "^" + (p.exponent() < 0 ? "(" + p.exponent() + ")" : p.exponent());
    } else if (expr instanceof Expr.Call c) {
      return c.function() + "(" + print(c.argument()) + ")";
    }
    return expr.toString();
  }

  /** Writes a decimal where one is exact, and a quotient elsewhere. */
  static String print(BigFraction value) {
    BigInteger numerator = value.getNumerator().abs().multiply(BigInteger.valueOf(value.signum()));
    BigInteger denominator = value.getDenominator().abs();
    if (BigInteger.TEN.modPow(BigInteger.valueOf(denominator.bitLength()), denominator).signum()
        != 0) {
      return numerator + "/" + denominator;
    }
    return new BigDecimal(numerator).divide(new BigDecimal(denominator)).toString();
  }

  private static String sum(Expr.Sum sum) {
    StringBuilder text = new StringBuilder();
    for (Expr term : sum.terms()) {
      String part = print(term);
      if (text.isEmpty()) {
        text.append(part);
      } else {
        text.append(part.startsWith("-") ? " - " + part.substring(1) : " + " + part);
      }
    }
    return text.toString();
  }

  private static String product(Expr.Product product) {
    String left = factor(product.left());
    if (product.right() instanceof Expr.Power p && p.exponent() == -1) {
      return left + "/" + atom(p.base());
    }
    return (left.equals("-1") ? "-" : left + "*") + factor(product.right());
  }

  private static String factor(Expr expr) {
    return expr instanceof Expr.Sum ? atom(expr) : print(expr);
  }

  private static String atom(Expr expr) {
    boolean closed =
        expr instanceof Expr.Variable || expr instanceof Expr.Call || expr instanceof Expr.Range;
    return closed ? print(expr) : "(" + print(expr) + ")";
  }
}
