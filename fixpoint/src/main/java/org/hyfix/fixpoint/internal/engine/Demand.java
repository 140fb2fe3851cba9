package org.hyfix.fixpoint.internal.engine;

import java.io.Serializable;
import java.util.List;
import org.hyfix.automaton.Region;
import org.hyfix.fixpoint.internal.dynamics.Dynamics;

/**
 * Where a job starts, what it must stay out of, and how hard it tries.
 *
 * @param unsafe regions whose touch ends the job, with a gap from time 0
 * @param level 0 for a first try; each level allows more pieces and a finer accuracy
 * @param precision the absolute accuracy that is wanted, or ∞
 */
public record Demand(List<Region> initial, List<Region> unsafe, int level, double precision)
    implements Serializable {

  /** Returns the first try from all initial states. */
  public static Demand plain(Dynamics dynamics) {
    return new Demand(dynamics.automaton().initial(), List.of(), 0, Double.POSITIVE_INFINITY);
  }

  /** Returns the factor by which the limits on pieces and work are raised. */
  int scale() {
    return 1 << Math.min(level, 4);
  }
}
