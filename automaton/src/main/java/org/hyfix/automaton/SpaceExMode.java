package org.hyfix.automaton;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hyfix.automaton.SpaceExFormula.Atom;
import org.hyfix.automaton.SpaceExProcess.Location;
import org.hyfix.core.expr.Constraint;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.syntax.internal.Budget;
import org.hyfix.core.syntax.internal.SyntaxError;
import org.hyfix.core.syntax.internal.Token;
import org.jspecify.annotations.Nullable;

/**
 * One location of each instance, taken together as a mode.
 *
 * <p>A variable that has no flow anywhere is free to change within the invariant. Where that
 * equates it to an expression it is an output, and is replaced. Where that bounds it, it is an
 * input. A run remembers nothing of an input or of any other such variable: a condition on it holds
 * if some value meets it, and an assignment to it is dropped. Both only add runs.
 */
final class SpaceExMode {
  /**
   * What all modes of a system share.
   *
   * @param states the variables of the automaton
   * @param constants those of them that need no flow
   * @param free the variables that have no flow in any location
   * @param inputs the name of the input for each free variable and range met so far
   */
  record Context(
      Set<String> states,
      Set<String> constants,
      Set<String> free,
      Map<Input, String> inputs,
      Budget budget,
      Relaxations relaxations) {}

  /** A free variable with the range that it has in some mode. */
  record Input(String variable, Expr.Range range) {}

  private final String name;
  private final Token place;
  private final Context context;
  private final Map<String, Expr> replacements = new HashMap<>();
  private final Map<String, Expr.Range> ranges = new HashMap<>();
  private final Mode mode;

  SpaceExMode(String name, List<Location> locations, Context context) {
    this.name = name;
    this.context = context;
    place = locations.get(0).place();
    context.budget().spend(place, 20L + locations.size() + context.states().size());
    List<Atom> invariant = new ArrayList<>();
    List<Atom> flow = new ArrayList<>();
    boolean timeless = false;
    for (Location location : locations) {
      invariant.addAll(location.invariant());
      flow.addAll(location.flow());
      if (location.timeless()) {
        timeless = true;
        context
            .relaxations()
            .add(
                "time may pass, with the state at rest, where the flow is false", location.place());
      }
    }
    // An output may depend on an input, so outputs are sought again once the inputs are known.
    List<Constraint> kept = conditions(withoutOutputs(withoutInputs(withoutOutputs(invariant))));
    List<Expr> rates =
        timeless
            ? Collections.nCopies(context.states().size(), Declarations.ZERO)
            : rates(flow, kept);
    mode = new Mode(name, rates, kept);
  }

  Mode mode() {
    return mode;
  }

  /** Returns an expression of this mode with each input replaced by its range. */
  Expr withRanges(Expr expr) {
    return ranges.isEmpty() ? expr : expr.substitute(Map.copyOf(ranges));
  }

  /** Returns constraints on the state alone, which hold wherever the given ones can. */
  List<Constraint> conditions(List<Atom> atoms) {
    return conditions(atoms, "a condition");
  }

  /** Returns such constraints for {@code initially} or {@code forbidden}. */
  List<Constraint> region(List<Atom> atoms) {
    // A bound that only repeats the range of an input loses nothing.
    return conditions(
        atoms.stream().filter(atom -> !repeatsRange(replace(atom))).toList(),
        "a condition of the configuration");
  }

  private List<Constraint> conditions(List<Atom> atoms, String subject) {
    List<Constraint> constraints = new ArrayList<>();
    for (Atom atom : atoms) {
      Constraint constraint = replace(atom).constraint();
      for (String variable : constraint.expr().variables()) {
        if (!context.states().contains(variable)) {
          loosen(subject, variable, atom.place());
          constraint = Projection.onto(context.states(), constraint, this::range);
          break;
        }
      }
      if (!(constraint.expr() instanceof Expr.Constant c && constraint.allows(c.value()))) {
        constraints.add(constraint);
      }
    }
    return constraints;
  }

  private boolean repeatsRange(Atom atom) {
    Constraint constraint = atom.constraint();
    Expr.Range range = range(constraint.expr());
    return range != null && constraint.allows(range.lower()) && constraint.allows(range.upper());
  }

  private Expr.@Nullable Range range(Expr term) {
    return term instanceof Expr.Variable variable ? ranges.get(variable.name()) : null;
  }

  private void loosen(String subject, String variable, Token where) {
    String note =
        subject + " on '" + variable + "', which has no flow, holds if any value meets it";
    context.relaxations().add(note, where);
  }

