package org.hyfix.automaton;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.hyfix.core.domain.CompactSet;
import org.hyfix.core.domain.SetMap;
import org.hyfix.core.expr.Constraint;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.syntax.internal.ConstraintParser;
import org.hyfix.core.syntax.internal.Tokens;
import org.jspecify.annotations.Nullable;

/**
 * Modes with flows and invariants, jumps with guards and resets, and initial states.
 *
 * <p>A guard permits a jump and an invariant forces one. Instances are immutable.
 *
 * <pre>{@code
 * HybridAutomaton thermostat = HybridAutomaton.over("x")
 *     .mode("on",  m -> m.flow("x' = 5 - x").invariant("1 <= x <= 3"))
 *     .mode("off", m -> m.flow("x' = -x").invariant("1 <= x <= 3"))
 *     .jump("on", "off", j -> j.guard("x = 3"))
 *     .jump("off", "on", j -> j.guard("x = 1"))
 *     .initial("on", "x = 2")
 *     .build();
 * }</pre>
 */
public final class HybridAutomaton implements Serializable {
  /** The name of the duration in an {@linkplain #explicitFlow explicit flow}. */
  public static final String DURATION = "@duration";

  private static final long serialVersionUID = 1;

  private final List<String> variables;
  private final Map<String, Expr.Range> inputs;
  private final Map<String, Mode> modes;
  private final List<Jump> jumps;
  private final Map<String, List<Jump>> outgoing = new HashMap<>();
  private final List<Region> initial;
  private final Map<String, List<Expr>> explicitFlows;
  private final boolean isFinite;
  private final List<String> relaxations;

  /** A deserialized automaton has lost its chains, and keeps the parts that enclose them. */
  private final transient @Nullable Presentation presentation;

  /** Copies an automaton, and notes in what ways it has more runs than its model file. */
  HybridAutomaton(HybridAutomaton parts, Collection<String> relaxations) {
    this.variables = parts.variables;
    this.inputs = parts.inputs;
    this.modes = parts.modes;
    this.jumps = parts.jumps;
    this.outgoing.putAll(parts.outgoing);
    this.initial = parts.initial;
    this.explicitFlows = parts.explicitFlows;
    this.presentation = parts.presentation;
    this.relaxations = List.copyOf(relaxations);
    this.isFinite = parts.isFinite && relaxations.isEmpty();
  }

  HybridAutomaton(
      List<String> variables,
      Map<String, Expr.Range> inputs,
      Map<String, Mode> modes,
      List<Jump> jumps,
      List<Region> initial,
      Map<String, List<Expr>> explicitFlows,
      @Nullable Presentation presentation) {
    this.explicitFlows = explicitFlows;
    this.presentation = presentation;
    this.isFinite = presentation == null;
    this.relaxations = List.of();
    this.variables = List.copyOf(variables);
    this.inputs = Collections.unmodifiableMap(new LinkedHashMap<>(inputs));
    this.modes = new LinkedHashMap<>(modes);
    this.jumps = List.copyOf(jumps);
    this.initial = List.copyOf(initial);
    for (Jump jump : jumps) {
      requireMode(jump.from());
      requireMode(jump.to());
      outgoing.computeIfAbsent(jump.from(), from -> new ArrayList<>()).add(jump);
    }
    for (Region region : initial) {
      requireMode(region.mode());
    }
  }

  /**
   * Starts an automaton over the named variables.
   *
   * @throws IllegalArgumentException if there are none, or one is repeated or is not a name
   */
  public static Builder over(String... variables) {
    return new Builder(variables);
  }

