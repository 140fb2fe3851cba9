package org.hyfix.fixpoint.internal.engine;

import java.util.ArrayList;
import java.util.List;
import org.hyfix.automaton.Region;
import org.hyfix.fixpoint.internal.dynamics.Condition;
import org.hyfix.fixpoint.internal.dynamics.Facts;
import org.hyfix.fixpoint.internal.engine.Refinement.Retry;
import org.hyfix.flow.internal.taylor.TaylorSet;

/** Proves, cell by cell, that the runs of a piece stay out of the unsafe regions. */
final class Sentry {
  /** The cause of a gap when that cannot be proved. */
  static final String TOUCHED = "the enclosure meets the unsafe set";

  /** Cells are halved so often before the accurate test is tried, and so often at most. */
  private static final int FIRST_DEPTH = 2;

  private static final int LAST_DEPTH = 5;
  private static final double PAIRS = 400_000;
  private static final int BUDGET = 60;

  private final Voyage voyage;
  private final List<Condition> zones = new ArrayList<>();
  private boolean isTouched;

  Sentry(Voyage voyage) {
    this.voyage = voyage;
    for (Region region : voyage.job.demand().unsafe()) {
      if (voyage.piece.modes().contains(region.mode())) {
        zones.add(voyage.regime.within(region));
      }
    }
  }

  /** Checks the states of a set that does not flow. */
  void check(TaylorSet set, Facts facts) throws Retry {
    for (Condition zone : zones) {
      alarm(mayMeet(set, facts, zone));
    }
  }

  /** Checks the states of a cell. */
  void check(Cell cell) throws Retry {
    for (Condition zone : zones) {
      alarm(!isTouched && mayMeet(cell, zone, 0));
    }
  }

  /** Tells whether a first, rough test leaves open that a cell is safe. */
  boolean isNear(Cell cell) {
    return zones.stream().anyMatch(cell::mayMeet);
  }

  private void alarm(boolean meets) throws Retry {
    if (meets && voyage.job.demand().level() > 0) {
      voyage.refinement.afterTouch();
    }
    isTouched |= meets;
  }

  boolean isTouched() {
    return isTouched;
  }

  private boolean mayMeet(Cell cell, Condition zone, int depth) {
    if (!cell.mayMeet(zone)
        || (depth >= FIRST_DEPTH && !mayMeet(cell.slice(PAIRS), Facts.NONE, zone))) {
      return false;
    }
    return depth == LAST_DEPTH
        || cell.halves().stream().anyMatch(half -> mayMeet(half, zone, depth + 1));
  }

  private boolean mayMeet(TaylorSet set, Facts facts, Condition zone) {
    TaylorSet named = set.correlate();
    TaylorSet inTime = named.constrain(named.row(voyage.job.dynamics().clock()), voyage.job.span());
    return zone.restrict(inTime, facts).filter(part -> !part.isProvedEmpty(BUDGET)).isPresent();
  }
}
