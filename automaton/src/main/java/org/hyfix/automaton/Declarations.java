package org.hyfix.automaton;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.hyfix.core.expr.Constraint;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.syntax.internal.ExpressionParser;
import org.hyfix.core.syntax.internal.Scope;
import org.hyfix.core.syntax.internal.Token;
import org.hyfix.core.syntax.internal.Tokens;

/** The names that a model declares, and the rules on where each may be used. */
final class Declarations {
  static final Expr ZERO = Expr.constant(0);
  static final int MAX_VARIABLES = 10_000;
  static final int MAX_MODES = 20_000;

  private static final int LISTED_NAMES = 12;

  private final Set<String> variables = new LinkedHashSet<>();
  private final Map<String, Expr.Range> inputs = new LinkedHashMap<>();
  private final Map<String, Expr> parameters = new HashMap<>();

  /** Reads the name of a new variable. */
  void readVariable(Tokens tokens) {
    if (variables.size() == MAX_VARIABLES) {
      throw tokens.peek().error("more than " + MAX_VARIABLES + " variables");
    }
    variables.add(newName(tokens, "the name of a variable"));
  }

  /** Adds a variable that the file uses without declaring it. */
  void addVariable(String name) {
    variables.add(name);
  }

  /** Reads the name of an input whose range is implied. */
  void readInput(Tokens tokens, Expr.Range range) {
    inputs.put(newName(tokens, "the name of an input"), range);
  }

  /** Reads {@code u in [a, b]}. */
  void readInput(Tokens tokens) {
    String name = newName(tokens, "the name of an input");
    tokens.expect("in");
    inputs.put(name, constants(tokens).range());
  }

  /** Reads {@code g = 9.81}. */
  void readParameter(Tokens tokens) {
    String name = newName(tokens, "the name of a parameter");
    tokens.expect("=");
    parameters.put(name, constants(tokens).sum());
  }

  /** Reads {@code x' = e} or {@code x' := e} into a map that has no other value for x yet. */
  void readEquation(Tokens tokens, Map<String, Expr> equations) {
    readEquation(tokens, equations, in -> ExpressionParser.withRanges(in, this::resolve).sum());
  }

  /** Reads {@code x' = f}, where f is a function of the variables and of a named duration. */
  void readFunction(Tokens tokens, String duration, Map<String, Expr> equations) {
    if (isDeclared(duration)) {
      throw new IllegalArgumentException("the duration '" + duration + "' needs a new name");
    }
    Scope scope =
        name -> {
          if (inputs.containsKey(name.text())) {
            throw name.error("the input " + name + " cannot be used in an explicit flow");
          }
          return name.text().equals(duration)
              ? Expr.variable(HybridAutomaton.DURATION)
              : resolve(name);
        };
    readEquation(tokens, equations, in -> new ExpressionParser(in, scope).sum());
  }

  private void readEquation(
      Tokens tokens, Map<String, Expr> equations, Function<Tokens, Expr> side) {
    Token name = tokens.name("a variable with a prime, as in x'");
    if (!variables.contains(name.text())) {
      throw name.error(unknown("variable", name.text(), variables));
    }
    tokens.expect("'");
    if (tokens.at("in") && tokens.peek(1).is("[")) {
      tokens.next();
    } else if (!tokens.accept(":=")) {
      tokens.expect("=");
    }
    Expr value = side.apply(tokens);
    Expr earlier = equations.put(name.text(), value);
    if (earlier != null && !earlier.equals(value)) {
      throw name.error("a second equation for " + name);
    }
  }

  List<String> variables() {
    return List.copyOf(variables);
  }

  Map<String, Expr.Range> inputs() {
    return Collections.unmodifiableMap(new LinkedHashMap<>(inputs));
  }

  /** Returns the scope of constraints: variables and parameters. */
  Scope states() {
    return name -> {
      if (inputs.containsKey(name.text())) {
        throw name.error("the input " + name + " can be used only in a flow or a reset");
      }
      return resolve(name);
    };
  }

  /** Returns a parser of expressions over the parameters alone. */
  ExpressionParser constants(Tokens tokens) {
    return new ExpressionParser(
        tokens,
        name -> {
          Expr value = parameters.get(name.text());
          if (value == null) {
            throw name.error("expected a constant, but " + name + " is not a parameter");
          }
          return value;
        });
  }

  /** Returns an initial region, in which each variable that no constraint mentions is 0. */
  Region initial(String mode, List<Constraint> constraints) {
    Set<String> mentioned = new HashSet<>();
    constraints.forEach(constraint -> mentioned.addAll(constraint.expr().variables()));
    List<Constraint> all = new ArrayList<>(constraints);
    for (String variable : variables) {
      if (!mentioned.contains(variable)) {
        all.add(Constraint.equal(Expr.variable(variable), ZERO));
      }
    }
    return new Region(mode, all);
  }

  /** Returns the assignments without those of the form x′ := x. */
  static Map<String, Expr> changes(Map<String, Expr> assignments) {
    Map<String, Expr> changes = new LinkedHashMap<>();
    for (Map.Entry<String, Expr> assignment : assignments.entrySet()) {
      if (!(assignment.getValue() instanceof Expr.Variable v
          && v.name().equals(assignment.getKey()))) {
        changes.put(assignment.getKey(), assignment.getValue());
      }
    }
    return changes;
  }

  /** Words the error for a name that is not among the declared ones. */
  static String unknown(String kind, String name, Collection<String> declared) {
    return "unknown " + kind + " '" + name + "' (declared: " + listed(declared) + ")";
  }

  /** Lists the first few of some names. */
  static String listed(Collection<String> names) {
    String more = names.size() > LISTED_NAMES ? ", ..." : "";
    return String.join(", ", names.stream().limit(LISTED_NAMES).toList()) + more;
  }

  private Expr resolve(Token name) {
    if (!isDeclared(name.text())) {
      List<String> declared = new ArrayList<>(variables);
      declared.addAll(inputs.keySet());
      throw name.error(unknown("variable", name.text(), declared));
    }
    return parameters.getOrDefault(name.text(), Expr.variable(name.text()));
  }

  private String newName(Tokens tokens, String description) {
    Token name = tokens.name(description);
    if (isDeclared(name.text())) {
      throw name.error(name + " is declared twice");
    }
    return name.text();
  }

  boolean isDeclared(String name) {
    return variables.contains(name) || inputs.containsKey(name) || parameters.containsKey(name);
  }
}