  /**
   * Assembles an automaton from its parts, for a program that generates them. A variable that an
   * initial region does not constrain may start anywhere.
   *
   * @throws IllegalArgumentException if a mode is unknown or repeated, or lacks a variable's rate
   */
  public static HybridAutomaton of(
      List<String> variables,
      Map<String, Expr.Range> inputs,
      List<Mode> modes,
      List<Jump> jumps,
      List<Region> initial) {
    Map<String, Mode> byName = new LinkedHashMap<>();
    for (Mode mode : modes) {
      if (byName.put(mode.name(), mode) != null) {
        throw new IllegalArgumentException("mode '" + mode.name() + "' is given twice");
      } else if (mode.flow().size() != variables.size()) {
        throw new IllegalArgumentException(
            "mode '" + mode.name() + "' needs a rate for each variable");
      }
    }
    return new HybridAutomaton(variables, inputs, byName, jumps, initial, Map.of(), null);
  }

  /** Returns the names of the continuous variables. */
  public List<String> variables() {
    return variables;
  }

  /** Returns the named inputs, each of which may take any value of its range at any time. */
  public Map<String, Expr.Range> inputs() {
    return inputs;
  }

  /** Returns the names of the modes, in the order of their declaration. */
  public List<String> modeNames() {
    return List.copyOf(modes.keySet());
  }

  /**
   * Returns the mode of that name.
   *
   * @throws IllegalArgumentException if there is none
   */
  public Mode mode(String name) {
    return requireMode(name);
  }

  /**
   * Returns the jumps that leave a mode, in the order of their declaration.
   *
   * @throws IllegalArgumentException if there is no such mode
   */
  public List<Jump> jumpsFrom(String mode) {
    requireMode(mode);
    return List.copyOf(outgoing.getOrDefault(mode, List.of()));
  }

  /** Returns the regions whose union is the set of initial states. */
  public List<Region> initial() {
    return initial;
  }

  /**
   * Returns the flow of a mode, if it was given as a function of the variables and {@link
   * #DURATION}. The mode's vector field is then its derivative at the duration 0.
   */
  public Optional<List<Expr>> explicitFlow(String mode) {
    requireMode(mode);
    return Optional.ofNullable(explicitFlows.get(mode));
  }

  /**
   * Tells whether the modes, jumps and initial regions have exactly the runs that were meant. They
   * have more if there are {@linkplain #relaxations relaxations}, or if a reset or an initial set
   * is the supremum of a chain, for which a deep member of the presentation stands.
   */
  public boolean isFinite() {
    return isFinite;
  }

  /**
   * Returns, in words, each way in which this automaton allows more runs than the file that it was
   * read from. Its enclosures and proofs of safety hold for the file, but its runs may not.
   */
  public List<String> relaxations() {
    return relaxations;
  }

  /**
   * Returns member k of the effective presentation, which has all runs of this automaton: each
   * supremum is replaced by member k of its chain. A finite automaton is its own presentation.
   */
  public HybridAutomaton presentation(int k) {
    if (k < 0) {
      throw new IllegalArgumentException("k must not be negative");
    }
    return presentation == null ? this : presentation.member(k);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof HybridAutomaton that
        && variables.equals(that.variables)
        && inputs.equals(that.inputs)
        && modes.equals(that.modes)
        && isFinite == that.isFinite
        && jumps.equals(that.jumps)
        && initial.equals(that.initial);
  }

  @Override
  public int hashCode() {
    return Objects.hash(variables, inputs, modes, jumps, initial);
  }

  /** Lists the variables, inputs, modes, jumps and initial regions. */
  @Override
  public String toString() {
    StringJoiner lines = new StringJoiner("\n");
    lines.add("variables " + String.join(", ", variables));
    inputs.forEach((name, range) -> lines.add("input " + name + " in " + range));
    for (Mode mode : modes.values()) {
      lines.add("mode " + mode.name() + clause(" while ", mode.invariant()));
      for (int i = 0; i < variables.size(); i++) {
        lines.add("  " + variables.get(i) + "' = " + mode.flow().get(i));
      }
    }
    for (Jump jump : jumps) {
      lines.add("jump " + jump.from() + " -> " + jump.to() + clause(" when ", jump.guard()));
      jump.reset().forEach((name, value) -> lines.add("  " + name + "' := " + value));
    }
    for (Region region : initial) {
      lines.add("start in " + region.mode() + clause(" with ", region.constraints()));
    }
    relaxations.forEach(relaxation -> lines.add("relaxed: " + relaxation));
    return lines.toString();
  }

