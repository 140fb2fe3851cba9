package org.hyfix.automaton;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.automaton.SpaceExFormula.Atom;
import org.hyfix.automaton.SpaceExFormula.Clause;
import org.hyfix.automaton.SpaceExFormula.Role;
import org.hyfix.automaton.SpaceExFormula.Whereabouts;
import org.hyfix.automaton.SpaceExProcess.Location;
import org.hyfix.automaton.SpaceExProcess.Transition;
import org.hyfix.core.expr.Constraint;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.expr.internal.Conjunction;
import org.hyfix.core.syntax.internal.Budget;
import org.hyfix.core.syntax.internal.Scope;
import org.hyfix.core.syntax.internal.Token;

/** Reads a SpaceEx model and its configuration. Each step blames the file that it reads. */
final class SpaceExReader {
  private final Budget budget = new Budget();
  private final Relaxations relaxations = new Relaxations();
  private final List<SpaceExProcess> processes = new ArrayList<>();
  private final Map<String, Expr> known = new HashMap<>();
  private final Path file;
  private final SpaceExConfig config;
  private final XmlElement system;
  private final SpaceExNetwork network;
  private final SpaceExNames variables;
  private final List<String> paths;
  private final SpaceExNames instances;

  private SpaceExReader(Path file, Map<String, XmlElement> components, Path configFile) {
    this.file = file;
    config = ModelFiles.locate(configFile, () -> new SpaceExConfig(ModelFiles.text(configFile)));
    system = ModelFiles.locate(configFile, () -> system(components, config));
    network =
        ModelFiles.locate(file, () -> new SpaceExNetwork(components, system, budget, relaxations));
    variables = new SpaceExNames("variable", system.attribute("id"), network.variables());
    paths = network.instances().stream().map(SpaceExNetwork.Instance::path).toList();
    instances = new SpaceExNames("instance", system.attribute("id"), paths);
  }

  static Model read(Path file, String text, Optional<Path> configuration) {
    Map<String, XmlElement> components =
        ModelFiles.locate(file, () -> SpaceExNetwork.components(XmlElement.parse(text)));
    Path configFile = configuration.orElseGet(() -> ModelFiles.configuration(file));
    return ModelFiles.locate(configFile, new SpaceExReader(file, components, configFile)::model);
  }

  /** Returns the named component. SpaceEx's default is the one called system. */
  private static XmlElement system(Map<String, XmlElement> components, SpaceExConfig config) {
    String otherwise = components.size() == 1 ? components.keySet().iterator().next() : "system";
    Token name = config.system().orElse(new Token(Token.Kind.NAME, otherwise, 1, 1));
    XmlElement system = components.get(name.text());
    if (system == null) {
      throw name.error(
          Declarations.unknown("component", name.text(), components.keySet())
              + ": set 'system' to one of them");
    }
    return system;
  }

  private Model model() {
    Optional<BigFraction> horizon = config.horizon(budget);
    findConstants(states("initially"), ModelFiles.locate(file, this::neverChanged));
    List<Clause> initially = states("initially");
    List<Clause> forbidden = states("forbidden");
    if (initially.isEmpty()) {
      throw config.place("initially").error("there are no initial states: set 'initially'");
    }
    SpaceExMode.Context context =
        ModelFiles.locate(file, () -> readProcesses(initially, forbidden));
    SpaceExProduct product = new SpaceExProduct(processes, context);
    Token start = config.place("initially");
    List<Region> initial = new ArrayList<>();
    for (Clause clause : initially) {
      for (List<Integer> vector : vectors(clause, start)) {
        SpaceExMode mode = ModelFiles.locate(file, () -> product.mode(vector));
        Region region = new Region(mode.mode().name(), mode.region(clause.atoms()));
        initial.add(region);
        product.start(vector, region.constraints());
      }
    }
    if (initial.isEmpty()) {
      throw start.error("no location meets 'initially'");
    }
    Map<List<Integer>, SpaceExMode> reached = ModelFiles.locate(file, product::explore);
    Map<String, Expr.Range> inputs = new LinkedHashMap<>();
    context.inputs().forEach((input, name) -> inputs.put(name, input.range()));
    List<Region> unsafe = unsafe(forbidden, reached);
    List<Mode> modes = reached.values().stream().map(SpaceExMode::mode).toList();
    HybridAutomaton automaton =
        HybridAutomaton.of(List.copyOf(context.states()), inputs, modes, product.jumps(), initial);
    return new Model(relaxations.mark(automaton), horizon, OptionalInt.empty(), unsafe);
  }

  private List<Clause> states(String key) {
    Scope scope =
        name -> {
          String variable = variables.find(name.text(), name);
          return known.getOrDefault(variable, Expr.variable(variable));
        };
    return config
        .tokens(key, budget)
        .map(tokens -> SpaceExFormula.read(tokens, scope, Role.STATES, relaxations))
        .orElse(List.of());
  }

  /** Returns the constants that no transition sets. The others only have no flow. */
  private Set<String> neverChanged() {
    Set<String> fixed = new HashSet<>(network.variables());
    fixed.removeIf(variable -> !network.isConstant(variable));
    for (SpaceExNetwork.Instance instance : network.instances()) {
      fixed.removeAll(SpaceExProcess.changed(instance, budget));
    }
    return fixed;
  }

