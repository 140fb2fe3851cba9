package org.hyfix.automaton;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

  /** The header of each ODE in which t is the time since its mode was entered, by mode. */
  private final Map<String, Token> timed = new HashMap<>();

  private boolean addedTime;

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
   * @param continuous whether it is the only one, and so may declare parameters and inputs
   */
  List<Expr> read(String mode, boolean continuous) {
    Token kind = header(continuous);
    Map<String, Expr> equations = new LinkedHashMap<>();
    if (kind.is("ltv") && mentionsTime()) {
      timed.put(mode, kind);
      if (!names.isDeclared(TIME)) {
        names.addVariable(TIME);
        addedTime = true;
      }
      if (addedTime) {
        equations.put(TIME, ONE);
      }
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
    if (timed.containsKey(mode) && !ONE.equals(equations.get(TIME))) {
      throw kind.error("in 'ltv ode', t is the time: give it t' = 1, or rename it");
    }
    List<Expr> flow = new ArrayList<>();
    for (String variable : names.variables()) {
      flow.add(equations.getOrDefault(variable, Declarations.ZERO));
    }
    tokens.budget().spend(kind, flow.size());
    return flow;
  }

  /** Gives a rate to the time in a mode that was read before an ODE added it. */
  Mode complete(Mode mode) {
    if (mode.flow().size() == names.variables().size()) {
      return mode;
    }
    List<Expr> flow = new ArrayList<>(mode.flow());
    flow.add(Declarations.ZERO);
    return new Mode(mode.name(), flow, mode.invariant());
  }

  /** Returns the reset of a jump to a mode, which must restart the time if that mode uses it. */
  Map<String, Expr> enter(String mode, Map<String, Expr> reset) {
    if (!timed.containsKey(mode)) {
      return reset;
    }
    Map<String, Expr> full = new LinkedHashMap<>(reset);
    if (addedTime) {
      full.putIfAbsent(TIME, Declarations.ZERO);
    }
    requireRestart(mode, Declarations.ZERO.equals(full.get(TIME)));
    return full;
  }

  /** Returns an initial region, in which the time must be 0 if the mode uses it. */
  Region enter(Region start) {
    if (timed.containsKey(start.mode())) {
      Constraint atZero = Constraint.equal(Expr.variable(TIME), Declarations.ZERO);
      requireRestart(start.mode(), start.constraints().contains(atZero));
    }
    return start;
  }

  private void requireRestart(String mode, boolean restarts) {
    if (!restarts) {
      throw Objects.requireNonNull(timed.get(mode))
          .error(
              "in 'ltv ode', t is the time since the mode was entered: let it start at 0 each time,"
                  + " or write 'nonpoly ode'");
    }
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
    if (tokens.peek().kind() == Token.Kind.NUMBER) {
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

  /** In Flow*, t is the time within the parentheses of a coefficient, even if it is declared. */
  private boolean mentionsTime() {
    boolean declared = names.isDeclared(TIME) && !addedTime;
    int depth = 0;
    int parentheses = 0;
    for (int i = 0; i == 0 || (depth > 0 && tokens.peek(i).kind() != Token.Kind.END); i++) {
      Token token = tokens.peek(i);
      if (token.is(TIME) && (parentheses > 0 || !declared)) {
        return true;
      }
      depth += (token.is("{") ? 1 : 0) - (token.is("}") ? 1 : 0);
      parentheses += (token.is("(") ? 1 : 0) - (token.is(")") ? 1 : 0);
    }
    return false;
  }
}
