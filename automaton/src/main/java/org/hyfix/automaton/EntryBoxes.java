package org.hyfix.automaton;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.hyfix.core.expr.Constraint;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.expr.internal.Conjunction;
import org.hyfix.core.expr.internal.Tape;
import org.hyfix.core.interval.Interval;

/**
 * For each mode, a box around all states in which a run enters it, at any time. It is crude, but
 * follows clocks and counters well enough to show that most modes of a large product have no run.
 */
final class EntryBoxes {
  private static final Interval ANY_DURATION = Interval.of(0, Double.POSITIVE_INFINITY);

  /** How often a box may grow before each side that grows is given up. */
  private static final int PATIENCE = 4;

  /** The sides and constraints that may be evaluated. After that, every box is the whole space. */
  private static final long EFFORT = 2_000_000;

  private final List<String> variables;
  private final Interval[] whole;
  private final Map<String, Interval[]> entries = new HashMap<>();
  private final Map<String, Integer> growths = new HashMap<>();
  private long effort;

  /** Starts without any entry. Unless it is to prune, every jump leads anywhere. */
  EntryBoxes(List<String> variables, boolean prunes) {
    this.variables = variables;
    effort = prunes ? EFFORT : 0;
    whole = new Interval[variables.size()];
    Arrays.fill(whole, Interval.BOTTOM);
  }

  /** Encloses the states that meet some constraints. */
  Optional<Interval[]> around(List<Constraint> constraints) {
    return within(constraints, whole);
  }

  /** Encloses the states of a box that meet some constraints. */
  Optional<Interval[]> within(List<Constraint> constraints, Interval[] box) {
    if (effort <= 0) {
      return Optional.of(whole);
    }
    return compile(constraints).contract(box);
  }

  /** Adds entries to a mode, and tells whether its box grew. It does so finitely often. */
  boolean add(String mode, Interval[] box) {
    Interval[] old = entries.putIfAbsent(mode, box);
    if (old == null) {
      return true;
    }
    boolean patient = growths.getOrDefault(mode, 0) < PATIENCE;
    Interval[] grown = new Interval[box.length];
    for (int i = 0; i < box.length; i++) {
      grown[i] = patient ? old[i].hull(box[i]) : widen(old[i], box[i]);
    }
    if (Arrays.equals(old, grown)) {
      return false;
    }
    entries.put(mode, grown);
    growths.merge(mode, 1, Integer::sum);
    return true;
  }

  private static Interval widen(Interval old, Interval next) {
    return Interval.of(
        next.lo() < old.lo() ? Double.NEGATIVE_INFINITY : old.lo(),
        next.hi() > old.hi() ? Double.POSITIVE_INFINITY : old.hi());
  }

  /**
   * Returns the stays in a mode that begin with its entries so far.
   *
   * @param withRanges puts the ranges of the inputs in their places
   */
  Stay stay(Mode mode, UnaryOperator<Expr> withRanges) {
    return new Stay(mode, withRanges);
  }

  private Conjunction compile(List<Constraint> constraints) {
    effort -= whole.length + 4L * constraints.size();
    return Conjunction.of(variables, constraints);
  }

  /** A stay of duration d ends in entry + d·rates, if the rates hold throughout it. */
  final class Stay {
    private final Mode mode;
    private final UnaryOperator<Expr> withRanges;
    private Interval[] entry = whole;
    private Interval[] rates = whole;
    private Interval[] visited = whole;

    private Stay(Mode mode, UnaryOperator<Expr> withRanges) {
      this.mode = mode;
      this.withRanges = withRanges;
      if (effort > 0) {
        Conjunction invariant = compile(mode.invariant());
        Tape flow = Tape.compile(variables, mode.flow().stream().map(withRanges).toList());
        effort -= flow.nodes().size();
        entry = invariant.contract(entries.getOrDefault(mode.name(), whole)).orElse(whole);
        for (int round = 0; round < 2; round++) {
          visited = invariant.contract(visited).orElse(visited);
          rates = flow.evaluate(visited);
          visited = advance(ANY_DURATION);
        }
      }
    }

    /** Encloses the states just after a jump, or shows that no such stay ends with it. */
    Optional<Interval[]> after(List<Constraint> guard, Map<String, Expr> reset) {
      if (effort <= 0) {
        return Optional.of(whole);
      }
      List<Constraint> both = new ArrayList<>(mode.invariant());
      both.addAll(guard);
      Conjunction exit = compile(both);
      return exit.contract(visited)
          .flatMap(this::duration)
          .flatMap(duration -> exit.contract(advance(duration)))
          .map(box -> reset.isEmpty() ? box : assign(reset, box));
    }

    private Optional<Interval> duration(Interval[] exit) {
      Optional<Interval> duration = Optional.of(ANY_DURATION);
      for (int i = 0; i < exit.length; i++) {
        duration = duration.flatMap(exit[i].subtract(entry[i]).divide(rates[i])::intersect);
      }
      return duration;
    }

    private Interval[] advance(Interval duration) {
      Interval[] box = new Interval[entry.length];
      Arrays.setAll(box, i -> entry[i].add(rates[i].multiply(duration)));
      return box;
    }

    private Interval[] assign(Map<String, Expr> reset, Interval[] box) {
      List<Expr> values = new ArrayList<>();
      for (String variable : variables) {
        values.add(withRanges.apply(reset.getOrDefault(variable, Expr.variable(variable))));
      }
      return Tape.compile(variables, values).evaluate(box);
    }
  }
}
