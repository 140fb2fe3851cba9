package org.hyfix.fixpoint.internal.engine;

import java.util.List;
import org.hyfix.fixpoint.internal.dynamics.Edge;
import org.hyfix.fixpoint.internal.dynamics.Facts;
import org.hyfix.fixpoint.internal.dynamics.Level;
import org.hyfix.fixpoint.internal.engine.Refinement.Retry;
import org.hyfix.fixpoint.internal.engine.Voyage.Timing;
import org.hyfix.flow.internal.taylor.TaylorSet;
import org.jspecify.annotations.Nullable;

/**
 * Follows one jump along the cells of a piece, and takes it wherever it may be enabled.
 *
 * <p>Once the first crossing of a level of the guard has been taken for all runs, the watch is
 * covered: as long as φ stays strictly monotone, no run can meet the guard again. Where a crossing
 * cannot be proved, the whole cell is handed over with the guard as a constraint.
 */
final class Watch {
  final Edge edge;

  private final Voyage voyage;

  /** The level whose crossing has been taken, if the watch is covered. */
  private @Nullable Level cover;

  private int failures;
  private int pause;

  Watch(Voyage voyage, Edge edge) {
    this.voyage = voyage;
    this.edge = edge;
  }

  @Nullable Level state() {
    return cover;
  }

  void restore(@Nullable Level state) {
    cover = state;
  }

  /** Takes the jump at once if the entry is known to lie on the guard's boundary. */
  void enter(TaylorSet entry, Facts facts, boolean isOnlyMoment) {
    for (Level level : edge.guard().levels()) {
      if (facts.holds(level) && (cover == null || level.outward() == 0)) {
        cover = level;
      }
    }
    if (cover != null || isOnlyMoment) {
      voyage.jump(edge, entry, facts, Timing.AT_ONCE);
    }
  }

  private boolean isCovered(Cell cell) {
    return cover != null && cover.isLeftBy(cell.direction(cover.surface()));
  }

  /** Tells whether the guard may be met in a cell in a way that has not been taken care of. */
  boolean isDue(Cell cell) {
    return cell.mayMeet(edge.guard()) && !isCovered(cell);
  }

  /** Tells whether halving a cell may turn up a crossing that can be proved. */
  boolean wantsShorter(Cell cell) {
    if (!isDue(cell)) {
      return false;
    }
    Level crossed = transversal(cell);
    if (crossed != null) {
      // If its crossing fails, a sliver is blended from the cell's start, which should be close.
      return voyage.effort().isSliver() ? cell.isFarFrom(crossed) : cell.startsTooEarlyFor(crossed);
    }
    for (Level level : edge.guard().levels()) {
      boolean relevant = level.outward() == 0 || isCoveredOn(level);
      if (relevant && cell.direction(level.surface()) == 0 && cell.isTooLongFor(level.surface())) {
        return true;
      }
    }
    return false;
  }

  /** Returns an equation of the guard that the runs of a cell cross in one direction, if any. */
  @Nullable Level transversal(Cell cell) {
    for (Level level : edge.guard().levels()) {
      if (level.outward() == 0 && cell.direction(level.surface()) != 0) {
        return level;
      }
    }
    return null;
  }

  /** Drops the cover unless it holds throughout a cell. Call it on each cell, in order. */
  void pass(Cell cell) {
    if (cover != null && !(cell.mayMeet(edge.guard()) && isCovered(cell))) {
      cover = null;
    }
  }

  /** Takes the jump at the crossing that a cell leads to; tells whether that is all to be done. */
  boolean cross(Cell cell) throws Retry {
    if (!isDue(cell)) {
      return true;
    }
    Level level = transversal(cell);
    if (level != null && pause-- <= 0) {
      int direction = cell.direction(level.surface());
      Voyage.Crossing crossing = voyage.cross(cell, level.surface(), level.enclosure(), direction);
      if (crossing.isProved()) {
        crossing.landing().ifPresent(set -> land(set, level));
        cover = level;
        return true;
      }
      pause = failures++;
    }
    return false;
  }

  /** Takes the jump at any time of a cell, unless halving the set promises better. */
  void slice(Cell cell) throws Retry {
    if (edge.guard().levels().stream().anyMatch(bound -> bound.outward() == 0)) {
      voyage.refinement.afterGraze();
    }
    voyage.jump(edge, cell.slice(), Facts.NONE, Timing.SLICE);
  }

  /** Tells whether the guard can be met only on a level. */
  boolean liesOn(Level face) {
    return edge.guard().equations().stream().anyMatch(face::coincidesWith);
  }

  /** Tells whether the next crossing of a level has been taken already. */
  boolean isCoveredOn(Level level) {
    return cover != null && cover.coincidesWith(level);
  }

  /** Takes the jump for the runs that have landed on a level. */
  void land(TaylorSet landing, Level level) {
    voyage.jump(edge, landing, Facts.NONE.on(List.of(level)), Timing.CROSSING);
  }
}
