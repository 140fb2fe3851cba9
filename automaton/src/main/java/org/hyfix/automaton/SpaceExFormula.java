package org.hyfix.automaton;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hyfix.core.expr.Constraint;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.expr.internal.LinearForm;
import org.hyfix.core.syntax.internal.Budget;
import org.hyfix.core.syntax.internal.ConstraintParser;
import org.hyfix.core.syntax.internal.ExpressionParser;
import org.hyfix.core.syntax.internal.Scope;
import org.hyfix.core.syntax.internal.Token;
import org.hyfix.core.syntax.internal.Tokens;

/**
 * Reads a SpaceEx formula as a union of conjunctions. A derivative, or a value after a jump, is the
 * variable whose name ends with a prime.
 */
final class SpaceExFormula {
  static final String PRIME = "'";

  private static final Set<String> LOGIC =
      Set.of("<", "<=", ">", ">=", "=", "==", "!=", ":=", "&", "&&", "|", "||", "true", "false");

  /** What a formula describes, which decides what it may hold. */
  enum Role {
    CONDITION,
    FLOW,
    ASSIGNMENT,
    STATES
  }

  /** A comparison, with its place. */
  record Atom(Constraint constraint, Token place) {
    Atom substitute(Map<String, Expr> values) {
      Expr expr = constraint.expr().substitute(values);
      return new Atom(new Constraint(expr, constraint.lower(), constraint.upper()), place);
    }

    /** Returns the variables that have a prime here, without it. */
    List<String> primed() {
      return constraint.expr().variables().stream()
          .filter(name -> name.endsWith(PRIME))
          .map(name -> name.substring(0, name.length() - PRIME.length()))
          .toList();
    }

    /** Returns the variables that this part of an assignment sets, unless it is x′ = x. */
    List<String> changed() {
      return primed().stream()
          .filter(name -> !substitute(Map.of(name + PRIME, Expr.variable(name))).isTrue())
          .toList();
    }

    /** Tells whether this holds for all values, since its terms cancel. */
    boolean isTrue() {
      LinearForm<Expr> form = LinearForm.of(constraint.expr(), term -> term);
      return form.weights().isEmpty() && constraint.allows(form.constant());
    }
  }

  /** The test {@code loc(instance) == location}, or its negation. */
  record Whereabouts(String instance, Token location, boolean equal) {}

  /** A conjunction. */
  record Clause(List<Atom> atoms, List<Whereabouts> locations) {
    Clause() {
      this(new ArrayList<>(), new ArrayList<>());
    }

    private Clause add(Clause other) {
      atoms.addAll(other.atoms);
      locations.addAll(other.locations);
      return this;
    }

    private int size() {
      return 1 + atoms.size() + locations.size();
    }
  }

  private final Tokens tokens;
  private final Scope scope;
  private final Role role;
  private final Relaxations relaxations;

  private SpaceExFormula(Tokens tokens, Scope scope, Role role, Relaxations relaxations) {
    this.tokens = tokens;
    this.scope = scope;
    this.role = role;
    this.relaxations = relaxations;
  }

  /** Reads all of the tokens. No text is true, and false has no clause. */
  static List<Clause> read(Tokens tokens, Scope scope, Role role, Relaxations relaxations) {
    if (tokens.atEnd()) {
      return List.of(new Clause());
    }
    List<Clause> clauses = new SpaceExFormula(tokens, scope, role, relaxations).union(0);
    tokens.expectEnd();
    return clauses;
  }

  private List<Clause> union(int depth) {
    if (depth > Budget.MAX_DEPTH) {
      throw tokens.peek().error("the formula is nested more than " + Budget.MAX_DEPTH + " deep");
    }
    List<Clause> clauses = new ArrayList<>();
    do {
      clauses.addAll(conjunction(depth));
    } while (tokens.accept("|") || tokens.accept("||") || tokens.accept("or"));
    return clauses;
  }

