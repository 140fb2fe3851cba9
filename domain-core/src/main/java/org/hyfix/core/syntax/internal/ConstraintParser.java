package org.hyfix.core.syntax.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.hyfix.core.expr.Constraint;
import org.hyfix.core.expr.Expr;

/**
 * Reads conjunctions of comparisons, chains such as {@code 1 <= x <= 3}, and {@code x in [a, b]}. A
 * strict inequality stands for its closure.
 */
public final class ConstraintParser {
  private static final Set<String> RELATIONS = Set.of("<=", "<", ">=", ">", "=", "==");

  private final Tokens tokens;
  private final ExpressionParser expressions;
  private final List<Constraint> constraints = new ArrayList<>();
  private final boolean juxtaposed;

  private ConstraintParser(Tokens tokens, Scope scope, boolean juxtaposed) {
    this.tokens = tokens;
    this.expressions = new ExpressionParser(tokens, scope);
    this.juxtaposed = juxtaposed;
  }

  /** Reads constraints with a separator between them; an empty text holds none. */
  public static List<Constraint> list(Tokens tokens, Scope scope) {
    ConstraintParser parser = new ConstraintParser(tokens, scope, false);
    if (!tokens.atEnd()) {
      do {
        parser.constraint();
      } while (parser.separator() || tokens.accept(",") || tokens.accept("and"));
    }
    return List.copyOf(parser.constraints);
  }

  /** Reads constraints between braces, where a blank is enough to separate two of them. */
  public static List<Constraint> block(Tokens tokens, Scope scope) {
    tokens.expect("{");
    List<Constraint> constraints = upToBrace(tokens, scope);
    tokens.expect("}");
    return constraints;
  }

  /** Reads such constraints up to a brace, or up to the name before an opening one. */
  public static List<Constraint> upToBrace(Tokens tokens, Scope scope) {
    ConstraintParser parser = new ConstraintParser(tokens, scope, true);
    while (!tokens.at("}") && !tokens.at("{") && !tokens.peek(1).is("{")) {
      if (tokens.at(",") || tokens.atEnd()) {
        throw tokens.expected("a constraint or '}'");
      }
      if (tokens.at("-") && tokens.peek(1).kind() == Token.Kind.NUMBER && tokens.peek(2).is("^")) {
        throw tokens.peek().error("Flow* reads -2^2 as (-2)^2, others as -(2^2): add parentheses");
      }
      if (tokens.accept("false")) {
        parser.constraints.add(Constraint.atLeast(Expr.constant(0), Expr.constant(1)));
      } else if (!tokens.accept("true")) {
        parser.constraint();
      }
      parser.separator();
    }
    return List.copyOf(parser.constraints);
  }

  /** Reads one comparison, or one chain of them. */
  public static List<Constraint> chain(Tokens tokens, Scope scope) {
    ConstraintParser parser = new ConstraintParser(tokens, scope, false);
    parser.constraint();
    return parser.constraints;
  }

  private boolean separator() {
    return tokens.accept("&&") || tokens.accept("&") || tokens.accept(";");
  }

  private void constraint() {
    Expr left = expressions.sum();
    if (tokens.accept("in")) {
      membership(left);
      return;
    }
    if (!atRelation()) {
      throw tokens.expected("'<=', '>=', '=' or 'in'");
    }
    while (atRelation()) {
      Token relation = tokens.next();
      Expr right = rightSide(left);
      constraints.add(compare(left, relation, right));
      left = right;
    }
  }

  private boolean atRelation() {
    return RELATIONS.contains(tokens.peek().text());
  }

  private void membership(Expr expr) {
    Token start = tokens.peek();
    tokens.expect("[");
    Expr lower = expressions.sum();
    tokens.expect(",");
    Expr upper = expressions.sum();
    tokens.expect("]");
    if (lower instanceof Expr.Constant a && upper instanceof Expr.Constant b) {
      Expr.Range range = ExpressionParser.orderedRange(start, a.value(), b.value());
      constraints.add(new Constraint(expr, range.lower(), range.upper()));
    } else {
      constraints.add(Constraint.atLeast(expr, lower));
      constraints.add(Constraint.atMost(expr, upper));
    }
  }

  /**
   * Without separators, {@code x <= 1 -y <= 2} could be one chain. Flow* has a single constant on
   * the right, so there it is two constraints. Other cases with two readings are refused.
   */
  private Expr rightSide(Expr left) {
    int start = tokens.mark();
    List<Integer> minusSigns = new ArrayList<>();
    List<Expr> terms = expressions.terms(minusSigns);
    if (!juxtaposed || minusSigns.isEmpty() || !(atRelation() || tokens.at("in"))) {
      return Expr.sum(terms);
    }
    if (left instanceof Expr.Constant && atRelation() && !anyStartsLine(minusSigns)) {
      return Expr.sum(terms);
    }
    boolean laterBreak = anyStartsLine(minusSigns.subList(1, minusSigns.size()));
    tokens.rewind(minusSigns.get(0));
    if (laterBreak || !(terms.get(0) instanceof Expr.Constant) || hasPlusSince(start)) {
      throw tokens
          .peek()
          .error("this '-' may subtract or start a new constraint: add parentheses or a ';'");
    }
    return terms.get(0);
  }

  private boolean anyStartsLine(List<Integer> positions) {
    for (int position : positions) {
      int offset = position - tokens.mark();
      if (tokens.peek(offset).line() > tokens.peek(offset - 1).line()) {
        return true;
      }
    }
    return false;
  }

  private boolean hasPlusSince(int start) {
    for (int offset = start + 1 - tokens.mark(); offset < 0; offset++) {
      if (tokens.peek(offset).is("+")) {
        return true;
      }
    }
    return false;
  }

  /** Keeps a constant on the right, so that {@code 1 <= x} bounds x itself. */
  private static Constraint compare(Expr left, Token relation, Expr right) {
    boolean swap = left instanceof Expr.Constant;
    Expr first = swap ? right : left;
    Expr second = swap ? left : right;
    if (relation.text().startsWith("=")) {
      return Constraint.equal(first, second);
    }
    return relation.text().startsWith("<") != swap
        ? Constraint.atMost(first, second)
        : Constraint.atLeast(first, second);
  }
}
