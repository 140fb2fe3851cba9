package org.hyfix.automaton;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.hyfix.core.expr.Constraint;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.syntax.internal.ConstraintParser;
import org.hyfix.core.syntax.internal.Token;
import org.hyfix.core.syntax.internal.Token.Kind;
import org.hyfix.core.syntax.internal.Tokens;

/** Reads the model language of Flow* 1.2 and 2.1, extended by named inputs. */
final class FlowStarReader {
  private static final String ONLY_MODE = "main";
  private static final Set<String> ODE_KINDS = Set.of("poly", "nonpoly", "linear", "lti", "ltv");

  private final Tokens tokens;
  private final Declarations names = new Declarations();
  private final FlowStarSettings settings;
  private final Map<String, Mode> modes = new LinkedHashMap<>();
  private final List<Jump> jumps = new ArrayList<>();
  private final List<Region> initial = new ArrayList<>();
  private final List<Region> unsafe = new ArrayList<>();

  FlowStarReader(String text) {
    tokens = new Tokens(text);
    settings = new FlowStarSettings(tokens, names);
  }

  Model read() {
    boolean hybrid = header();
    declarations();
    if (hybrid) {
      hybridSystem();
    } else {
      continuousSystem();
    }
    tokens.expect("}");
    if (tokens.accept("unsafe")) {
      tokens.accept("set");
      if (hybrid) {
        eachInBlock(in -> unsafe.add(new Region(knownMode(), constraints())));
      } else {
        unsafe.add(new Region(ONLY_MODE, constraints()));
      }
    }
    tokens.expectEnd();
    HybridAutomaton automaton = new HybridAutomaton(names, modes, jumps, initial);
    return new Model(automaton, settings.horizon(), settings.maxJumps(), unsafe);
  }

  /** Reads the opening words, and tells whether the model is hybrid. */
  private boolean header() {
    if (tokens.at("<")) {
      throw tokens.peek().error("XML, such as a SpaceEx model, is not supported");
    }
    boolean hybrid = tokens.accept("hybrid");
    if (!hybrid && !tokens.accept("continuous")) {
      throw tokens.expected("'continuous reachability' or 'hybrid reachability'");
    }
    tokens.expect("reachability");
    tokens.expect("{");
    return hybrid;
  }

  private void declarations() {
    tokens.expect("state");
    tokens.expect("var");
    do {
      names.readVariable(tokens);
    } while (tokens.accept(","));
    while (true) {
      if (tokens.accept("par")) {
        eachInBlock(names::readParameter);
      } else if (tokens.accept("input")) {
        eachInBlock(names::readInput);
      } else if (tokens.accept("setting")) {
        settings.read();
      } else if (tokens.at("discrete")) {
        throw tokens.peek().error("HyPro's 'discrete var' is not supported: use 'state var'");
      } else {
        return;
      }
    }
  }

  private void continuousSystem() {
    modes.put(ONLY_MODE, new Mode(ONLY_MODE, flow(), List.of()));
    tokens.expect("init");
    initialRegion(ONLY_MODE);
  }

  private void hybridSystem() {
    tokens.expect("modes");
    eachInBlock(in -> mode());
    if (tokens.accept("jumps")) {
      eachInBlock(in -> jump());
    }
    Token keyword = tokens.peek();
    tokens.expect("init");
    eachInBlock(in -> initialRegion(knownMode()));
    if (initial.isEmpty()) {
      throw keyword.error("'init' names no mode");
    }
  }

  private void mode() {
    Token name = tokens.name("the name of a mode or '}'");
    if (modes.containsKey(name.text())) {
      throw name.error("the mode " + name + " is declared twice");
    }
    tokens.expect("{");
    refuseAdditions();
    List<Expr> flow = flow();
    List<Constraint> invariant = tokens.accept("inv") ? constraints() : List.of();
    refuseAdditions();
    tokens.expect("}");
    modes.put(name.text(), new Mode(name.text(), flow, invariant));
  }

