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
    modes.put(ONLY_MODE, new Mode(ONLY_MODE, odes.read(true), List.of()));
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
    List<Expr> flow = odes.read(false);
    List<Constraint> invariant = tokens.accept("inv") ? constraints() : List.of();
    tokens.expect("}");
    modes.put(name.text(), new Mode(name.text(), flow, invariant));
  }

  private void jump() {
    String from = knownMode();
    if (!tokens.accept("->") && !(tokens.accept("-") && tokens.accept(">"))) {
      throw tokens.expected("'->'");
    }
    String to = knownMode();
    List<Constraint> guard = keyword("guard") ? constraints() : List.of();
    Map<String, Expr> reset = keyword("reset") ? equations() : Map.of();
    marks();
    if (tokens.peek(1).is("aggregation") && (tokens.at("interval") || tokens.at("parallelotope"))) {
      tokens.next();
      tokens.next();
      if (tokens.at("{")) {
        FlowStarSettings.skipBlock(tokens);
      }
    }
    marks();
    jumps.add(new Jump(from, to, guard, Declarations.changes(reset)));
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
    initial.add(names.initial(mode, all));
  }

  private List<Constraint> initialConstraints(Token opening) {
    List<Constraint> constraints = constraints();
    // Flow* would keep the last range, where a conjunction keeps their intersection.
    Set<String> ranged = new HashSet<>();
    for (Constraint constraint : constraints) {
      boolean twoSided = constraint.lower() != null && constraint.upper() != null;
      if (twoSided && constraint.expr() instanceof Expr.Variable v && !ranged.add(v.name())) {
        throw opening.error("this initial set gives two ranges for '" + v + "'");
      }
    }
    return constraints;
  }

  /**
   * Reads HyPro's marks on a jump. A label only matters between automata, and a file has one. Every
   * run that takes an urgent jump at once is also a run if the jump is merely permitted.
   */
  private void marks() {
    while (!tokens.peek(1).is("->") && !tokens.peek(1).is("-")) {
      Token word = tokens.peek();
      if (tokens.accept("urgent")) {
        relaxations.add(Relaxations.URGENT, word);
      } else if (tokens.accept("label")) {
        FlowStarSettings.skipBlock(tokens);
      } else {
        return;
      }
    }
  }

  /** Refuses the powers that Flow* groups against the custom: (−2)² and (x²)³. */
  private void refuseDoubtfulPowers() {
    for (int i = 0; tokens.peek(i).kind() != Kind.END; i++) {
      if (!tokens.peek(i).is("^") || tokens.peek(i - 1).kind() != Kind.NUMBER) {
        continue;
      }
      Token sign = tokens.peek(i - 2);
      Token before = tokens.peek(i - 3);
      boolean unary = before.kind() == Kind.SYMBOL && !before.is(")") && !before.is("]");
      if (sign.is("^")) {
        throw sign.error("Flow* reads a^b^c as (a^b)^c, others as a^(b^c): add parentheses");
      } else if (sign.is("-")
          && unary
          && tokens.peek(i - 1).adjoins(sign)
          && !tokens.peek(i + 1).text().matches("[0-9]*[13579]")) {
        throw sign.error("Flow* reads -2^2 as (-2)^2, others as -(2^2): add parentheses");
      }
    }
  }

  /** Takes a word that opens a block. Elsewhere the same word could be the name of a mode. */
  private boolean keyword(String word) {
    marks();
    return tokens.peek(1).is("{") && tokens.accept(word);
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
