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

/** Reads the model language of Flow* 1.2 and 2.1, with HyPro's additions and named inputs. */
final class FlowStarReader {
  private static final String ONLY_MODE = "main";
  private static final String STOCHASTIC = "stochastic automata are not supported";
  private static final Set<String> AGGREGATIONS = Set.of("interval", "parallelotope", "box");

  private final Tokens tokens;
  private final Declarations names = new Declarations();
  private final FlowStarSettings settings;
  private final FlowStarOdes odes;
  private final Relaxations relaxations = new Relaxations();
  private final Map<String, Mode> modes = new LinkedHashMap<>();
  private final List<Jump> jumps = new ArrayList<>();
  private final List<Region> initial = new ArrayList<>();
  private final List<Region> unsafe = new ArrayList<>();

  FlowStarReader(String text) {
    tokens = new Tokens(text);
    settings = new FlowStarSettings(tokens, names);
    odes = new FlowStarOdes(tokens, names);
  }

  Model read() {
    boolean hybrid = header();
    refuseDoubtfulPowers();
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
        eachInBlock(in -> unsafeRegions());
      } else {
        unsafe.add(new Region(ONLY_MODE, constraints()));
      }
    }
    refuseIf(
        tokens.at("target") || tokens.at("check"),
        "'target' and 'check path' are not supported: write 'unsafe { MODE { } }'");
    tokens.expectEnd();
    HybridAutomaton automaton =
        relaxations.mark(
            HybridAutomaton.of(
                names.variables(), names.inputs(), List.copyOf(modes.values()), jumps, initial));
    return new Model(automaton, settings.horizon(), settings.maxJumps(), unsafe);
  }

  /** Reads the opening words, and tells whether the model is hybrid. */
  private boolean header() {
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
    variables();
    while (true) {
      if (tokens.accept("par")) {
        eachInBlock(names::readParameter);
      } else if (tokens.accept("input")) {
        eachInBlock(names::readInput);
      } else if (tokens.accept("setting")) {
        settings.read();
      } else if (tokens.accept("discrete")) {
        variables();
      } else {
        return;
      }
    }
  }

  private void variables() {
    tokens.expect("var");
    do {
      names.readVariable(tokens);
    } while (tokens.accept(","));
  }

  private void continuousSystem() {
    modes.put(ONLY_MODE, new Mode(ONLY_MODE, odes.read(ONLY_MODE, true), List.of()));
    tokens.expect("init");
    if (tokens.peek(1).is("{")) {
      eachInBlock(in -> initialRegion(ONLY_MODE));
    } else {
      initialRegion(ONLY_MODE);
    }
  }

  private void hybridSystem() {
    tokens.expect("modes");
    eachInBlock(in -> mode());
    modes.replaceAll((name, mode) -> odes.complete(mode));
    if (tokens.accept("jumps")) {
      eachInBlock(in -> jump());
    }
    Token keyword = tokens.peek();
    tokens.expect("init");
    do {
      eachInBlock(in -> initialRegion(knownMode()));
    } while (tokens.accept("init"));
    if (initial.isEmpty()) {
      throw keyword.error("'init' names no mode");
    }
  }

  /** As in HyPro, constraints without the name of a mode apply in every mode. */
  private void unsafeRegions() {
    Token start = tokens.peek();
    if (!start.is("{") && tokens.peek(1).is("{")) {
      unsafe.add(new Region(knownMode(), constraints()));
      return;
    }
    List<Constraint> everywhere =
        start.is("{") ? constraints() : ConstraintParser.upToBrace(tokens, names.states());
    tokens.budget().spend(start, (1L + everywhere.size()) * modes.size());
    modes.keySet().forEach(mode -> unsafe.add(new Region(mode, everywhere)));
  }

  private void mode() {
    Token name = tokens.name("the name of a mode or '}'");
    if (modes.containsKey(name.text())) {
      throw name.error("the mode " + name + " is declared twice");
    }
    if (modes.size() == Declarations.MAX_MODES) {
      throw name.error("more than " + Declarations.MAX_MODES + " modes");
    }
    settings.readLocal();
    tokens.expect("{");
    List<Expr> flow = odes.read(name.text(), false);
    List<Constraint> invariant = new ArrayList<>();
    while (tokens.accept("inv")) {
      invariant.addAll(constraints());
    }
    if (tokens.at("urgent")) {
      relaxations.add("time may pass in an urgent mode", tokens.next());
    }
    refuseIf(tokens.at("probdist"), STOCHASTIC);
    tokens.expect("}");
    modes.put(name.text(), new Mode(name.text(), flow, invariant));
  }

  private void jump() {
    String from = knownMode();
    refuseIf(tokens.at("-") && tokens.peek(1).is("-"), STOCHASTIC);
    if (!tokens.accept("->") && !(tokens.accept("-") && tokens.accept(">"))) {
      throw tokens.expected("'->'");
    }
    String to = knownMode();
    List<Constraint> guard = List.of();
    Map<String, Expr> reset = Map.of();
    Set<String> seen = new HashSet<>();
    // The word before an arrow is a mode, even if it is spelt like a clause.
    while (!tokens.peek(1).is("->")
        && !tokens.peek(1).is("-")
        && tokens.peek().kind() == Kind.NAME) {
      Token word = tokens.next();
      if (!seen.add(word.text())) {
        throw word.error("this jump has a second " + word);
      } else if (word.is("guard")) {
        guard = constraints();
      } else if (word.is("reset")) {
        reset = equations();
      } else {
        remark(word);
      }
    }
    jumps.add(new Jump(from, to, guard, odes.enter(to, Declarations.changes(reset))));
  }

  /**
   * Reads another clause of a jump. A label only matters between automata, and a file has one.
   * Every run that takes an urgent jump at once is also a run if the jump is merely permitted.
   */
  private void remark(Token word) {
    if (word.is("urgent")) {
      relaxations.add(Relaxations.URGENT, word);
    } else if (word.is("label")) {
      FlowStarSettings.skipBlock(tokens);
    } else if (AGGREGATIONS.contains(word.text())) {
      tokens.expect("aggregation");
      if (tokens.at("{")) {
        FlowStarSettings.skipBlock(tokens);
      }
    } else if (word.is("time")) {
      throw word.error("a jump with a 'time' is not supported: use a clock and a guard");
    } else {
      throw word.error("expected 'guard', 'reset', an aggregation or a jump but found " + word);
    }
  }

  private void initialRegion(String mode) {
    Token opening = tokens.peek();
    tokens.budget().spend(opening, 2L * names.variables().size());
    List<Constraint> all = new ArrayList<>(odes.initialValues());
    if (tokens.peek(1).is("tm") && tokens.peek(2).is("var")) {
      all.addAll(new TaylorModelSet(tokens, names).read(relaxations));
    } else {
      all.addAll(initialConstraints(opening));
    }
    initial.add(odes.enter(names.initial(mode, all)));
  }

  private List<Constraint> initialConstraints(Token opening) {
    List<Constraint> constraints = constraints();
    // Flow* would keep the last range, where a conjunction keeps their intersection.
    Set<String> ranged = new HashSet<>();
    odes.initialValues().forEach(implied -> ranged.addAll(implied.expr().variables()));
    for (Constraint constraint : constraints) {
      boolean twoSided = constraint.lower() != null && constraint.upper() != null;
      if (twoSided && constraint.expr() instanceof Expr.Variable v && !ranged.add(v.name())) {
        throw opening.error("this initial set gives two ranges for '" + v + "'");
      }
    }
    return constraints;
  }

  /** Flow* takes a sign as part of a number, so that −2² is 4 there. */
  private void refuseDoubtfulPowers() {
    for (int i = 0; tokens.peek(i).kind() != Kind.END; i++) {
      if (!tokens.peek(i).is("^") || tokens.peek(i - 1).kind() != Kind.NUMBER) {
        continue;
      }
      Token sign = tokens.peek(i - 2);
      Token before = tokens.peek(i - 3);
      boolean unary = before.kind() == Kind.SYMBOL && !before.is(")") && !before.is("]");
      if (sign.is("-")
          && unary
          && tokens.peek(i - 1).adjoins(sign)
          && !tokens.peek(i + 1).text().matches("[0-9]*[13579]")) {
        throw sign.error("Flow* reads -2^2 as (-2)^2, others as -(2^2): add parentheses");
      }
    }
  }

  private void refuseIf(boolean unsupported, String reason) {
    if (unsupported) {
      throw tokens.peek().error(reason);
    }
  }

  private String knownMode() {
    refuseIf(tokens.peek().kind() == Kind.NUMBER && tokens.peek(1).is("->"), STOCHASTIC);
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