  /** Reads an ODE. As in Flow*, a variable without an equation is constant. */
  private List<Expr> flow() {
    odeHeader();
    Map<String, Expr> equations = equations();
    List<Expr> flow = new ArrayList<>();
    for (String variable : names.variables()) {
      flow.add(equations.getOrDefault(variable, Expr.constant(0)));
    }
    return flow;
  }

  /** The header only picks one of Flow*'s solvers, and {@code { N }} is the size of its queue. */
  private void odeHeader() {
    Token kind = tokens.peek();
    if (ODE_KINDS.contains(kind.text())) {
      tokens.next();
    } else if (!kind.is("ode")) {
      throw tokens.expected("an ODE, such as 'nonpoly ode { ... }',");
    }
    tokens.expect("ode");
    if (kind.is("poly") && tokens.peek().kind() == Kind.NUMBER) {
      tokens.next();
    }
    if (kind.is("ltv") && tokens.peek(1).kind() == Kind.NAME && !tokens.peek(2).is("'")) {
      throw kind.error("the input list of 'ltv ode' is not supported: use an 'input' block");
    }
    if (tokens.at("{") && tokens.peek(1).kind() == Kind.NUMBER && tokens.peek(2).is("}")) {
      FlowStarSettings.skipBlock(tokens);
    }
  }

  private void jump() {
    String from = knownMode();
    if (!tokens.accept("->") && !(tokens.accept("-") && tokens.accept(">"))) {
      throw tokens.expected("'->'");
    }
    String to = knownMode();
    refuseAdditions();
    List<Constraint> guard = keyword("guard") ? constraints() : List.of();
    Map<String, Expr> reset = keyword("reset") ? equations() : Map.of();
    if (tokens.peek(1).is("aggregation") && (tokens.at("interval") || tokens.at("parallelotope"))) {
      tokens.next();
      tokens.next();
      if (tokens.at("{")) {
        FlowStarSettings.skipBlock(tokens);
      }
    }
    refuseAdditions();
    jumps.add(new Jump(from, to, guard, Declarations.changes(reset)));
  }

  private void initialRegion(String mode) {
    Token opening = tokens.peek();
    if (tokens.peek(1).is("tm") && tokens.peek(2).is("var")) {
      throw tokens.peek(1).error("an initial set given as a Taylor model is not supported");
    }
    List<Constraint> constraints = constraints();
    // Flow* would keep the last range, where a conjunction keeps their intersection.
    Set<String> ranged = new HashSet<>();
    for (Constraint constraint : constraints) {
      boolean twoSided = constraint.lower() != null && constraint.upper() != null;
      if (twoSided && constraint.expr() instanceof Expr.Variable v && !ranged.add(v.name())) {
        throw opening.error("this initial set gives two ranges for '" + v + "'");
      }
    }
    initial.add(names.initial(mode, constraints));
  }

  private void refuseAdditions() {
    Token word = tokens.peek();
    if ((word.is("urgent") || word.is("label")) && !modes.containsKey(word.text())) {
      throw word.error("HyPro's " + word + " is not supported");
    }
  }

  /** Takes a word that opens a block. Elsewhere the same word could be the name of a mode. */
  private boolean keyword(String word) {
    boolean found = tokens.peek(1).is("{") && tokens.accept(word);
    refuseAdditions();
    return found;
  }

  private String knownMode() {
    Token name = tokens.name("the name of a mode");
    if (!modes.containsKey(name.text())) {
      throw name.error(Declarations.unknown("mode", name.text(), modes.keySet()));
    }
    return name.text();
  }

  private Map<String, Expr> equations() {
    Map<String, Expr> equations = new LinkedHashMap<>();
    eachInBlock(in -> names.readEquation(in, equations));
    return equations;
  }

  private List<Constraint> constraints() {
    return ConstraintParser.block(tokens, names.states());
  }

  private void eachInBlock(Consumer<Tokens> item) {
    tokens.expect("{");
    while (!tokens.accept("}")) {
      item.accept(tokens);
      tokens.accept(";");
    }
  }
}
