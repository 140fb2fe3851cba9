package org.hyfix.fixpoint.internal.dynamics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.automaton.HybridAutomaton;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.interval.Interval;
import org.hyfix.flow.internal.taylor.VectorField;

/** The differential equations of a regime, with a name for every input and a rate for the clock. */
public final class Motion {
  final List<String> coordinates;
  final List<Expr> rates = new ArrayList<>();
  final Map<String, Expr> inputs;

  private final VectorField field;
  private final Map<String, Surface> surfaces = new ConcurrentHashMap<>();

  /** For two modes, the rates are f + λ·(g − f) with an input λ ∈ [0, 1], so they hold both. */
  Motion(HybridAutomaton automaton, List<String> coordinates, List<String> modes) {
    this.coordinates = coordinates;
    inputs = new HashMap<>(automaton.inputs());
    List<Expr> first = automaton.mode(modes.get(0)).flow();
    List<Expr> last = automaton.mode(modes.get(modes.size() - 1)).flow();
    Expr share = name(new Expr.Range(BigFraction.ZERO, BigFraction.ONE));
    for (int i = 0; i < first.size(); i++) {
      Expr rate = first.get(i).replaceRanges(this::name);
      if (modes.size() > 1 && !first.get(i).equals(last.get(i))) {
        rate = rate.add(share.multiply(last.get(i).replaceRanges(this::name).subtract(rate)));
      }
      rates.add(rate);
    }
    rates.add(Expr.constant(1));
    field = compile(coordinates, rates);
  }

  private Expr name(Expr.Range range) {
    String name = "@input" + inputs.size();
    inputs.put(name, range);
    return Expr.variable(name);
  }

  VectorField compile(List<String> variables, List<Expr> expressions) {
    Map<String, Interval> ranges = new HashMap<>();
    inputs.forEach((name, range) -> ranges.put(name, enclose((Expr.Range) range)));
    return new VectorField(variables, expressions, ranges);
  }

  static Interval enclose(Expr.Range range) {
    return Interval.from(range.lower()).hull(Interval.from(range.upper()));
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
