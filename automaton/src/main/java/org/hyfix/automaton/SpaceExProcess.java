package org.hyfix.automaton;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.automaton.SpaceExFormula.Atom;
import org.hyfix.automaton.SpaceExFormula.Clause;
import org.hyfix.automaton.SpaceExFormula.Role;
import org.hyfix.automaton.SpaceExNetwork.Instance;
import org.hyfix.core.expr.Constraint;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.syntax.internal.Budget;
import org.hyfix.core.syntax.internal.Scope;
import org.hyfix.core.syntax.internal.Token;

/** The locations and transitions of one instance, over the variables of the whole network. */
final class SpaceExProcess {
  /**
   * A location.
   *
   * @param timeless whether the flow is false, so that no time may pass
   */
  record Location(
      String name,
      Token place,
      List<Atom> invariant,
      List<Atom> flow,
      boolean timeless,
      List<Transition> transitions) {}

  /** A transition whose guard and assignment are conjunctions. An empty label is none. */
  record Transition(String label, int target, List<Atom> guard, List<Atom> assignment) {}

  private final Instance instance;
  private final Budget budget;
  private final Relaxations relaxations;
  private final Map<String, Expr> values = new LinkedHashMap<>();
  private final List<Location> locations = new ArrayList<>();
  private final Map<String, Integer> byId = new HashMap<>();

  /**
   * Reads an instance, with numbers in place of the constants whose values are known.
   *
   * @param alone whether it is the only one, so that its labels have no effect
   */
  SpaceExProcess(
      Instance instance,
      boolean alone,
      Map<String, Expr> known,
      Budget budget,
      Relaxations relaxations) {
    this.instance = instance;
    this.budget = budget;
    this.relaxations = relaxations;
    instance.values().forEach((name, value) -> values.put(name, value.substitute(known)));
    List<XmlElement> elements = instance.component().children("location");
    SpaceExNetwork.index(elements, "name");
    SpaceExNetwork.index(elements, "id").values().forEach(this::location);
    instance.component().children("transition").forEach(element -> transition(element, alone));
  }

  /** Returns the variables to which a transition of an instance may give a new value. */
  static Set<String> changed(Instance instance, Budget budget) {
    Set<String> changed = new HashSet<>();
    for (XmlElement transition : instance.component().children("transition")) {
      Scope scope = SpaceExNetwork.scope(instance.values());
      for (XmlElement text : transition.leaf("assignment").stream().toList()) {
        SpaceExFormula.read(text.tokens(budget), scope, Role.ASSIGNMENT, new Relaxations()).stream()
            .flatMap(clause -> clause.atoms().stream())
            .forEach(atom -> changed.addAll(atom.changed()));
      }
    }
    return changed;
  }

  Collection<String> labels() {
    return instance.labels().values();
  }

  List<Location> locations() {
    return locations;
  }

  private void location(XmlElement element) {
    element.allow("invariant", "flow");
    List<Clause> invariant = formula(element, "invariant", Role.CONDITION);
    List<Clause> flow = formula(element, "flow", Role.FLOW);
    if (invariant.size() > 1 || flow.size() > 1) {
      throw element.error(
          "a disjunction in an invariant or a flow is not supported: split the location");
    }
    Atom never =
        new Atom(new Constraint(Declarations.ZERO, BigFraction.ONE, null), element.place());
    byId.put(element.attribute("id"), locations.size());
    locations.add(
        new Location(
            element.attribute("name"),
            element.place(),
            invariant.isEmpty() ? List.of(never) : invariant.get(0).atoms(),
            flow.isEmpty() ? List.of() : flow.get(0).atoms(),
            flow.isEmpty(),
            new ArrayList<>()));
  }

  private void transition(XmlElement element, boolean alone) {
    element.allow("label", "guard", "assignment", "labelposition", "middlepoint", "waypoints");
    element.choice("timedriven", "false");
    if (element.flag("asap")) {
      relaxations.add(Relaxations.URGENT, element.place());
    }
    if (!element.attribute("priority", "").isEmpty()) {
      relaxations.add("a jump may be taken in spite of a higher priority", element.place());
    }
    String label =
        element
            .leaf("label")
            .filter(name -> !alone && !name.text().isEmpty())
            .map(name -> SpaceExNetwork.label(instance, name))
            .orElse("");
    Location source = locations.get(end(element, "source"));
    int target = end(element, "target");
    List<Clause> assignments = formula(element, "assignment", Role.ASSIGNMENT);
    for (Clause guard : formula(element, "guard", Role.CONDITION)) {
      for (Clause assignment : assignments) {
        budget.spend(element.place(), 4L + guard.atoms().size() + assignment.atoms().size());
        source.transitions().add(new Transition(label, target, guard.atoms(), assignment.atoms()));
      }
    }
  }

  private int end(XmlElement transition, String attribute) {
    String id = transition.attribute(attribute);
    Integer index = byId.get(id);
    if (index == null) {
      throw transition.error(Declarations.unknown("location id", id, byId.keySet()));
    }
    return index;
  }

  private List<Clause> formula(XmlElement parent, String name, Role role) {
    budget.spend(parent.place(), 2);
    return parent
        .leaf(name)
        .map(
            text ->
                SpaceExFormula.read(
                    text.tokens(budget), SpaceExNetwork.scope(values), role, relaxations))
        .orElse(List.of(new Clause()));
  }
}