  private static String clause(String opening, List<Constraint> constraints) {
    StringJoiner text = new StringJoiner(", ", opening, "").setEmptyValue("");
    constraints.forEach(constraint -> text.add(constraint.toString()));
    return text.toString();
  }

  private Mode requireMode(String name) {
    Mode mode = modes.get(name);
    if (mode == null) {
      throw new IllegalArgumentException(Declarations.unknown("mode", name, modes.keySet()));
    }
    return mode;
  }

  /**
   * Collects the parts of an automaton, written in the syntax of model files.
   *
   * <p>A text may hold several equations or constraints, separated by commas. A faulty part raises
   * an {@link IllegalArgumentException} that names the place and the cause.
   */
  public static final class Builder {
    private final Declarations names = new Declarations();
    private final Map<String, Mode> modes = new LinkedHashMap<>();
    private final Map<String, List<Expr>> explicitFlows = new HashMap<>();
    private final List<IntFunction<List<Jump>>> jumps = new ArrayList<>();
    private final List<IntFunction<List<Region>>> initial = new ArrayList<>();
    private boolean isFinite = true;

    private Builder(String... variables) {
      if (variables.length == 0) {
        throw new IllegalArgumentException("an automaton needs at least one variable");
      }
      readEach(variables, names::readVariable);
    }

    /** Declares inputs such as {@code u in [-0.1, 0.1]}, for the flows and resets that follow. */
    public Builder input(String... declarations) {
      readEach(declarations, names::readInput);
      return this;
    }

    /** Adds a mode, whose flow must give the derivative of every variable. */
    public Builder mode(String name, Consumer<ModeBuilder> definition) {
      if (modes.containsKey(name)) {
        throw new IllegalArgumentException("the mode '" + name + "' is declared twice");
      }
      ModeBuilder mode = new ModeBuilder(names);
      definition.accept(mode);
      List<Expr> flow = mode.equations(name);
      if (mode.isExplicit) {
        ExplicitFlow.check(name, names.variables(), flow);
        explicitFlows.put(name, List.copyOf(flow));
      }
      modes.put(
          name, new Mode(name, mode.isExplicit ? ExplicitFlow.field(flow) : flow, mode.invariant));
      return this;
    }

    /** Adds a jump. The two modes may be declared later. */
    public Builder jump(String from, String to, Consumer<JumpBuilder> definition) {
      JumpBuilder jump = new JumpBuilder(names);
      definition.accept(jump);
      Jump plain = new Jump(from, to, jump.guard, Declarations.changes(jump.reset));
      SetMap map = jump.map;
      if (map == null) {
        jumps.add(k -> List.of(plain));
      } else if (jump.reset.isEmpty()) {
        isFinite &= map.isFinite();
        jumps.add(k -> translate(plain, map.clauses(k)));
      } else {
        throw new IllegalArgumentException("a reset is either assignments or a set-valued map");
      }
      return this;
    }

    private List<Jump> translate(Jump plain, List<SetMap.Clause> clauses) {
      Mode target = modes.get(plain.to());
      // The automaton reports a mode that was never declared.
      return target == null
          ? List.of(plain)
          : Presentation.jumps(names.variables(), plain, target, clauses);
    }

    /** Adds initial states in a mode. A variable that no constraint mentions starts at 0. */
    public Builder initial(String mode, String... constraints) {
      Region region = names.initial(mode, constraints(names, constraints));
      initial.add(k -> List.of(region));
      return this;
    }

    /** Adds as initial states the intersection of a shrinking chain of sets. */
    public Builder initial(String mode, IntFunction<CompactSet> chain) {
      isFinite = false;
      initial.add(
          k ->
              chain.apply(k).rectangles().stream()
                  .map(part -> new Region(mode, Presentation.constraints(names.variables(), part)))
                  .toList());
      return this;
    }

