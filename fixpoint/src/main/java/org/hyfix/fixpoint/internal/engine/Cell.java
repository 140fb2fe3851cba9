package org.hyfix.fixpoint.internal.engine;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.hyfix.core.interval.Interval;
import org.hyfix.fixpoint.internal.dynamics.Condition;
import org.hyfix.fixpoint.internal.dynamics.Facts;
import org.hyfix.fixpoint.internal.dynamics.Level;
import org.hyfix.fixpoint.internal.dynamics.Surface;
import org.hyfix.flow.internal.taylor.Step;
import org.hyfix.flow.internal.taylor.TaylorModel;
import org.hyfix.flow.internal.taylor.TaylorSet;
import org.hyfix.flow.internal.taylor.Work;
import org.jspecify.annotations.Nullable;

/**
 * A part of a step, and what can be proved about the runs that are alive during it: those within
 * the invariant and the horizon. Each test tries the step's box first, and Taylor models if needed.
 */
final class Cell {
  private static final double TEST_PAIRS = 3_000;
  private static final double SLICE_PAIRS = 30_000;
  private static final int OVERHEAD = 20_000;
  private static final int BUDGET = 6;

  private final Job job;
  private final Condition invariant;
  private final Step step;
  private final Interval time;
  private final Interval[] stepBox;
  private final Interval @Nullable [] liveBox;
  private final IdentityHashMap<Condition, Boolean> met = new IdentityHashMap<>(4);
  private final IdentityHashMap<Surface, Integer> directions = new IdentityHashMap<>(4);
  private @Nullable TaylorSet tube;
  private @Nullable TaylorSet start;

  /** Covers a part of a step, whose true states lie in a box. */
  Cell(Job job, Condition invariant, Step step, Interval time, Interval[] box) {
    Work.charge(OVERHEAD);
    this.job = job;
    this.invariant = invariant;
    this.step = step;
    this.time = time;
    stepBox = box;
    liveBox = invariant.contract(box).orElse(null);
  }

  List<Cell> halves() {
    Interval[] box = Boxes.tighten(tube().box(), stepBox);
    return List.of(
        new Cell(job, invariant, step, Interval.of(time.lo(), time.mid()), box),
        new Cell(job, invariant, step, Interval.of(time.mid(), time.hi()), box));
  }

  Step step() {
    return step;
  }

  /** Returns the part of the step, within [0, 1]. */
  Interval time() {
    return time;
  }

  /** Encloses all states of the cell cheaply. */
  Interval[] box() {
    return stepBox.clone();
  }

  /** Encloses the clock. */
  Interval clock() {
    return stepBox[job.dynamics().clock()];
  }

  TaylorSet start() {
    if (start == null) {
      start = step.at(Interval.of(time.lo())).project(stepBox.length);
    }
    return start;
  }

  TaylorSet end() {
    return step.at(Interval.of(time.hi())).project(stepBox.length);
  }

  /** Encloses all states of the cell accurately, with time as a new parameter. */
  TaylorSet slice() {
    return slice(SLICE_PAIRS);
  }

  /** Does the same for a part of the cell's time. */
  TaylorSet slice(Interval part) {
    return step.during(part, SLICE_PAIRS).project(stepBox.length);
  }

  TaylorSet slice(double pairs) {
    return step.during(time, pairs).project(stepBox.length);
  }

  private TaylorSet tube() {
    if (tube == null) {
      TaylorSet all = step.during(time, TEST_PAIRS).project(stepBox.length).correlate();
      tube = all.constrain(all.row(job.dynamics().clock()), job.span());
    }
    return tube;
  }

  /** Tells whether the box alone shows that no run is alive. */
  boolean isOutside() {
    return liveBox == null;
  }

  /** Tells whether a state may meet a condition that includes the invariant. */
  boolean mayMeet(Condition condition) {
    if (liveBox == null) {
      return false;
    }
    Boolean known = met.get(condition);
    if (known == null) {
      known =
          condition.contract(liveBox).isPresent()
              && condition.restrict(tube(), Facts.NONE).filter(Cell::mayHavePoint).isPresent();
      met.put(condition, known);
    }
    return known;
  }

  static boolean mayHavePoint(TaylorSet set) {
    return !set.isProvedEmpty(BUDGET);
  }

  /** Tells whether a run may reach a face of the invariant. */
  boolean mayReach(Level face) {
    return liveBox != null
        && face.mayBeReachedBy(face.surface().value(stepBox))
        && tube().range(face.surface().value(tube()), 0).filter(face::mayBeReachedBy).isPresent();
  }

  /** Returns the sign that φ′ has on all live runs, or 0 if none could be proved. */
  int direction(Surface surface) {
    Integer known = directions.get(surface);
    if (known == null) {
      known = liveBox == null ? 0 : sign(surface.rate(liveBox));
      if (known == 0) {
        Optional<TaylorSet> live = invariant.restrict(tube(), Facts.NONE);
        known = live.flatMap(set -> set.range(surface.rate(set), 2)).map(Cell::sign).orElse(0);
      }
      directions.put(surface, known);
    }
    return known;
  }

  static int sign(Interval values) {
    return values.lo() > 0 ? 1 : values.hi() < 0 ? -1 : 0;
  }

  /** Tells whether φ′ varies mainly with time, so that a shorter cell may have a direction. */
  boolean isTooLongFor(Surface surface) {
    TaylorModel during = surface.rate(tube());
    double floor = 1e-13 * Math.abs(during.centre()) + 1e-100;
    double atStart = surface.rate(start()).radius();
    return !(during.radius() <= 1.5 * Math.max(atStart, surface.rate(end()).radius()) + floor);
  }

  /**
   * Tells whether a crossing would be tighter from a later start: because the runs speed up or slow
   * down much, or because their noise, which a crossing blurs, makes up much of their extent.
   */
  boolean startsTooEarlyFor(Level level) {
    TaylorModel before = level.surface().value(start());
    TaylorModel after = level.surface().value(end());
    double gap = Math.abs(level.enclosure().mid() - before.centre()) - before.radius();
    if (after.remainder() > after.spread() / 4 + 1e-6 * Math.abs(after.centre() - before.centre())
        && gap > before.radius() / 32 / job.demand().scale()) {
      return true;
    }
    Interval speed = level.surface().rate(tube()).range();
    return !(3 * speed.radius() < Math.abs(speed.mid()))
        && isFarFrom(level)
        && isTooLongFor(level.surface());
  }

  /** Tells whether the start is off a level by many times its own extent. */
  boolean isFarFrom(Level level) {
    Interval gap = level.surface().value(start()).range().subtract(level.enclosure());
    return Math.abs(gap.mid()) > 4 * gap.radius() + 1e-9 * level.enclosure().magnitude() + 1e-12;
  }

  /** Tells whether φ′ may vanish on this cell under the motion of another regime too. */
  boolean mayGraze(Surface other) {
    return tube().range(other.rate(tube()), 2).map(Cell::sign).orElse(1) == 0;
  }
}
