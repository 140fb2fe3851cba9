package org.hyfix.fixpoint.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hyfix.automaton.Region;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.expr.internal.Estimator;
import org.hyfix.core.expr.internal.Tape;
import org.hyfix.fixpoint.internal.dynamics.Condition;
import org.hyfix.fixpoint.internal.dynamics.Dynamics;
import org.hyfix.fixpoint.internal.dynamics.Edge;
import org.hyfix.fixpoint.internal.dynamics.Motion;
import org.hyfix.fixpoint.internal.dynamics.Regime;
import org.hyfix.flow.internal.taylor.Work;

/** A mode in floating point. A state is the variables and then the time. */
final class Stage {
  /** Expressions in the state and in uncertain values, each of which is chosen by a share. */
  static final class Formula {
    final Map<String, Expr.Range> uncertain;

    private final Estimator estimator;
    private final double[] lower;
    private final double[] width;

    Formula(List<String> coordinates, List<Expr> expressions, Map<String, Expr.Range> uncertain) {
      this.uncertain = uncertain;
      List<String> names = new ArrayList<>(coordinates);
      names.addAll(uncertain.keySet());
      estimator = new Estimator(Tape.compile(names, expressions));
      lower = uncertain.values().stream().mapToDouble(r -> r.lower().doubleValue()).toArray();
      width =
          uncertain.values().stream()
              .mapToDouble(r -> r.upper().subtract(r.lower()).doubleValue())
              .toArray();
    }

    /** Returns the state followed by the values that some shares stand for, taken in turn. */
    double[] point(double[] state, double[] shares) {
      double[] point = new double[state.length + lower.length];
      System.arraycopy(state, 0, point, 0, state.length);
      for (int i = 0; i < lower.length; i++) {
        point[state.length + i] = lower[i] + width[i] * shares[i % shares.length];
      }
      return point;
    }

    double[] at(double[] point) {
      return estimator.at(point);
    }
  }

  /** A jump in floating point. */
  record Exit(Edge edge, Gauge guard, Formula reset) {}

  /** A region of the target in floating point. */
  record Zone(Region region, Gauge gauge) {}

  final String name;
  final Formula rates;
  final Gauge invariant;
  final List<Exit> exits = new ArrayList<>();
  final List<Zone> zones = new ArrayList<>();

  Stage(Dynamics dynamics, String name, Target target) {
    this.name = name;
    List<String> coordinates = dynamics.coordinates();
    Regime regime = dynamics.regime(List.of(name));
    Motion motion = regime.motion();
    rates = new Formula(coordinates, motion.rates(), motion.inputs());
    invariant = new Gauge(regime.invariant(), coordinates);
    for (Edge edge : regime.edges()) {
      Formula reset = new Formula(coordinates, edge.values(), edge.choices());
      exits.add(new Exit(edge, new Gauge(edge.guard(), coordinates), reset));
    }
    for (Region region :
        target instanceof Target.Enter enter ? enter.regions() : List.<Region>of()) {
      if (region.mode().equals(name)) {
        zones.add(
            new Zone(region, new Gauge(new Condition(motion, region.constraints()), coordinates)));
      }
    }
  }

  /** Takes one step of the classical Runge-Kutta method. */
  double[] advance(double[] state, double[] shares, double duration) {
    double[] point = rates.point(state, shares);
    double[] next = state.clone();
    for (int stage = 0; stage < 4; stage++) {
      double[] slope = rates.at(point);
      for (int i = 0; i < state.length; i++) {
        next[i] += duration * slope[i] / (stage == 0 || stage == 3 ? 6 : 3);
        point[i] = state[i] + duration * slope[i] / (stage == 2 ? 1 : 2);
      }
    }
    Work.charge(10L * rates.estimator.cost() + 400);
    return next;
  }
}
