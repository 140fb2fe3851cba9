package org.hyfix.fixpoint;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hyfix.automaton.Region;
import org.hyfix.core.domain.DyadicInterval;
import org.hyfix.core.interval.Interval;
import org.hyfix.fixpoint.internal.engine.Demand;
import org.hyfix.fixpoint.internal.search.Extremes;

/** Refines an enclosure, and searches for runs, until each bound is near an attained value. */
final class Tightening {
  private static final int MAX_LEVEL = 5;

  private final Enquiry enquiry;
  private final List<String> variables;
  private final Extremes extremes;
  private final double tolerance;
  private String missed = "";

  Tightening(Enquiry enquiry, double tolerance) {
    this.enquiry = enquiry;
    variables = enquiry.hunt.dynamics().automaton().variables();
    extremes = new Extremes(enquiry.hunt, enquiry.view.isVisited());
    // The margin is for the outward rounding of the numbers when they are printed.
    this.tolerance = tolerance * (1 - 1e-6);
  }

  /** Returns the first enclosure that meets the tolerance, or else the best as a partial result. */
  Reach run() {
    Reach best = attempt(0);
    for (int level = 0; best.isComplete(); level++) {
      if (isTight(best, level)) {
        return best.with(annotate(best), null);
      } else if (level == MAX_LEVEL || extremes.isSpent(enquiry.work())) {
        return best.with(annotate(best), "no run was proved within the tolerance of " + missed);
      }
      Reach finer = attempt(level + 1);
      best = finer.isComplete() ? finer : best;
    }
    return best;
  }

  private Reach attempt(int level) {
    List<Region> initial = enquiry.hunt.dynamics().automaton().initial();
    return enquiry.answer(new Demand(initial, List.of(), level, Math.scalb(tolerance, -level)));
  }

  private boolean isTight(Reach reach, int level) {
    missed = "";
    for (Reach.Snapshot snapshot : reach.snapshots()) {
      for (String name :
          snapshot.states().isEmpty() ? List.<String>of() : snapshot.states().variables()) {
        Interval outer = snapshot.states().hull(name).toInterval();
        for (int sign = -1; sign <= 1; sign += 2) {
          double bound = sign < 0 ? outer.lo() : outer.hi();
          if (!extremes.approach(
              snapshot.time(), variables.indexOf(name), sign, bound, tolerance, level)) {
            missed = "the " + (sign < 0 ? "lower" : "upper") + " bound of " + name;
          }
        }
      }
    }
    return missed.isEmpty();
  }

  private List<Reach.Snapshot> annotate(Reach reach) {
    List<Reach.Snapshot> snapshots = new ArrayList<>();
    for (Reach.Snapshot snapshot : reach.snapshots()) {
      Map<String, Reach.Attained> attained = new LinkedHashMap<>();
      for (String name : snapshot.states().variables()) {
        Optional<Interval> lowest = extremes.known(snapshot.time(), variables.indexOf(name), -1);
        Optional<Interval> highest = extremes.known(snapshot.time(), variables.indexOf(name), 1);
        if (lowest.isPresent() && highest.isPresent()) {
          attained.put(
              name,
              new Reach.Attained(
                  DyadicInterval.from(lowest.get()), DyadicInterval.from(highest.get())));
        }
      }
      snapshots.add(snapshot.with(attained));
    }
    return snapshots;
  }
}
