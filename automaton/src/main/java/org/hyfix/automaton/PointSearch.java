package org.hyfix.automaton;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.expr.Constraint;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.expr.internal.Conjunction;
import org.hyfix.core.expr.internal.Tape;
import org.hyfix.core.interval.Interval;
import org.hyfix.core.number.Dyadic;

/** Proves that constraints have no common point, or finds one with rational coordinates. */
final class PointSearch {
  private static final int MAX_BOXES = 200;
  private static final int MAX_TRIES = 200;

  private final List<String> variables;
  private final List<Constraint> constraints;
  private int tries;
  private long work;

  PointSearch(List<String> variables, List<Constraint> constraints) {
    this.variables = variables;
    this.constraints = constraints;
  }

  /** Returns the number of constraints handled so far, as a measure of cost. */
  long work() {
    return work;
  }

  /** Tells whether contraction and bisection rule out every point. */
  boolean isProvedEmpty() {
    Conjunction all = Conjunction.of(variables, constraints);
    Deque<Interval[]> open = new ArrayDeque<>();
    open.add(everything());
    for (int boxes = 0; boxes < MAX_BOXES && !open.isEmpty(); boxes++) {
      work += constraints.size();
      Optional<Interval[]> left = all.contract(open.remove());
      if (left.isPresent() && !bisect(left.get(), open)) {
        return false;
      }
    }
    return open.isEmpty();
  }

  private static boolean bisect(Interval[] box, Deque<Interval[]> open) {
    int widest = -1;
    for (int i = 0; i < box.length; i++) {
      if (box[i].isBounded() && box[i].width() > (widest < 0 ? 0 : box[widest].width())) {
        widest = i;
      }
    }
    if (widest >= 0) {
      Interval side = box[widest];
      for (Interval half :
          List.of(Interval.of(side.lo(), side.mid()), Interval.of(side.mid(), side.hi()))) {
        Interval[] part = box.clone();
        part[widest] = half;
        open.add(part);
      }
    }
    return widest >= 0;
  }

  /** Returns values of the variables at which every constraint is proved to hold. */
  Optional<Map<String, Expr>> point() {
    return extend(Map.of());
  }

  private Optional<Map<String, Expr>> extend(Map<String, Expr> chosen) {
    List<Constraint> left = new ArrayList<>();
    constraints.forEach(
        c -> left.add(new Constraint(c.expr().substitute(chosen), c.lower(), c.upper())));
    work += constraints.size();
    if (chosen.size() == variables.size()) {
      return left.stream().allMatch(PointSearch::holds) ? Optional.of(chosen) : Optional.empty();
    }
    Conjunction rest = Conjunction.of(variables, left);
    Optional<Interval[]> box = rest.contract(everything());
    if (box.isEmpty()) {
      tries++;
      return Optional.empty();
    }
    String variable = variables.get(chosen.size());
    for (BigFraction value : candidates(variable, box.get()[chosen.size()], rest)) {
      Map<String, Expr> longer = new HashMap<>(chosen);
      longer.put(variable, Expr.constant(value));
      Optional<Map<String, Expr>> found = tries < MAX_TRIES ? extend(longer) : Optional.empty();
      if (found.isPresent()) {
        return found;
      }
    }
    tries++;
    return Optional.empty();
  }

  /** Lists the exact bounds on a variable, and some simple numbers in its range. */
  private static Set<BigFraction> candidates(String variable, Interval range, Conjunction rest) {
    Set<BigFraction> values = new LinkedHashSet<>();
    for (Constraint constraint : rest.constraints()) {
      if (constraint.expr().equals(Expr.variable(variable))) {
        Stream.of(constraint.lower(), constraint.upper())
            .filter(Objects::nonNull)
            .forEach(values::add);
      }
    }
    for (double value : new double[] {0, range.mid(), range.lo(), range.hi(), 1, -1}) {
      if (Double.isFinite(value) && range.contains(value)) {
        values.add(Dyadic.from(value).toBigFraction());
      }
    }
    return values;
  }

  /**
   * Decides a constraint without variables: exactly if it is rational, and else if it is strict.
   */
  private static boolean holds(Constraint constraint) {
    if (constraint.expr() instanceof Expr.Constant constant) {
      return constraint.allows(constant.value());
    }
    Interval value =
        Tape.compile(List.of(), List.of(constraint.expr())).evaluate(new Interval[0])[0];
    return value.isBounded()
        && constraint.allows(Dyadic.from(value.lo()).toBigFraction())
        && constraint.allows(Dyadic.from(value.hi()).toBigFraction());
  }

  private Interval[] everything() {
    Interval[] box = new Interval[variables.size()];
    Arrays.fill(box, Interval.BOTTOM);
    return box;
  }
}
