package org.hyfix.fixpoint.internal.engine;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hyfix.core.interval.Interval;
import org.hyfix.fixpoint.internal.dynamics.Condition;
import org.hyfix.fixpoint.internal.dynamics.Facts;
import org.hyfix.fixpoint.internal.engine.Refinement.Retry;
import org.hyfix.flow.internal.taylor.TaylorSet;

/** Finds the states of a piece at the times that the job asks for. */
final class Sampler {
  /** A clock is sharp when it is known to within this share of the time. */
  private static final double SHARP = 1e-10;

  /** Bounds the work of the branch and bound for one box. */
  private static final int SEARCH_WORK = 600_000;

  private final Voyage voyage;
  private final int clock;

  /** The times for which all runs of the piece have been recorded. */
  private BitSet served = new BitSet();

  Sampler(Voyage voyage) {
    this.voyage = voyage;
    clock = voyage.job.dynamics().clock();
  }

  BitSet state() {
    return (BitSet) served.clone();
  }

  void restore(BitSet state) {
    served = state;
  }

  /** Records the states of a set that does not flow. */
  void sample(TaylorSet set) {
    List<Interval> times = voyage.job.times();
    for (int index = 0; index < times.size(); index++) {
      if (set.row(clock).range().intersects(times.get(index))) {
        recordOnTime(index, set);
      }
    }
  }

  /**
   * Records the states of a cell.
   *
   * @param inRealTime whether the clock has the rate 1 in the cell's step
   */
  void sample(Cell cell, boolean inRealTime) throws Retry {
    List<Interval> times = voyage.job.times();
    for (int index = 0; index < times.size(); index++) {
      Interval time = times.get(index);
      if (served.get(index) || !cell.clock().intersects(time)) {
        continue;
      }
      Interval before = cell.step().at(Interval.ZERO).row(clock).range();
      if (inRealTime && before.width() <= SHARP * time.hi() + 1e-100) {
        Interval share = time.subtract(before).divide(Interval.of(cell.step().duration()));
        Optional<Interval> within = share.intersect(cell.time());
        if (within.isPresent()) {
          record(index, cell.step().at(within.get()));
        }
      } else if (cell.end().row(clock).range().hi() >= time.lo()) {
        synchronise(index, cell);
      }
    }
  }

  /** Takes each run to the time itself, or else records the part of the cell that is on time. */
  private void synchronise(int index, Cell cell) throws Retry {
    if (voyage.effort().kind() != Effort.Kind.COARSE) {
      Interval time = voyage.job.times().get(index);
      Voyage.Crossing crossing = voyage.cross(cell, voyage.regime.motion().clock(), time, 1);
      if (crossing.isProved()) {
        crossing.landing().ifPresent(set -> record(index, set));
        served.set(index);
        return;
      }
    }
    recordOnTime(index, cell.slice());
  }

  private void recordOnTime(int index, TaylorSet set) {
    TaylorSet named = set.correlate();
    record(index, named.constrain(named.row(clock), voyage.job.times().get(index)));
  }

  private void record(int index, TaylorSet states) {
    TaylorSet named = states.correlate();
    int budget = Math.max(8, Math.min(200, SEARCH_WORK / (named.size() + 1)));
    for (Map.Entry<String, Condition> member : voyage.regime.members().entrySet()) {
      Condition invariant = member.getValue();
      invariant
          .restrict(named, Facts.NONE)
          .flatMap(TaylorSet::contract)
          .flatMap(set -> set.hull(budget))
          .flatMap(box -> Boxes.intersect(box, voyage.lasting))
          .flatMap(invariant::contract)
          .map(
              box ->
                  new Findings.Sighting(index, member.getKey(), List.of(Arrays.copyOf(box, clock))))
          .ifPresent(voyage.findings.sightings::add);
    }
  }
}
