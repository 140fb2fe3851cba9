package org.hyfix.automaton;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.expr.Constraint;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.syntax.internal.Token;
import org.hyfix.core.syntax.internal.Tokens;

/** Reads the ODE blocks of a Flow* file, with the names that linear ones declare or imply. */
final class FlowStarOdes {
  private static final Set<String> KINDS =
      Set.of("poly", "nonpoly", "linear", "nonlinear", "lti", "ltv");
  private static final String TIME = "t";
  private static final Expr ONE = Expr.constant(1);

  /** The range that Flow* gives to the parameters and inputs of a linear ODE. */
  private static final Expr.Range UNIT = new Expr.Range(BigFraction.of(-1), BigFraction.ONE);

  private final Tokens tokens;
  private final Declarations names;
  private final List<Constraint> initialValues = new ArrayList<>();

  FlowStarOdes(Tokens tokens, Declarations names) {
    this.tokens = tokens;
    this.names = names;
  }

  /** Returns where the variables that an ODE added start. */
  List<Constraint> initialValues() {
    return initialValues;
  }

  /**
   * Reads an ODE. As in Flow*, a variable without an equation is constant.
   *
   * @param continuous whether it is the only one, and so may add variables
   */
  List<Expr> read(boolean continuous) {
    Token kind = header(continuous);
    Map<String, Expr> equations = new LinkedHashMap<>();
    boolean timed = kind.is("ltv") && mentionsTime();
    if (timed && !names.isDeclared(TIME) && continuous) {
      names.addVariable(TIME);
      equations.put(TIME, ONE);
    } else if (timed && !names.isDeclared(TIME)) {
      throw kind.error(
          "the implicit time of 'ltv ode' is not supported in a mode: declare a clock");
    }
    tokens.expect("{");
    boolean nested = continuous && parameters();
    if (nested) {
      tokens.expect("{");
    }
    while (!tokens.accept("}")) {
      names.readEquation(tokens, equations);
      tokens.accept(";");
    }
    if (nested) {
      tokens.expect("}");
    }
    if (timed && !ONE.equals(equations.get(TIME))) {
      throw kind.error("in 'ltv ode', t is the time: give it t' = 1, or rename it");
    }
    List<Expr> flow = new ArrayList<>();
    for (String variable : names.variables()) {
      flow.add(equations.getOrDefault(variable, Declarations.ZERO));
    }
    tokens.budget().spend(kind, flow.size());
    return flow;
  }

  /** The header only picks one of Flow*'s solvers, and {@code { N }} is the size of its queue. */
  private Token header(boolean continuous) {
    Token kind = tokens.peek();
    if (KINDS.contains(kind.text())) {
      tokens.next();
    } else if (!kind.is("ode")) {
      throw tokens.expected("an ODE, such as 'nonpoly ode { ... }',");
    }
    tokens.expect("ode");
    if (kind.is("poly") && tokens.peek().kind() == Token.Kind.NUMBER) {
      tokens.next();
    }
    if (tokens.peek(1).kind() == Token.Kind.NAME
        && (kind.is("ltv") || kind.is("lti"))
        && (tokens.peek(2).is(",") || tokens.peek(2).is("}"))) {
      if (!continuous) {
        throw kind.error("an input list is not supported in a mode: use an 'input' block");
      }
      eachName(() -> names.readInput(tokens, UNIT));
    }
    if (tokens.at("{") && tokens.peek(1).kind() == Token.Kind.NUMBER && tokens.peek(2).is("}")) {
      FlowStarSettings.skipBlock(tokens);
    }
    return kind;
  }

  /** Reads {@code time-inv { p }} and {@code time-var { u }}, and tells whether there was one. */
  private boolean parameters() {
    boolean found = false;
    while (tokens.peek(1).is("-") && tokens.accept("time")) {
      found = true;
      tokens.next();
      if (tokens.accept("inv")) {
        eachName(this::constant);
      } else {
        tokens.expect("var");
        if (tokens.peek().kind() == Token.Kind.NUMBER) {
          tokens.next();
        }
        eachName(() -> names.readInput(tokens, UNIT));
      }
    }
    return found;
  }

  private void constant() {
    Expr variable = Expr.variable(tokens.peek().text());
    names.readVariable(tokens);
    initialValues.add(new Constraint(variable, UNIT.lower(), UNIT.upper()));
  }

  private void eachName(Runnable declaration) {
    tokens.expect("{");
    do {
      declaration.run();
    } while (tokens.accept(","));
    tokens.expect("}");
  }

  private boolean mentionsTime() {
    int depth = 0;
    for (int i = 0; i == 0 || (depth > 0 && tokens.peek(i).kind() != Token.Kind.END); i++) {
      Token token = tokens.peek(i);
      if (token.is(TIME)) {
        return true;
      }
      depth += (token.is("{") ? 1 : 0) - (token.is("}") ? 1 : 0);
    }
    return false;
  }
}
