package org.hyfix.core.syntax.internal;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.expr.Elementary;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.syntax.internal.Token.Kind;

/**
 * Reads expressions by recursive descent, with decimals as exact fractions.
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed}
 * signed  = ("+" | "-") signed | atom ["^" {"+" | "-"} atom]
 * atom    = number | name | function "(" sum ")" | "(" sum ")" | "[" sum "," sum "]"
 * </pre>
 */
public final class ExpressionParser {
  private static final int MAX_DIGITS = 10_000;
  private static final int MAX_POWER = 10_000;

  private final Tokens tokens;
  private final Scope scope;
  private final boolean allowsRanges;
  private int depth;

  /** Reads, from the current token on, expressions that have one value in each state. */
  public ExpressionParser(Tokens tokens, Scope scope) {
    this(tokens, scope, false);
  }

  private ExpressionParser(Tokens tokens, Scope scope, boolean allowsRanges) {
    this.tokens = tokens;
    this.scope = scope;
    this.allowsRanges = allowsRanges;
  }

  /** Returns a parser that also takes {@code [a, b]} as an operand. */
  public static ExpressionParser withRanges(Tokens tokens, Scope scope) {
    return new ExpressionParser(tokens, scope, true);
  }

  /** Reads the longest expression. */
  public Expr sum() {
    return Expr.sum(terms(new ArrayList<>()));
  }

  /** Reads an expression whose value is a rational number. */
  public BigFraction number() {
    Token start = tokens.peek();
    if (sum() instanceof Expr.Constant constant) {
      return constant.value();
    }
    throw start.error("expected a rational number, such as 2.5 or 1/3");
  }

  /** Reads {@code [a, b]} with rational ends. */
  public Expr.Range range() {
    Token start = tokens.peek();
    tokens.expect("[");
    BigFraction lower = number();
    tokens.expect(",");
    BigFraction upper = number();
    tokens.expect("]");
    return orderedRange(start, lower, upper);
  }

  static Expr.Range orderedRange(Token place, BigFraction lower, BigFraction upper) {
    Expr.Range range = new Expr.Range(lower, upper);
    if (lower.subtract(upper).signum() > 0) {
      throw place.error("the interval " + range + " is empty: write the lower end first");
    }
    return range;
  }

  /** Reads the terms of a sum, and notes the position of each minus sign between two of them. */
  List<Expr> terms(List<Integer> minusSigns) {
    List<Expr> terms = new ArrayList<>();
    terms.add(product());
    while (tokens.at("+") || tokens.at("-")) {
      if (tokens.at("-")) {
        minusSigns.add(tokens.mark());
      }
      terms.add(tokens.next().is("-") ? product().negate() : product());
    }
    BigFraction constant = BigFraction.ZERO;
    for (int i = 0; terms.size() > 1 && i < terms.size(); i++) {
      Expr term = terms.get(i);
      Expr last = term instanceof Expr.Sum sum ? sum.terms().get(sum.terms().size() - 1) : term;
      if (last instanceof Expr.Constant c) {
        constant = constant.add(c.value());
        tokens.budget().spend(tokens.peek(-1), constant);
      }
    }
    return terms;
  }

  /** Counts the constant factor of an expression that was just read. */
  private Expr counted(Expr expr) {
    if ((expr instanceof Expr.Product p ? p.left() : expr) instanceof Expr.Constant factor) {
      tokens.budget().spend(tokens.peek(-1), factor.value());
    }
    return expr;
  }

  private Expr product() {
    int outer = depth;
    Expr product = signed();
    while (tokens.at("*") || tokens.at("/")) {
      Token operator = tokens.next();
      descend();
      Expr factor = signed();
      product =
          counted(product.multiply(operator.is("*") ? factor : wholePower(operator, factor, -1)));
    }
    depth = outer;
    return product;
  }

  private Expr signed() {
    descend();
    Expr result;
    if (tokens.at("+") || tokens.at("-")) {
      result = tokens.next().is("-") ? signed().negate() : signed();
    } else {
      Expr base = atom();
      result = tokens.at("^") ? power(tokens.next(), base, exponent()) : base;
    }
    depth--;
    return counted(result);
  }

