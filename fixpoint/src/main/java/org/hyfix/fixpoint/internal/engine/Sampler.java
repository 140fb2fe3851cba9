package org.hyfix.fixpoint.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hyfix.automaton.HybridAutomaton;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.expr.internal.Tape;
import org.hyfix.core.internal.Rounding;
import org.hyfix.core.interval.Interval;
import org.hyfix.fixpoint.internal.dynamics.Condition;
import org.hyfix.fixpoint.internal.dynamics.Facts;
import org.hyfix.fixpoint.internal.engine.Refinement.Retry;
import org.hyfix.flow.internal.taylor.TaylorModel;
import org.hyfix.flow.internal.taylor.TaylorSet;
import org.hyfix.flow.internal.taylor.Work;
import org.jspecify.annotations.Nullable;

/** Finds the states of a piece at the times that the job asks for. */
final class Sampler {
  /** A clock is sharp when it is known to within this share of the time. */
  private static final double SHARP = 1e-10;

  /** Bounds the work of the branch and bound for one box. */
  private static final int SEARCH_WORK = 600_000;

  private static final int MAX_BUDGET = 200;

  /** The most that a run may move between the end of a cell and a time that is asked for. */
  private static final double NEAR = 1e-6;

  /** A cell is brief if so many fit into the horizon. */
  private static final int BRIEF = 256;

  /** The findings at one moment, and the times that they serve. */
  record Mark(Findings.Mark findings, BitSet served) {}

  private final Voyage voyage;
  private final View view;
  private final int clock;
  private int visitedBoxes;
  private double reached;

  /** The hull of the visited boxes so far, on the axes. It bears on tightness only. */
  private Interval @Nullable [] seen;

  /** The times for which all runs of the piece have been recorded. */
  private BitSet served = new BitSet();

  /** For some single times, a box around the states then of all runs that are still to come. */
  private final Map<Integer, Interval[]> limits = new HashMap<>();

  Sampler(Voyage voyage) {
    this.voyage = voyage;
    view = voyage.job.view();
    clock = voyage.job.dynamics().clock();
    reached = voyage.piece.earliest();
  }

  Mark mark() {
    return new Mark(voyage.findings.mark(), (BitSet) served.clone());
  }

  /** Takes back all findings since a mark, and forgets which times they served. */
  void rollBack(Mark mark) {
    voyage.findings.rollBack(mark.findings);
    served = mark.served;
    limits.clear();
  }

  /** Tells whether all runs have been recorded at all times, and nothing else is asked. */
  boolean isDone() {
    int count = voyage.job.times().size();
    return voyage.job.wantsOnlyItsTimes() && count > 0 && served.cardinality() == count;
  }

  /** Ends the traversal: only now is it known whether its sets are two-sided. */
  void finish() {
    if (voyage.isCertain() && view.hasGrid()) {
      voyage.findings.sightings.replaceAll(
          old -> new Findings.Sighting(old.time(), old.mode(), old.boxes(), old.slack(), true));
    }
  }

