package org.hyfix.fixpoint;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.hyfix.automaton.HybridAutomaton;
import org.hyfix.core.expr.Constraint;
import org.hyfix.core.expr.Expr;

/** An automaton's expressions and flows in floating point, sharing no code with the solvers. */
final class Floats {
  /** The present value of each named input. */
  final Map<String, Double> inputs = new HashMap<>();

  private final HybridAutomaton automaton;
  private final DoubleSupplier shares;
  private final Map<Expr, Double> constants = new IdentityHashMap<>();

  /** Takes the place within each range that it meets from a supplier. */
  Floats(HybridAutomaton automaton, DoubleSupplier shares) {
    this.automaton = automaton;
    this.shares = shares;
  }

  /** Takes one step of the classical Runge-Kutta method. */
  double[] advance(String mode, double[] state, double duration) {
    double[] k1 = rate(mode, state, state, 0);
    double[] k2 = rate(mode, state, k1, duration / 2);
    double[] k3 = rate(mode, state, k2, duration / 2);
    double[] k4 = rate(mode, state, k3, duration);
    double[] next = state.clone();
    for (int i = 0; i < next.length; i++) {
      next[i] += duration / 6 * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i]);
    }
    return next;
  }

  private double[] rate(String mode, double[] from, double[] slope, double duration) {
    double[] at = from.clone();
    for (int i = 0; i < at.length; i++) {
      at[i] += duration * slope[i];
    }
    return automaton.mode(mode).flow().stream().mapToDouble(expr -> value(expr, at)).toArray();
  }

  boolean holds(List<Constraint> constraints, double[] at, double slack) {
    for (Constraint constraint : constraints) {
      double value = value(constraint.expr(), at);
      if ((constraint.lower() != null && value < constraint.lower().doubleValue() - slack)
          || (constraint.upper() != null && value > constraint.upper().doubleValue() + slack)) {
        return false;
      }
    }
    return true;
  }

  double value(Expr expr, double[] at) {
    if (expr instanceof Expr.Constant c) {
      return constants.computeIfAbsent(c, unused -> c.value().doubleValue());
    } else if (expr instanceof Expr.Variable v) {
      int index = automaton.variables().indexOf(v.name());
      return index >= 0 ? at[index] : inputs.get(v.name());
    } else if (expr instanceof Expr.Range r) {
      double share = shares.getAsDouble();
      return share * r.lower().doubleValue() + (1 - share) * r.upper().doubleValue();
    } else if (expr instanceof Expr.Sum s) {
      double sum = 0;
      for (Expr term : s.terms()) {
        sum += value(term, at);
      }
      return sum;
    } else if (expr instanceof Expr.Product p) {
      return value(p.left(), at) * value(p.right(), at);
    } else if (expr instanceof Expr.Power p) {
      return Math.pow(value(p.base(), at), p.exponent());
    }
    Expr.Call call = (Expr.Call) expr;
    double x = value(call.argument(), at);
    return switch (call.function()) {
      case SQRT -> Math.sqrt(x);
      case EXP -> Math.exp(x);
      case LOG -> Math.log(x);
      case SIN -> Math.sin(x);
      case COS -> Math.cos(x);
      case TAN -> Math.tan(x);
      case ATAN -> Math.atan(x);
      case TANH -> Math.tanh(x);
    };
  }
}