  /** Returns the reset of a jump from this mode. A variable that is not set keeps its value. */
  Map<String, Expr> reset(List<Atom> assignment) {
    List<Atom> kept = new ArrayList<>();
    for (Atom atom : assignment) {
      List<String> primed = atom.primed();
      if (primed.size() == 1 && !context.states().contains(primed.get(0))) {
        for (String variable : atom.changed()) {
          String note = "an assignment to '" + variable + "', which has no flow, is dropped";
          context.relaxations().add(note, atom.place());
        }
      } else {
        kept.add(atom);
      }
    }
    Map<String, Expr> reset = new LinkedHashMap<>();
    solve(kept).forEach((name, bounds) -> reset.put(name, bounds.value(context.relaxations())));
    return Declarations.changes(reset);
  }

  private List<Expr> rates(List<Atom> flow, List<Constraint> invariant) {
    Map<String, SpaceExBounds> given = solve(flow);
    Set<String> pinned = new HashSet<>();
    for (Constraint constraint : invariant) {
      if (constraint.isEquation() && constraint.expr() instanceof Expr.Variable variable) {
        pinned.add(variable.name());
      }
    }
    List<Expr> rates = new ArrayList<>();
    for (String variable : context.states()) {
      SpaceExBounds bounds = given.get(variable);
      Expr rate = bounds == null ? Declarations.ZERO : bounds.value(context.relaxations());
      boolean constant = context.constants().contains(variable);
      if (bounds == null && !constant && !pinned.contains(variable)) {
        throw place.error(
            String.format(
                "'%s' has no flow in '%s', so it could take any value: add %1$s' == 0 to keep it",
                variable, name));
      } else if (bounds != null && constant && !rate.equals(Declarations.ZERO)) {
        throw bounds.place().error("'" + variable + "' is declared constant, but has a flow");
      }
      rates.add(rate);
    }
    return rates;
  }

  private Map<String, SpaceExBounds> solve(List<Atom> atoms) {
    return SpaceExBounds.ofPrimed(atoms.stream().map(this::resolve).toList());
  }

  private Atom resolve(Atom atom) {
    Atom resolved = replace(atom);
    List<String> free = free(resolved);
    if (!free.isEmpty()) {
      throw unbounded(free.get(0), atom.place());
    }
    return resolved;
  }

  private SyntaxError unbounded(String variable, Token where) {
    return where.error(
        String.format(
            "'%s' has no flow, and no two constant bounds in the invariant of '%s': add them, or %1$s' == 0",
            variable, name));
  }

  private Atom replace(Atom atom) {
    Atom replaced = replacements.isEmpty() ? atom : atom.substitute(replacements);
    context.budget().spend(atom.place(), replaced.constraint().expr());
    return replaced;
  }

  /** Returns the variables of a replaced atom that are neither states nor inputs. */
  private List<String> free(Atom atom) {
    return context.free().isEmpty()
        ? List.of()
        : atom.constraint().expr().variables().stream()
            .filter(name -> context.free().contains(name) && !ranges.containsKey(name))
            .toList();
  }

  /** Takes out each equation that defines one free variable by states, inputs and other outputs. */
  private List<Atom> withoutOutputs(List<Atom> invariant) {
    List<Atom> rest = new ArrayList<>(invariant);
    for (int before = -1; before != rest.size() && !context.free().isEmpty(); ) {
      before = rest.size();
      List<Atom> earlier = rest;
      rest = new ArrayList<>();
      for (Atom original : earlier) {
        Atom atom = replace(original);
        List<String> free = free(atom);
        if (free.size() == 1 && atom.constraint().isEquation()) {
          SpaceExBounds bounds = new SpaceExBounds(free.get(0), atom.place());
          bounds.add(atom);
          replacements.put(free.get(0), bounds.value(context.relaxations()));
        } else {
          rest.add(atom);
        }
      }
    }
    return rest;
  }

  /** Takes out the constant bounds on free variables. */
  private List<Atom> withoutInputs(List<Atom> invariant) {
    List<Atom> rest = new ArrayList<>();
    Map<String, SpaceExBounds> bounds = new LinkedHashMap<>();
    for (Atom atom : invariant) {
      List<String> free = free(atom);
      if (free.size() == 1 && atom.constraint().expr().variables().size() == 1) {
        bounds.computeIfAbsent(free.get(0), key -> new SpaceExBounds(key, atom.place())).add(atom);
      } else {
        rest.add(atom);
      }
    }
    bounds.forEach(
        (variable, limits) -> {
          if (limits.isBounded()) {
            replacements.put(variable, input(variable, limits));
          } else {
            loosen("a condition", variable, limits.place());
          }
        });
    return rest;
  }

  private Expr input(String variable, SpaceExBounds bounds) {
    Expr value = bounds.value(context.relaxations());
    if (!(value instanceof Expr.Range range)) {
      return value;
    }
    Map<Input, String> inputs = context.inputs();
    Input input = new Input(variable, range);
    if (!inputs.containsKey(input)) {
      context.budget().spend(place, inputs.size() / 16);
      inputs.put(input, inputs.containsValue(variable) ? variable + "@" + name : variable);
    }
    String alias = Objects.requireNonNull(inputs.get(input));
    ranges.put(alias, range);
    return Expr.variable(alias);
  }
}