  /** Flow* and Hyst group a^b^c from the left, and custom from the right. */
  private Expr exponent() {
    boolean negative = false;
    while (tokens.at("+") || tokens.at("-")) {
      negative ^= tokens.next().is("-");
    }
    Expr exponent = atom();
    if (tokens.at("^")) {
      throw tokens.peek().error("a^b^c may mean (a^b)^c or a^(b^c): add parentheses");
    }
    return negative ? exponent.negate() : exponent;
  }

  private void descend() {
    depth++;
    if (depth > Budget.MAX_DEPTH) {
      throw Budget.tooDeep(tokens.peek());
    }
  }

  private Expr atom() {
    Token token = tokens.peek();
    if (token.kind() == Kind.NUMBER) {
      return Expr.constant(decimal(tokens.next()));
    } else if (token.kind() == Kind.MALFORMED_NUMBER) {
      throw token.error("malformed number " + token + " (a product needs a '*')");
    } else if (token.kind() == Kind.NAME) {
      return named(tokens.next());
    } else if (token.is("(")) {
      return parenthesised();
    } else if (token.is("[")) {
      Expr.Range range = range();
      if (range.lower().equals(range.upper())) {
        return Expr.constant(range.lower());
      } else if (!allowsRanges) {
        throw token.error("an interval can be an operand only in a flow or a reset");
      }
      return range;
    }
    throw tokens.expected("a number, a name or '('");
  }

  private Expr parenthesised() {
    tokens.expect("(");
    Expr inner = sum();
    tokens.expect(")");
    return inner;
  }

  private Expr named(Token name) {
    Token after = tokens.peek();
    if (after.is("(")) {
      for (Elementary function : Elementary.values()) {
        if (name.is(function.toString())) {
          return parenthesised().apply(function);
        }
      }
      if (after.adjoins(name)) {
        throw name.error(
            "unknown function " + name + ", not among " + List.of(Elementary.values()));
      }
    }
    Expr meaning = scope.resolve(name);
    if (!(meaning instanceof Expr.Variable)) {
      tokens.budget().spend(name, meaning, depth);
    }
    return meaning;
  }

  /** Writes x^(n/2) as √x^n, which is defined at 0 too, and other powers as exp(y·log x). */
  private static Expr power(Token operator, Expr base, Expr exponent) {
    if (exponent instanceof Expr.Constant constant) {
      BigFraction value = constant.value();
      if (value.abs().subtract(MAX_POWER).signum() > 0) {
        throw operator.error("the exponent is larger than " + MAX_POWER);
      }
      BigInteger denominator = value.getDenominator().abs();
      if (denominator.equals(BigInteger.ONE)) {
        return wholePower(operator, base, value.intValue());
      } else if (denominator.equals(BigInteger.TWO)) {
        return base.apply(Elementary.SQRT).pow(value.multiply(2).intValue());
      }
    }
    return exponent.multiply(base.apply(Elementary.LOG)).apply(Elementary.EXP);
  }

  private static Expr wholePower(Token operator, Expr base, int exponent) {
    if (exponent < 0 && base instanceof Expr.Constant c && c.value().signum() == 0) {
      throw operator.error("division by zero");
    }
    return base.pow(exponent);
  }

  private static BigFraction decimal(Token number) {
    String text = number.text();
    int mark = Math.max(text.indexOf('e'), text.indexOf('E'));
    if (text.length() > MAX_DIGITS
        || (mark >= 0 && Math.abs(Double.parseDouble(text.substring(mark + 1))) > MAX_DIGITS)) {
      throw number.error("the number " + number + " needs more than " + MAX_DIGITS + " digits");
    }
    BigDecimal value = new BigDecimal(text);
    BigInteger shift = BigInteger.TEN.pow(Math.abs(value.scale()));
    return value.scale() > 0
        ? BigFraction.of(value.unscaledValue(), shift)
        : BigFraction.of(value.unscaledValue().multiply(shift));
  }
}