  private List<Clause> conjunction(int depth) {
    List<Clause> clauses = List.of(new Clause());
    do {
      Token place = tokens.peek();
      List<Clause> factor = operand(depth);
      List<Clause> product = new ArrayList<>();
      for (Clause left : clauses) {
        for (Clause right : factor) {
          boolean copy = factor.size() > 1;
          tokens.budget().spend(place, right.size() + (copy ? 8L + left.size() : 0));
          product.add((copy ? new Clause().add(left) : left).add(right));
        }
      }
      clauses = product;
    } while (tokens.accept("&") || tokens.accept("&&") || tokens.accept("and"));
    return clauses;
  }

  private List<Clause> operand(int depth) {
    if (tokens.accept("true")) {
      return List.of(new Clause());
    } else if (tokens.accept("false")) {
      return List.of();
    } else if (tokens.at("!")) {
      throw tokens.peek().error("negation is not supported: reverse the comparison");
    } else if (tokens.at("(") && enclosesFormula()) {
      tokens.next();
      List<Clause> inner = union(depth + 1);
      tokens.expect(")");
      return inner;
    } else if (role == Role.STATES && tokens.at("loc") && tokens.peek(1).is("(")) {
      return List.of(new Clause(List.of(), List.of(whereabouts())));
    }
    Token place = tokens.peek();
    List<Atom> atoms = new ArrayList<>();
    for (Constraint constraint : atAssignment() ? List.of(assignment()) : comparisons()) {
      atoms.add(new Atom(constraint, place));
    }
    return List.of(new Clause(atoms, List.of()));
  }

  /** Tells a bracket around a formula from one around a number. */
  private boolean enclosesFormula() {
    int open = 1;
    for (int i = 1; open > 0 && tokens.peek(i).kind() != Token.Kind.END; i++) {
      Token token = tokens.peek(i);
      if (LOGIC.contains(token.text())) {
        return true;
      }
      open += (token.is("(") ? 1 : 0) - (token.is(")") ? 1 : 0);
    }
    return false;
  }

  private Whereabouts whereabouts() {
    tokens.next();
    tokens.next();
    String instance = tokens.at(")") ? "" : word().text();
    tokens.expect(")");
    boolean equal = !tokens.accept("!=");
    if (equal && !tokens.accept("=")) {
      tokens.expect("==");
    }
    return new Whereabouts(instance, word(), equal);
  }

  /** Reads the name of a location or an instance, which may start with a digit. */
  private Token word() {
    if (tokens.atEnd() || tokens.peek().kind() == Token.Kind.SYMBOL) {
      throw tokens.expected("a name");
    }
    return tokens.next();
  }

  private boolean atAssignment() {
    Token after = tokens.peek(1);
    return role == Role.ASSIGNMENT
        && (after.is(":=") || after.is("=") || (after.is(PRIME) && tokens.peek(2).is(":=")));
  }

  private Constraint assignment() {
    Expr target = primed(tokens.name("a variable"));
    tokens.accept(PRIME);
    tokens.next();
    return Constraint.equal(target, new ExpressionParser(tokens, scope).sum());
  }

  private List<Constraint> comparisons() {
    Token start = tokens.peek();
    List<Constraint> chain = ConstraintParser.chain(tokens, this::resolve);
    for (int i = -1; ; i--) {
      Token token = tokens.peek(i);
      if (token.is("<") || token.is(">")) {
        String file = role == Role.STATES ? " of the configuration" : "";
        relaxations.add("a strict inequality" + file + " includes its boundary", token);
      } else if (token.equals(start)) {
        return chain;
      }
    }
  }

  private Expr resolve(Token name) {
    if (!tokens.accept(PRIME)) {
      return scope.resolve(name);
    } else if (role == Role.CONDITION || role == Role.STATES) {
      throw name.error("a prime can be used only in a flow or an assignment");
    }
    return primed(name);
  }

  private Expr primed(Token name) {
    if (scope.resolve(name) instanceof Expr.Variable variable) {
      return Expr.variable(variable.name() + PRIME);
    } else if (scope.resolve(name).variables().isEmpty()) {
      return role == Role.FLOW ? Declarations.ZERO : scope.resolve(name);
    }
    throw name.error(name + " stands for an expression, and cannot be changed");
  }
}
