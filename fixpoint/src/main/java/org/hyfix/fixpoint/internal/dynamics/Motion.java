package org.hyfix.fixpoint.internal.dynamics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.automaton.HybridAutomaton;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.interval.Interval;
import org.hyfix.flow.internal.taylor.VectorField;

/** The differential equations of a regime, with a name for every input and a rate for the clock. */
public final class Motion {
  private static final String SHARE = "@share";

  final List<String> coordinates;
  final List<Expr> rates = new ArrayList<>();
  private final Map<String, Expr.Range> inputs = new LinkedHashMap<>();

  private final VectorField field;
  private final Map<String, Surface> surfaces = new ConcurrentHashMap<>();

  /** For two modes, the rates are f + λ·(g − f) with an input λ ∈ [0, 1], so they hold both. */
  Motion(HybridAutomaton automaton, List<String> coordinates, List<String> modes) {
    this.coordinates = coordinates;
    List<Expr> first = automaton.mode(modes.get(0)).flow();
    List<Expr> last = automaton.mode(modes.get(modes.size() - 1)).flow();
    Map<String, Expr.Range> declared = new LinkedHashMap<>(automaton.inputs());
    declared.put(SHARE, new Expr.Range(BigFraction.ZERO, BigFraction.ONE));
    for (int i = 0; i < first.size(); i++) {
      Expr rate = nameRanges(first.get(i), coordinates.get(i) + "'#", declared);
      if (modes.size() > 1 && !first.get(i).equals(last.get(i))) {
        Expr other = nameRanges(last.get(i), coordinates.get(i) + "''#", declared);
        rate = rate.add(Expr.variable(SHARE).multiply(other.subtract(rate)));
      }
      rates.add(rate);
    }
    rates.add(Expr.constant(1));
    inputs.putAll(used(declared, rates));
    field = compile(coordinates, rates);
  }

  /** Replaces the k-th range of an expression by a variable, whose name is a prefix and then k. */
  static Expr nameRanges(Expr expr, String prefix, Map<String, Expr.Range> declared) {
    int before = declared.size();
    return expr.replaceRanges(
        range -> {
          String name = prefix + (declared.size() - before + 1);
          declared.put(name, range);
          return Expr.variable(name);
        });
  }

  /** Returns those of the declared ranges that occur in some expressions. */
  static Map<String, Expr.Range> used(Map<String, Expr.Range> declared, List<Expr> expressions) {
    Set<String> names = new HashSet<>();
    expressions.forEach(expr -> names.addAll(expr.variables()));
    Map<String, Expr.Range> used = new LinkedHashMap<>(declared);
    used.keySet().retainAll(names);
    return used;
  }

  VectorField compile(List<String> variables, List<Expr> expressions) {
    Map<String, Interval> ranges = new HashMap<>();
    inputs.forEach((name, range) -> ranges.put(name, enclose(range)));
    return new VectorField(variables, expressions, ranges);
  }

  static Interval enclose(Expr.Range range) {
    return Interval.from(range.lower()).hull(Interval.from(range.upper()));
  }

  /** Returns the rate of each coordinate. */
  public List<Expr> rates() {
    return Collections.unmodifiableList(rates);
  }

  /** Returns the inputs that the rates use. */
  public Map<String, Expr.Range> inputs() {
    return Collections.unmodifiableMap(inputs);
  }

  /** Returns those of some facts that stay true for ever, since none of their variables moves. */
  public Facts conserved(Facts facts) {
    List<String> moving = new ArrayList<>();
    for (int i = 0; i < rates.size(); i++) {
      if (!(rates.get(i) instanceof Expr.Constant rate && rate.value().signum() == 0)) {
        moving.add(coordinates.get(i));
      }
    }
    return facts.without(moving);
  }

  /** Returns the compiled field. */
  public VectorField field() {
    return field;
  }

  /** Returns the level sets of an expression, as this motion crosses them. */
  Surface surface(Expr expr) {
    return surfaces.computeIfAbsent(expr.toString(), key -> new Surface(this, expr));
  }

  /** Returns the level sets of the clock. */
  public Surface clock() {
    return surface(Expr.variable(Dynamics.CLOCK));
  }

  /** Returns what stays true of a box for ever: the bounds that a constant rate moves away from. */
  public Interval[] lasting(Interval[] box) {
    Interval[] lasting = new Interval[rates.size()];
    for (int i = 0; i < lasting.length; i++) {
      lasting[i] = Interval.BOTTOM;
      if (rates.get(i) instanceof Expr.Constant rate) {
        int sign = rate.value().signum();
        double lo = sign >= 0 ? box[i].lo() : Double.NEGATIVE_INFINITY;
        lasting[i] = Interval.of(lo, sign <= 0 ? box[i].hi() : Double.POSITIVE_INFINITY);
      }
    }
    return lasting;
  }
}
