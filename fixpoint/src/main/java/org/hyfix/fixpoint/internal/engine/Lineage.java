package org.hyfix.fixpoint.internal.engine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * The recent jumps that led to a piece, from which a Zeno run is told. A wrong guess costs
 * tightness or time, never soundness.
 *
 * @param visits the modes entered and the earliest time of each entry, latest first
 * @param isStalled whether time has all but stopped advancing from jump to jump
 * @param pace the time scale to expect next, or 0 if none is known
 */
record Lineage(List<Lineage.Visit> visits, boolean isStalled, double pace) implements Serializable {
  record Visit(String mode, double time) implements Serializable {}

  static final Lineage NONE = new Lineage(List.of(), false, 0);

  private static final int REMEMBERED = 96;

  /** A cycle is short when it takes less than this share of the time so far. */
  private static final double SHORT = 1e-4;

  /** A cycle takes no time when it takes less than this share of the horizon. */
  private static final double INSTANT = 1e-8;

  /** So many instant cycles are taken for an endless loop rather than a counter. */
  private static final int LOOPS = 12;

  Lineage enter(String mode, double time, double horizon) {
    List<Visit> longer = new ArrayList<>();
    longer.add(new Visit(mode, time));
    longer.addAll(visits.subList(0, Math.min(visits.size(), REMEMBERED)));
    boolean still = isStalled && time - visits.get(0).time <= 10 * SHORT * time + INSTANT * horizon;
    return new Lineage(List.copyOf(longer), still || hasStalled(longer, horizon), pace(longer));
  }

  private static boolean hasStalled(List<Visit> visits, double horizon) {
    Visit now = visits.get(0);
    List<Double> cycles = new ArrayList<>();
    double later = now.time;
    for (Visit visit : visits.subList(1, visits.size())) {
      if (visit.mode.equals(now.mode)) {
        cycles.add(later - visit.time);
        later = visit.time;
      }
    }
    double instant = INSTANT * horizon;
    if (visits.size() > REMEMBERED && now.time - visits.get(REMEMBERED).time <= instant) {
      return !cycles.isEmpty();
    } else if (cycles.size() >= LOOPS
        && cycles.subList(0, LOOPS).stream().allMatch(c -> c <= instant)) {
      return true;
    }
    return cycles.size() >= 3
        && cycles.get(0) <= SHORT * now.time
        && cycles.get(0) < (1 - SHORT) * cycles.get(1)
        && cycles.get(1) < (1 - SHORT) * cycles.get(2);
  }

  /** Returns the longest of the last few stays in a mode. */
  private static double pace(List<Visit> visits) {
    double pace = 0;
    for (int i = 1; i < Math.min(visits.size(), 4); i++) {
      pace = Math.max(pace, visits.get(i - 1).time - visits.get(i).time);
    }
    return pace;
  }
}