    /**
     * Returns the automaton.
     *
     * @throws IllegalArgumentException if it has no initial region, or names an undeclared mode
     */
    public HybridAutomaton build() {
      if (initial.isEmpty()) {
        throw new IllegalArgumentException("no initial states: call initial(mode, constraints)");
      }
      Presentation parts = new Presentation(names, modes, explicitFlows, jumps, initial);
      return isFinite ? parts.member(0) : parts.limit();
    }
  }

  /** Collects the flow and the invariant of a mode. */
  public static final class ModeBuilder {
    private final Declarations names;
    private final Map<String, Expr> flow = new HashMap<>();
    private final List<Constraint> invariant = new ArrayList<>();
    private boolean isExplicit;

    private ModeBuilder(Declarations names) {
      this.names = names;
    }

    /** Adds equations such as {@code x' = 5 - x}. */
    public ModeBuilder flow(String... equations) {
      chooseForm(false);
      readEach(equations, tokens -> names.readEquation(tokens, flow));
      return this;
    }

    /**
     * Gives the flow itself, not its vector field: with the duration {@code t}, {@code x' =
     * x*exp(-t)} is the value of x after t. The function must obey f(x, 0) = x and f(f(x, s), t) =
     * f(x, s + t), which is tested at a few points only.
     */
    public ModeBuilder explicitFlow(String duration, String... equations) {
      chooseForm(true);
      readEach(equations, tokens -> names.readFunction(tokens, duration, flow));
      return this;
    }

    private void chooseForm(boolean explicit) {
      if (!flow.isEmpty() && isExplicit != explicit) {
        throw new IllegalArgumentException("a mode has either a vector field or an explicit flow");
      }
      isExplicit = explicit;
    }

    /** Adds constraints such as {@code 1 <= x <= 3}. */
    public ModeBuilder invariant(String... constraints) {
      invariant.addAll(constraints(names, constraints));
      return this;
    }

    private List<Expr> equations(String name) {
      List<Expr> derivatives = new ArrayList<>();
      for (String variable : names.variables()) {
        Expr derivative = flow.get(variable);
        if (derivative == null) {
          throw new IllegalArgumentException(
              "the mode '" + name + "' has no equation for " + variable + "'");
        }
        derivatives.add(derivative);
      }
      return derivatives;
    }
  }

  /** Collects the guard and the reset of a jump. */
  public static final class JumpBuilder {
    private final Declarations names;
    private final List<Constraint> guard = new ArrayList<>();
    private final Map<String, Expr> reset = new LinkedHashMap<>();
    private @Nullable SetMap map;

    private JumpBuilder(Declarations names) {
      this.names = names;
    }

    /** Adds constraints such as {@code x = 0, v <= 0}. */
    public JumpBuilder guard(String... constraints) {
      guard.addAll(constraints(names, constraints));
      return this;
    }

    /** Adds assignments such as {@code v' := -0.75*v}. Other variables keep their values. */
    public JumpBuilder reset(String... assignments) {
      readEach(assignments, tokens -> names.readEquation(tokens, reset));
      return this;
    }

    /**
     * Lets the jump lead to any of a map's values within the target's invariant, which must bound
     * them. Where the map is empty there is no jump. Several maps are united.
     */
    public JumpBuilder reset(SetMap values) {
      map = map == null ? values : map.union(values);
      return this;
    }
  }

  private static List<Constraint> constraints(Declarations names, String... texts) {
    List<Constraint> all = new ArrayList<>();
    for (String text : texts) {
      all.addAll(Tokens.parse(text, tokens -> ConstraintParser.list(tokens, names.states())));
    }
    return all;
  }

  private static void readEach(String[] texts, Consumer<Tokens> item) {
    for (String text : texts) {
      Tokens.parse(
          text,
          tokens -> {
            do {
              item.accept(tokens);
            } while (tokens.accept(",") || tokens.accept(";"));
            return tokens;
          });
    }
  }
}
