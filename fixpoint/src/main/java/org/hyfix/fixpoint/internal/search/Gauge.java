package org.hyfix.fixpoint.internal.search;

import java.util.ArrayList;
import java.util.List;
import org.hyfix.core.expr.internal.Estimator;
import org.hyfix.core.expr.internal.Tape;
import org.hyfix.fixpoint.internal.dynamics.Condition;
import org.hyfix.fixpoint.internal.dynamics.Level;

/** Measures in floating point how well a state meets a condition, bound by bound. */
final class Gauge {
  /** A state this near a bound, relative to the bound's size, counts as on it. */
  static final double NEAR = 1e-9;

  final List<Level> bounds = new ArrayList<>();

  private final Estimator values;
  private final boolean[] conserved;

  Gauge(Condition condition, List<String> coordinates) {
    bounds.addAll(condition.bounds());
    values =
        new Estimator(
            Tape.compile(coordinates, bounds.stream().map(b -> b.surface().expr()).toList()));
    conserved = new boolean[bounds.size()];
    for (int i = 0; i < conserved.length; i++) {
      conserved[i] = bounds.get(i).surface().isConserved();
    }
  }

  /** Returns the signed distance from each bound, which is positive inside an inequality. */
  double[] distances(double[] state) {
    double[] distances = values.at(state);
    for (int i = 0; i < distances.length; i++) {
      Level bound = bounds.get(i);
      double level = bound.enclosure().mid();
      distances[i] = (level - distances[i]) / (1 + Math.abs(level));
      distances[i] *= bound.outward() < 0 ? -1 : 1;
    }
    return distances;
  }

  /** Returns the least distance by which a bound is met. An equation that holds sets no limit. */
  double slack(double[] state) {
    double[] distances = distances(state);
    double slack = Double.MAX_VALUE;
    for (int i = 0; i < distances.length; i++) {
      if (bounds.get(i).outward() != 0) {
        slack = Math.min(slack, distances[i]);
      } else if (!(Math.abs(distances[i]) <= 4 * NEAR)) {
        slack = Math.min(slack, -Math.abs(distances[i]));
      }
    }
    return slack;
  }

  boolean holds(double[] state) {
    return slack(state) >= -4 * NEAR;
  }

  /** Tells whether the condition has an equation that a flow crosses. */
  boolean isSurface() {
    for (int i = 0; i < conserved.length; i++) {
      if (bounds.get(i).outward() == 0 && !conserved[i]) {
        return true;
      }
    }
    return false;
  }

  /** Returns a bound that lies between two states, given the distances of the first; or −1. */
  int crossed(double[] before, double[] state) {
    double[] after = before.length == 0 ? before : distances(state);
    for (int i = 0; i < after.length; i++) {
      if (Math.abs(before[i]) > NEAR && before[i] * after[i] <= 0) {
        return i;
      }
    }
    return -1;
  }
}
