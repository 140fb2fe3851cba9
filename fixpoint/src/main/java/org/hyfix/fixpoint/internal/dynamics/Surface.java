package org.hyfix.fixpoint.internal.dynamics;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.expr.internal.Tape;
import org.hyfix.core.interval.Interval;
import org.hyfix.flow.internal.taylor.TaylorModel;
import org.hyfix.flow.internal.taylor.TaylorSet;
import org.hyfix.flow.internal.taylor.VectorField;
import org.jspecify.annotations.Nullable;

/** The level sets of a function φ of the state, and its rate φ′ = ∇φ·f under one motion. */
public final class Surface {
  private static final String GAP = "@gap";

  private final Motion motion;
  private final Expr expr;
  private final String key;
  private final Expr rate;
  private final Tape valueTape;
  private final Tape rateTape;
  private @Nullable VectorField approach;

  Surface(Motion motion, Expr expr) {
    this.motion = motion;
    this.expr = expr;
    key = expr.toString();
    List<Expr> terms = new ArrayList<>();
    for (String variable : expr.variables()) {
      Expr velocity = motion.rates.get(motion.coordinates.indexOf(variable));
      terms.add(expr.derivative(variable).multiply(velocity));
    }
    rate = Expr.sum(terms);
    valueTape = Tape.compile(motion.coordinates, List.of(expr));
    rateTape =
        Tape.compile(motion.coordinates, List.of(rate.substitute(Map.copyOf(motion.inputs()))));
  }

  /** Returns a text that is the same for equal functions, in whichever mode. */
  public String key() {
    return key;
  }

  /** Returns φ. */
  public Expr expr() {
    return expr;
  }

  /** Returns the variables of φ. */
  public Set<String> variables() {
    return expr.variables();
  }

  /** Tells whether φ keeps its value along every flow. */
  public boolean isConserved() {
    Tape.Node node = rateTape.nodes().get(rateTape.output(0));
    return node.kind() == Tape.Kind.LINEAR && node.arity() == 0 && node.offset().magnitude() == 0;
  }

  /** Encloses φ on a box. */
  public Interval value(Interval[] box) {
    return valueTape.evaluate(box)[0];
  }

  /** Encloses φ on a set. */
  public TaylorModel value(TaylorSet set) {
    return set.evaluate(valueTape)[0];
  }

  /** Encloses φ′ on a box, for all inputs. It is ⊥ if a pole of φ may lie in the box. */
  public Interval rate(Interval[] box) {
    return rateTape.evaluate(box)[0];
  }

  /** Encloses φ′ on a set, for all inputs. */
  public TaylorModel rate(TaylorSet set) {
    return set.evaluate(rateTape)[0];
  }

  /**
   * Returns the field x′ = r·f/φ′, r′ = 0, with r as a new last variable (Hénon's method). It has
   * the trajectories of f, and φ changes by exactly r in unit time. So points that start with r = c
   * − φ(x) all land on φ = c together, each with its own crossing time on the clock.
   */
  public synchronized VectorField approach() {
    if (approach == null) {
      Expr gap = Expr.variable(GAP);
      Expr pace = new Expr.Product(gap, new Expr.Power(rate, -1));
      if (rate instanceof Expr.Constant constant && constant.value().signum() != 0) {
        pace = gap.divide(constant);
      }
      List<Expr> rates = new ArrayList<>();
      for (int i = 0; i < motion.rates.size(); i++) {
        rates.add(motion.coordinates.get(i).equals(key) ? gap : pace.multiply(motion.rates.get(i)));
      }
      rates.add(Expr.constant(0));
      List<String> variables = new ArrayList<>(motion.coordinates);
      variables.add(GAP);
      approach = motion.compile(variables, rates);
    }
    return approach;
  }
}
