package org.hyfix.automaton;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.domain.DyadicInterval;
import org.hyfix.core.domain.Rectangle;
import org.hyfix.core.domain.SetMap;
import org.hyfix.core.expr.Constraint;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.expr.internal.Conjunction;
import org.hyfix.core.interval.Interval;
import org.hyfix.core.number.Dyadic;

/**
 * The parts of an automaton as chains (Edalat and Pattinson, Definitions 9 and 11). Member k has
 * ordinary jumps and regions in place of the k-th approximants of set-valued resets and sets.
 */
final class Presentation {
  /** An automaton stands for the deepest member within these bounds. */
  private static final int DEEPEST = 32;

  private static final int MAX_PARTS = 256;

  private final Declarations names;
  private final Map<String, Mode> modes;
  private final Map<String, List<Expr>> flows;
  private final List<IntFunction<List<Jump>>> jumps;
  private final List<IntFunction<List<Region>>> initial;

  Presentation(
      Declarations names,
      Map<String, Mode> modes,
      Map<String, List<Expr>> flows,
      List<IntFunction<List<Jump>>> jumps,
      List<IntFunction<List<Region>>> initial) {
    this.names = names;
    this.modes = new LinkedHashMap<>(modes);
    this.flows = Map.copyOf(flows);
    this.jumps = List.copyOf(jumps);
    this.initial = List.copyOf(initial);
  }

  HybridAutomaton member(int k) {
    return new HybridAutomaton(
        names.variables(), names.inputs(), modes, parts(jumps, k), parts(initial, k), flows, null);
  }

  /** Returns the automaton of the suprema, with the parts of a member that encloses it. */
  HybridAutomaton limit() {
    int k = 0;
    while (k < DEEPEST && parts(jumps, k + 1).size() + parts(initial, k + 1).size() <= MAX_PARTS) {
      k++;
    }
    return new HybridAutomaton(
        names.variables(), names.inputs(), modes, parts(jumps, k), parts(initial, k), flows, this);
  }

  private static <T> List<T> parts(List<IntFunction<List<T>>> chains, int k) {
    List<T> parts = new ArrayList<>();
    chains.forEach(chain -> parts.addAll(chain.apply(k)));
    return parts;
  }

  /** Returns the constraints that describe a rectangle. */
  static List<Constraint> constraints(List<String> variables, Rectangle rectangle) {
    if (rectangle.dimension() != variables.size()) {
      throw new IllegalArgumentException(
          "expected a set of dimension " + variables.size() + ", not " + rectangle.dimension());
    }
    List<Constraint> constraints = new ArrayList<>();
    for (int i = 0; i < variables.size(); i++) {
      DyadicInterval side = rectangle.side(i);
      if (!side.equals(DyadicInterval.BOTTOM)) {
        constraints.add(
            new Constraint(
                Expr.variable(variables.get(i)),
                side.lower().map(Dyadic::toBigFraction).orElse(null),
                side.upper().map(Dyadic::toBigFraction).orElse(null)));
      }
    }
    return constraints;
  }

  /** Returns a jump for each clause of a set-valued reset, whose values lie in the target. */
  static List<Jump> jumps(
      List<String> variables, Jump plain, Mode target, List<SetMap.Clause> clauses) {
    Interval[] everything = new Interval[variables.size()];
    Arrays.fill(everything, Interval.BOTTOM);
    Optional<Rectangle> invariant =
        Conjunction.of(variables, target.invariant()).contract(everything).map(Rectangle::from);
    List<Jump> jumps = new ArrayList<>();
    for (SetMap.Clause clause : clauses) {
      List<Constraint> guard = new ArrayList<>(plain.guard());
      guard.addAll(constraints(variables, clause.where()));
      if (clause.value().isEmpty()) {
        jumps.add(new Jump(plain.from(), plain.to(), guard, Map.of()));
      } else {
        invariant
            .flatMap(clause.value().get()::intersect)
            .map(
                value ->
                    new Jump(plain.from(), plain.to(), guard, choice(variables, value, target)))
            .ifPresent(jumps::add);
      }
    }
    return jumps;
  }

  private static Map<String, Expr> choice(List<String> variables, Rectangle value, Mode target) {
    Map<String, Expr> reset = new LinkedHashMap<>();
    for (int i = 0; i < variables.size(); i++) {
      DyadicInterval side = value.side(i);
      if (side.lower().isEmpty() || side.upper().isEmpty()) {
        throw new IllegalArgumentException(
            "a reset into mode '"
                + target.name()
                + "' takes an unbounded value: bound "
                + variables.get(i)
                + " in its invariant");
      }
      BigFraction lower = side.lower().get().toBigFraction();
      BigFraction upper = side.upper().get().toBigFraction();
      reset.put(
          variables.get(i),
          lower.equals(upper) ? Expr.constant(lower) : new Expr.Range(lower, upper));
    }
    return reset;
  }
}
