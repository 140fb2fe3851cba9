package org.hyfix.automaton;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.syntax.internal.Budget;
import org.hyfix.core.syntax.internal.ExpressionParser;
import org.hyfix.core.syntax.internal.Scope;
import org.hyfix.core.syntax.internal.Tokens;

/** A SpaceEx system with its hierarchy unfolded into instances of base components. */
final class SpaceExNetwork {
  private static final int MAX_LEVELS = 50;

  /**
   * A base component in its place in the network.
   *
   * @param path the names of the binds that lead to it, joined by dots
   * @param values what each real parameter stands for
   * @param labels the name in the whole network of each label
   */
  record Instance(
      String path, XmlElement component, Map<String, Expr> values, Map<String, String> labels) {}

  private final Map<String, XmlElement> components;
  private final Budget budget;
  private final List<Instance> instances = new ArrayList<>();
  private final Set<String> variables = new LinkedHashSet<>();
  private final Set<String> constants = new HashSet<>();
  private final Relaxations relaxations;

  SpaceExNetwork(
      Map<String, XmlElement> components,
      XmlElement system,
      Budget budget,
      Relaxations relaxations) {
    this.relaxations = relaxations;
    this.components = components;
    this.budget = budget;
    unfold(new Instance("", system, new LinkedHashMap<>(), new LinkedHashMap<>()), 0);
  }

  /** Returns the components of a file by name. */
  static Map<String, XmlElement> components(XmlElement root) {
    if (!root.place().is("sspaceex")) {
      throw root.error(
          "expected a SpaceEx model, whose root is <sspaceex>, but found " + root.place());
    }
    root.allow("component");
    Map<String, XmlElement> components = index(root.children("component"), "id");
    if (components.isEmpty()) {
      throw root.error("the model has no component");
    }
    return components;
  }

  /** Lists elements by an attribute, which must tell them apart. */
  static Map<String, XmlElement> index(List<XmlElement> elements, String attribute) {
    Map<String, XmlElement> index = new LinkedHashMap<>();
    for (XmlElement element : elements) {
      String key = element.attribute(attribute);
      if (index.put(key, element) != null) {
        throw element.error(
            "a second <" + element.place().text() + "> with " + attribute + " '" + key + "'");
      }
    }
    return index;
  }

  /** Lists the parameters of a component. To declare a label twice does no harm. */
  private static Map<String, XmlElement> parameters(XmlElement component) {
    Set<String> labels = new HashSet<>();
    List<XmlElement> distinct = new ArrayList<>();
    for (XmlElement parameter : component.children("param")) {
      if (!isLabel(parameter) || labels.add(parameter.attribute("name"))) {
        distinct.add(parameter);
      }
    }
    return index(distinct, "name");
  }

  /** Returns the meaning of the names in the formulas of a component. */
  static Scope scope(Map<String, Expr> values) {
    return name -> {
      Expr value = values.get(name.text());
      if (value == null) {
        throw name.error(
            Declarations.unknown("or unmapped variable", name.text(), values.keySet()));
      }
      return value;
    };
  }

  List<Instance> instances() {
    return instances;
  }

  /** Returns the real parameters of the system, and the local ones with their paths. */
  Set<String> variables() {
    return variables;
  }

  /** Tells whether some component declares that a variable never changes. */
  boolean isConstant(String variable) {
    return constants.contains(variable);
  }

  private void unfold(Instance instance, int level) {
    XmlElement component = instance.component();
    component.allow("param", "location", "transition", "bind");
    String prefix = level == 0 ? "" : instance.path() + ".";
    for (XmlElement parameter : parameters(component).values()) {
      budget.spend(parameter.place(), 2 + prefix.length() / 16);
      declare(instance, parameter, prefix);
    }
    List<XmlElement> binds = component.children("bind");
    if (binds.isEmpty() == component.children("location").isEmpty()) {
      throw component.error("a component needs either locations or binds");
    } else if (binds.isEmpty()) {
      instances.add(instance);
    } else if (level == MAX_LEVELS) {
      throw component.error(
          "this network contains itself, or has more than " + MAX_LEVELS + " levels");
    }
    for (XmlElement bind : index(binds, "as").values()) {
      String path = prefix + bind.attribute("as");
      budget.spend(bind.place(), 100L + path.length());
      Instance child = bind(instance, bind, path);
      refuseNamesakes(bind, child, instance.labels().keySet());
      unfold(child, level + 1);
    }
  }

  /** An unmapped label is private. If the network has one of its name, a map was likely meant. */
  private static void refuseNamesakes(XmlElement bind, Instance child, Set<String> labels) {
    for (XmlElement parameter : child.component().children("param")) {
      String name = parameter.attribute("name");
      if (isLabel(parameter)
          && !parameter.flag("local")
          && !child.labels().containsKey(name)
          && labels.contains(name)) {
        throw bind.error(
            "the label '" + name + "' may or may not be shared: map it, or declare it local");
      }
    }
  }

  private void declare(Instance instance, XmlElement parameter, String prefix) {
    String name = parameter.attribute("name");
    if (isLabel(parameter)) {
      instance.labels().putIfAbsent(name, prefix + name);
      return;
    }
    if (type(parameter).equals("int")) {
      relaxations.add("an integer variable may have any real value", parameter.place());
    }
    parameter.choice("d1", "1");
    parameter.choice("d2", "1");
    if (!instance.values().containsKey(name) && (prefix.isEmpty() || parameter.flag("local"))) {
      if (name.endsWith(SpaceExFormula.PRIME)
          || name.startsWith("@")
          || !variables.add(prefix + name)) {
        throw parameter.error("the name '" + prefix + name + "' is taken or not allowed");
      } else if (variables.size() > Declarations.MAX_VARIABLES) {
        throw parameter.error("more than " + Declarations.MAX_VARIABLES + " variables");
      }
      instance.values().put(name, Expr.variable(prefix + name));
    }

    if (parameter.choice("dynamics", "any", "const", "explicit").equals("const")
        && instance.values().get(name) instanceof Expr.Variable variable) {
      constants.add(variable.name());
    }
  }

  private Instance bind(Instance parent, XmlElement bind, String path) {
    bind.allow("map");
    XmlElement component = components.get(bind.attribute("component"));
    if (component == null) {
      throw bind.error(
          Declarations.unknown("component", bind.attribute("component"), components.keySet()));
    }
    Map<String, XmlElement> parameters = parameters(component);
    Instance child = new Instance(path, component, new LinkedHashMap<>(), new LinkedHashMap<>());
    for (XmlElement map : index(bind.children("map"), "key").values()) {
      map.allow("link");
      String key = map.attribute("key");
      XmlElement parameter = parameters.get(key);
      if (parameter == null) {
        throw map.error(Declarations.unknown("parameter", key, parameters.keySet()));
      } else if (isLabel(parameter)) {
        child.labels().put(key, label(parent, map));
      } else {
        Tokens tokens = map.tokens(budget);
        child.values().put(key, new ExpressionParser(tokens, scope(parent.values())).sum());
        tokens.expectEnd();
      }
    }
    return child;
  }

  /** Returns the name in the whole network of the label that an element holds. */
  static String label(Instance instance, XmlElement element) {
    String label = instance.labels().get(element.text());
    if (label == null) {
      throw element.error(
          Declarations.unknown("label", element.text(), instance.labels().keySet()));
    }
    return label;
  }

  private static boolean isLabel(XmlElement parameter) {
    return type(parameter).equals("label");
  }

  private static String type(XmlElement parameter) {
    return parameter.choice("type", "real", "int", "label");
  }
}