  /** Records the states of a set that does not flow. */
  void sample(TaylorSet set) {
    if (view.isVisited()) {
      recordVisit(set);
      return;
    } else if (view.span() == View.Span.SLICE) {
      new Slicer(voyage, this).sample(set);
      return;
    }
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
    double now = Math.max(reached, cell.clock().lo());
    voyage.job.meter().advance(now - reached);
    reached = now;
    if (view.isVisited()) {
      recordVisit(cell);
      return;
    } else if (view.span() == View.Span.SLICE) {
      // The engine refines less once it has worked much, which the slices must not bring about.
      long before = Work.done();
      new Slicer(voyage, this).sample(cell, inRealTime);
      Work.charge(before - Work.done());
      return;
    }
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
          TaylorSet set = cell.step().at(within.get());
          Optional<TaylorSet> onTime =
              view.hasGrid() && !cell.time().contains(share) ? drift(set, time) : Optional.of(set);
          record(List.of(index), onTime.orElse(set), onTime.isPresent());
        }
      } else if (cell.end().row(clock).range().hi() >= time.lo()) {
        synchronise(index, cell);
      }
    }
  }

  /**
   * Widens a set at the end of a cell, whose runs may be a moment early or late, until it holds
   * their states at the time itself. Returns nothing if that cannot be proved.
   */
  private Optional<TaylorSet> drift(TaylorSet set, Interval time) {
    HybridAutomaton automaton = voyage.job.dynamics().automaton();
    if (!automaton.inputs().isEmpty() || time.lo() < voyage.piece.box()[clock].hi()) {
      return Optional.empty();
    }
    Interval[] near = set.box();
    double moment = near[clock].subtract(time).magnitude();
    Arrays.setAll(near, i -> near[i].add(Interval.around(0, NEAR)));
    List<Expr> field = automaton.mode(voyage.piece.modes().get(0)).flow();
    Interval[] rates = Tape.compile(automaton.variables(), field).evaluate(near);
    TaylorModel[] rows = set.rows();
    for (int i = 0; i < clock; i++) {
      // At these rates no run leaves the box on which they hold.
      double drift = Rounding.mulUp(moment, rates[i].magnitude());
      if (!(drift < NEAR)) {
        return Optional.empty();
      }
      rows[i] = rows[i].widen(drift);
    }
    return Optional.of(set.withRows(rows));
  }

  /** Takes each run to the time itself, or else records the part of the cell that is on time. */
  private void synchronise(int index, Cell cell) throws Retry {
    if (voyage.effort().kind() != Effort.Kind.COARSE && !limits.containsKey(index)) {
      Interval time = voyage.job.times().get(index);
      Voyage.Crossing crossing = voyage.cross(cell, voyage.regime.motion().clock(), time, 1);
      if (crossing.isProved() && !keepsAsLimit(index, crossing.landing())) {
        crossing.landing().ifPresent(set -> record(List.of(index), set, true));
        served.set(index);
        return;
      }
    }
    recordOnTime(index, cell.slice());
  }

  /** Under inputs a landing is blurred, so it only limits the cells, which may be tighter. */
  private boolean keepsAsLimit(int index, Optional<TaylorSet> landing) {
    if (voyage.effort().kind() == Effort.Kind.DRIVEN && !view.hasGrid()) {
      landing
          .flatMap(set -> hullOnAxes(set, budget(set, MAX_BUDGET)))
          .flatMap(box -> Boxes.intersect(box, voyage.lasting))
          .ifPresent(box -> limits.put(index, box));
    }
    return limits.containsKey(index);
  }

  private static int budget(TaylorSet set, int most) {
    return Math.max(8, Math.min(most, SEARCH_WORK / (set.size() + 1)));
  }

  private void recordOnTime(int index, TaylorSet set) {
    TaylorSet named = set.correlate();
    record(index, named.constrain(named.row(clock), voyage.job.times().get(index)));
  }

  /** Tells whether a cell's box is near its states, and much cheaper than expanding its step. */
  boolean isBriefAndAffine(Cell cell) {
    return voyage.regime.motion().field().isAffine()
        && BRIEF * cell.clock().width() <= voyage.job.horizon();
  }

  /** Takes the box of a brief cell if that moves no bound. */
  private void recordVisit(Cell cell) {
    List<Interval> times = voyage.job.times();
    if (seen != null
        && !view.hasGrid()
        && !voyage.regime.isBlend()
        && isBriefAndAffine(cell)
        && times.stream().noneMatch(cell.clock()::intersects)
        && Boxes.contains(seen, view.project(cell.box()))) {
      IntStream all = IntStream.range(0, times.size());
      record(all.filter(index -> times.get(index).lo() > cell.clock().hi()).boxed().toList(), cell);
    } else {
      recordVisit(cell.slice());
    }
  }

  /** Records for each time the states of a set that are not later. */
  private void recordVisit(TaylorSet set) {
    TaylorSet named = set.correlate();
    Interval during = named.row(clock).range();
    List<Integer> later = new ArrayList<>();
    for (int index = 0; index < voyage.job.times().size(); index++) {
      Interval time = voyage.job.times().get(index);
      if (during.hi() < time.lo()) {
        later.add(index);
      } else if (!(during.lo() > time.hi())) {
        Interval until = Interval.of(Double.NEGATIVE_INFINITY, time.hi());
        record(index, named.constrain(named.row(clock), until));
      }
    }
    if (!later.isEmpty()) {
      record(later, named, false);
    }
  }

  /** Records a box, which may be unbounded, in a mode without an invariant. */
  void record(int index, Interval[] box) {
    add(List.of(index), voyage.piece.modes().get(0), box);
  }

  /** Records the box of a cell. */
  void record(List<Integer> indices, Cell cell) {
    for (Map.Entry<String, Condition> member : voyage.regime.members().entrySet()) {
      member.getValue().contract(cell.box()).ifPresent(box -> add(indices, member.getKey(), box));
    }
  }

  private void record(int index, TaylorSet states) {
    record(List.of(index), states, false);
  }

  /** Records a set; if it is on time, it holds for each parameter the state at that very time. */
  void record(List<Integer> indices, TaylorSet states, boolean isOnTime) {
    record(indices, states, isOnTime, MAX_BUDGET);
  }

  /** Does the same with at most so many subdivisions for each bound. */
  void record(List<Integer> indices, TaylorSet states, boolean isOnTime, int most) {
    TaylorSet named = states.correlate();
    int budget = budget(named, most);
    Interval[] limit = limits.getOrDefault(indices.get(0), voyage.lasting);
    for (Map.Entry<String, Condition> member : voyage.regime.members().entrySet()) {
      Condition invariant = member.getValue();
      Optional<TaylorSet> inside =
          invariant.restrict(named, Facts.NONE).flatMap(TaylorSet::contract);
      Optional<Interval[]> hull =
          inside
              .flatMap(set -> hullOnAxes(set, budget))
              .flatMap(box -> Boxes.intersect(box, limit))
              .flatMap(invariant::contract)
              .map(view::project);
      if (inside.isPresent() && hull.isPresent()) {
        add(indices, member.getKey(), inside.get(), hull.get(), isOnTime);
      }
    }
  }

  /** Encloses a set in a box that is tight on the axes. */
  private Optional<Interval[]> hullOnAxes(TaylorSet set, int budget) {
    Interval[] box = set.box();
    for (int axis : view.axes()) {
      Optional<Interval> side = set.range(set.row(axis), budget);
      if (side.isEmpty()) {
        return Optional.empty();
      }
      box[axis] = side.get();
    }
    return Optional.of(box);
  }

  private void add(List<Integer> indices, String mode, Interval[] box) {
    List<List<Interval>> boxes = List.of(List.of(view.project(box)));
    for (int index : indices) {
      voyage.findings.sightings.add(
          new Findings.Sighting(index, mode, boxes, Double.POSITIVE_INFINITY, false));
    }
  }

  private void add(
      List<Integer> indices, String mode, TaylorSet set, Interval[] hull, boolean isOnTime) {
    List<List<Interval>> boxes = new ArrayList<>();
    // A run of a blend is not known to be in a given one of its modes.
    double slack = isOnTime && !voyage.regime.isBlend() ? 0 : Double.POSITIVE_INFINITY;
    if (view.hasGrid()) {
      for (Paving.Tile tile : Paving.of(set, voyage.job)) {
        slack = Math.max(slack, tile.slack());
        Boxes.intersect(tile.box().toArray(new Interval[0]), hull)
            .map(List::of)
            .ifPresent(boxes::add);
      }
    } else {
      slack = Double.POSITIVE_INFINITY;
      boxes.add(List.of(hull));
    }
    if (view.isVisited()) {
      visitedBoxes += boxes.size();
      seen = seen == null ? hull : Boxes.hull(List.of(seen, hull));
    }
    // The boxes of neighbouring cells overlap, so many more than the limit may merge to fit it.
    if (view.hasGrid() && visitedBoxes > 10 * GridTooFine.LIMIT) {
      throw new GridTooFine(view);
    }
    for (int index : indices) {
      voyage.findings.sightings.add(new Findings.Sighting(index, mode, boxes, slack, false));
    }
  }
}