  /** Finds the constants that have one and the same rational value in all initial states. */
  private void findConstants(List<Clause> initially, Set<String> fixed) {
    for (int i = 0; i < initially.size(); i++) {
      Map<String, Expr> values = new HashMap<>();
      for (int before = -1; before != values.size(); ) {
        before = values.size();
        initially
            .get(i)
            .atoms()
            .forEach(atom -> findConstant(atom.substitute(values), fixed, values));
      }
      if (i == 0) {
        known.putAll(values);
      }
      known.entrySet().retainAll(values.entrySet());
    }
  }

  private void findConstant(Atom atom, Set<String> fixed, Map<String, Expr> values) {
    Constraint constraint = atom.constraint();
    budget.spend(atom.place(), constraint.expr());
    if (constraint.isEquation()) {
      Constraint normal = Conjunction.normalise(constraint);
      if (normal.expr() instanceof Expr.Variable v && fixed.contains(v.name())) {
        values.put(v.name(), Expr.constant(Objects.requireNonNull(normal.lower())));
      }
    }
  }

  /** Reads the instances, and sorts the variables that are used into states and free ones. */
  private SpaceExMode.Context readProcesses(List<Clause> initially, List<Clause> forbidden) {
    Set<String> used = new HashSet<>();
    Set<String> flowing = new HashSet<>();
    initially.forEach(clause -> collect(clause.atoms(), used));
    forbidden.forEach(clause -> collect(clause.atoms(), used));
    for (SpaceExNetwork.Instance instance : network.instances()) {
      SpaceExProcess process =
          new SpaceExProcess(instance, paths.size() == 1, known, budget, relaxations);
      processes.add(process);
      for (Location location : process.locations()) {
        collect(location.flow(), flowing);
        collect(location.invariant(), used);
        for (Transition transition : location.transitions()) {
          collect(transition.guard(), used);
          collect(transition.assignment(), used);
          transition.assignment().forEach(atom -> used.addAll(atom.changed()));
        }
      }
    }
    used.addAll(flowing);
    Set<String> states = new LinkedHashSet<>();
    Set<String> constants = new HashSet<>();
    Set<String> free = new HashSet<>();
    for (String variable : network.variables()) {
      if (network.isConstant(variable)) {
        constants.add(variable);
      }
      if (flowing.contains(variable + SpaceExFormula.PRIME)
          || (network.isConstant(variable) && used.contains(variable))) {
        states.add(variable);
      } else if (used.contains(variable)) {
        free.add(variable);
      }
    }
    if (states.isEmpty()) {
      throw system.error("no variable of this system has a flow");
    }
    return new SpaceExMode.Context(
        states, constants, free, new LinkedHashMap<>(), budget, relaxations);
  }

  private static void collect(List<Atom> atoms, Set<String> names) {
    atoms.forEach(atom -> names.addAll(atom.constraint().expr().variables()));
  }

  private List<Region> unsafe(List<Clause> forbidden, Map<List<Integer>, SpaceExMode> modes) {
    List<Region> unsafe = new ArrayList<>();
    for (Clause clause : forbidden) {
      List<Set<Integer>> allowed = allowed(clause, config.place("forbidden"));
      modes.forEach(
          (vector, mode) -> {
            boolean inside = true;
            for (int i = 0; i < vector.size(); i++) {
              inside &= allowed.get(i).contains(vector.get(i));
            }
            budget.spend(config.place("forbidden"), 1 + vector.size() / 4);
            if (inside) {
              unsafe.add(new Region(mode.mode().name(), mode.region(clause.atoms())));
            }
          });
    }
    // An unsafe set that lies only in modes that no jump leads to is empty, not missing.
    if (unsafe.isEmpty() && !forbidden.isEmpty()) {
      String first = modes.values().iterator().next().mode().name();
      unsafe.add(
          new Region(first, List.of(new Constraint(Declarations.ZERO, BigFraction.ONE, null))));
    }
    return unsafe;
  }

  /** Returns each choice of locations that a clause allows. */
  private List<List<Integer>> vectors(Clause clause, Token place) {
    List<List<Integer>> vectors = List.of(List.of());
    for (Set<Integer> choices : allowed(clause, place)) {
      if ((long) vectors.size() * choices.size() > Declarations.MAX_MODES) {
        throw place.error(
            "more than "
                + Declarations.MAX_MODES
                + " initial modes: name the locations with loc()");
      }
      List<List<Integer>> longer = new ArrayList<>();
      for (List<Integer> vector : vectors) {
        for (int choice : choices) {
          budget.spend(place, 1 + vector.size() / 16);
          List<Integer> next = new ArrayList<>(vector);
          next.add(choice);
          longer.add(next);
        }
      }
      vectors = longer;
    }
    return vectors;
  }

  /** Returns, for each instance, the locations that a clause allows. */
  private List<Set<Integer>> allowed(Clause clause, Token start) {
    List<Set<Integer>> allowed = new ArrayList<>();
    for (SpaceExProcess process : processes) {
      budget.spend(start, process.locations().size());
      Set<Integer> all = new LinkedHashSet<>();
      for (int i = 0; i < process.locations().size(); i++) {
        all.add(i);
      }
      allowed.add(all);
    }
    for (Whereabouts test : clause.locations()) {
      Token place = test.location();
      boolean whole = test.instance().isEmpty() || test.instance().equals(system.attribute("id"));
      int instance =
          whole && paths.size() == 1 ? 0 : paths.indexOf(instances.find(test.instance(), place));
      List<String> names =
          processes.get(instance).locations().stream().map(Location::name).toList();
      budget.spend(place, names.size());
      int index = names.indexOf(place.text());
      if (index < 0) {
        throw place.error(Declarations.unknown("location", place.text(), names));
      }
      allowed.get(instance).removeIf(location -> (location == index) != test.equal());
    }
    return allowed;
  }
}
