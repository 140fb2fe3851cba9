package org.hyfix.fixpoint.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hyfix.core.interval.Interval;
import org.hyfix.fixpoint.internal.dynamics.Condition;
import org.hyfix.fixpoint.internal.dynamics.Edge;
import org.hyfix.fixpoint.internal.dynamics.Facts;
import org.hyfix.fixpoint.internal.dynamics.Level;
import org.hyfix.fixpoint.internal.engine.Refinement.Retry;
import org.hyfix.flow.internal.Flowpipes;
import org.hyfix.flow.internal.taylor.FlowFailure;
import org.hyfix.flow.internal.taylor.Flowpipe;
import org.hyfix.flow.internal.taylor.Step;
import org.hyfix.flow.internal.taylor.TaylorModel;
import org.hyfix.flow.internal.taylor.TaylorSet;
import org.hyfix.flow.internal.taylor.VectorField;
import org.jspecify.annotations.Nullable;

/**
 * Follows the runs of one piece until they have left the invariant or passed the horizon.
 *
 * <p>Each step is cut into cells, as short as it takes to tell which way the runs cross a surface.
 * The sampler and the watches see every cell in order. When the set heads for a face of the
 * invariant, the rest of the way is an {@link Approach}, which ends for each run where it dies.
 */
final class Traversal {
  private static final int MAX_DEPTH = 30;
  private static final int SORTING_DEPTH = 12;
  private static final int HALVINGS_PER_STEP = 80;
  private static final int MAX_CONSTRAINTS = 16;
  private static final Interval WHOLE = Interval.of(0, 1);

  private final Voyage voyage;
  private final Job job;
  private final Condition invariant;
  private final Sampler sampler;
  private final Sentry sentry;
  private final Blending blending;
  private final Gathering gathering;
  private final List<Watch> watches = new ArrayList<>();

  /** Constraints that hold for the runs that were inside the invariant at each cell's end. */
  private final List<TaylorModel> exits = new ArrayList<>();

  /** The face that is being approached, if any. */
  private @Nullable Level goal;

  /** The end of a cell after which dead runs may return, so that the step was cut short there. */
  private @Nullable TaylorSet turn;

  private int halvings;
  private int failedApproaches;
  private int pause;
  private boolean isQuiet;
  private double reached;

  Traversal(Job job, Piece piece, Refinement.Allowance allowance) {
    this.job = job;
    voyage = new Voyage(job, piece, allowance);
    invariant = voyage.regime.invariant();
    sampler = new Sampler(voyage);
    sentry = new Sentry(voyage);
    blending = new Blending(voyage);
    gathering = new Gathering(voyage, sampler, sentry);
    for (Edge edge : voyage.regime.edges()) {
      watches.add(new Watch(voyage, edge));
    }
    reached = piece.earliest();
  }

  Findings run() {
    Findings findings = voyage.findings;
    try {
      try {
        enter();
      } catch (FlowFailure failure) {
        if (!job.isOverdue()) {
          voyage.refinement.afterFailure();
        }
        voyage.stopAt(reached);
        String cause = String.valueOf(failure.getMessage());
        Effort.Fallback fallback = voyage.effort().fallback();
        if (fallback.until() > reached) {
          voyage.doubt();
          findings.sightings.addAll(fallback.sightings());
          reached = fallback.until();
        }
        findings.gaps.add(new Findings.Gap(voyage.piece.modes(), reached, cause));
      }
    } catch (Retry retry) {
      findings.pending.addAll(voyage.refinement.retry(retry, reached));
      voyage.stopAt(findings.pending.get(0).earliest());
    }
    if (sentry.isTouched()) {
      findings.gaps.add(new Findings.Gap(voyage.piece.modes(), 0, Sentry.TOUCHED));
    }
    sampler.finish();
    if (!voyage.isCertain()) {
      findings.successors.replaceAll(Piece::doubted);
    }
    return findings;
  }

  private void enter() throws FlowFailure, Retry {
    Piece piece = voyage.piece;
    checkDeadline();
    if (Shortcut.take(voyage, sampler)) {
      return;
    }
    if (!Boxes.isBounded(piece.set().box())) {
      throw new FlowFailure("a set of states in mode " + piece.modes().get(0) + " is unbounded");
    }
    Optional<TaylorSet> inside =
        invariant.restrict(piece.set().correlate(), piece.facts()).flatMap(TaylorSet::contract);
    if (inside.isEmpty()) {
      return;
    }
    TaylorSet entry = inside.get();
    if (!entry.constraints().isEmpty()) {
      voyage.doubt();
    }
    boolean isOnlyMoment = leavesAtOnce(entry, piece.facts());
    for (Watch watch : watches) {
      watch.enter(entry, piece.facts(), isOnlyMoment);
    }
    if (isOnlyMoment) {
      sentry.check(entry, piece.facts());
      sampler.sample(entry);
      return;
    }
    VectorField field = voyage.regime.motion().field();
    Flowpipe pipe =
        voyage.regime.isBlend()
            ? Flowpipes.brief(field, entry, voyage.accuracy())
            : Flowpipes.of(field, entry, voyage.accuracy());
    follow(pipe);
  }

  private boolean leavesAtOnce(TaylorSet entry, Facts facts) {
    for (Level face : invariant.levels()) {
      if (facts.holds(face)
          && face.isLeftBy(entry.range(face.surface().rate(entry), 4).map(Cell::sign).orElse(0))) {
        return true;
      }
    }
    return false;
  }

  private void checkDeadline() throws FlowFailure {
    if (job.isOverdue()) {
      throw new FlowFailure(Job.STOPPED);
    }
  }

  private void follow(Flowpipe pipe) throws FlowFailure, Retry {
    double pace = voyage.piece.lineage().pace();
    double limit =
        pace > 0 && !voyage.regime.isBlend()
            ? Math.max(2 * pace, 1e-6 * job.horizon())
            : Double.POSITIVE_INFINITY;
    int clock = job.dynamics().clock();
    while (true) {
      checkDeadline();
      double left = job.horizon() - reached + 1e-9 * job.horizon() + 1e-30;
      Step step = pipe.next(Math.min(Math.min(limit, left), blending.longestStep()));
      limit = Double.POSITIVE_INFINITY;
      if (!visit(step, WHOLE)) {
        if (turn == null || !resume(pipe, turn)) {
          return;
        }
        continue;
      }
      reached = Math.max(reached, step.endBox()[clock].lo());
      if (reached > job.horizon()
          || (voyage.regime.isFree() && sampler.isDone())
          || blending.ends(step)) {
        return;
      }
      voyage.refinement.advanceTo(reached);
      if (voyage.refinement.wantsSteps() && !voyage.regime.motion().field().isAffine()) {
        voyage.refinement.checkStep(
            step.at(Interval.ONE), isQuiet, voyage.lasting, voyage.isCertain());
      }
      if (exits.isEmpty() && isQuiet) {
        gathering.after(step).ifPresent(pipe::continueFrom);
      } else if (!exits.isEmpty() && !resume(pipe, step.at(Interval.ONE))) {
        return;
      }
    }
  }

  /** Goes on without the runs that were outside the invariant, and tells whether any are left. */
  private boolean resume(Flowpipe pipe, TaylorSet from) {
    List<TaylorModel> all = new ArrayList<>(from.constraints());
    all.addAll(exits);
    exits.clear();
    turn = null;
    reached = Math.max(reached, from.row(job.dynamics().clock()).range().lo());
    Optional<TaylorSet> alive =
        from.withConstraints(all).withFewConstraints(MAX_CONSTRAINTS).contract();
    alive.ifPresent(pipe::continueFrom);
    return alive.isPresent() && reached <= job.horizon();
  }

  /** Visits a part of a step, and tells whether to go on with what follows it. */
  private boolean visit(Step step, Interval part) throws FlowFailure, Retry {
    halvings = 0;
    isQuiet = true;
    return visit(voyage.cell(step, part), 0);
  }

  private boolean visit(Cell cell, int depth) throws FlowFailure, Retry {
    checkDeadline();
    List<Level> faces = new ArrayList<>();
    for (Level face : invariant.levels()) {
      if ((goal == null || !face.coincidesWith(goal)) && cell.mayReach(face)) {
        faces.add(face);
      }
    }
    if (cell.isOutside() || (!faces.isEmpty() && !cell.mayMeet(invariant))) {
      return false;
    }
    if (depth < MAX_DEPTH && halvings < HALVINGS_PER_STEP && isTooLong(cell, faces, depth)) {
      halvings++;
      List<Cell> halves = cell.halves();
      return visit(halves.get(0), depth + 1) && visit(halves.get(1), depth + 1);
    }
    return examine(cell, faces);
  }

  /** Deals with a cell that is short enough, and tells whether to go on with the next. */
  private boolean examine(Cell cell, List<Level> faces) throws Retry {
    for (Watch watch : watches) {
      if (!waitsForGoal(watch)) {
        watch.pass(cell);
        isQuiet &= !cell.mayMeet(watch.edge.guard());
      }
    }
    if (goal == null && finishes(cell, faces)) {
      return false;
    }
    sentry.check(cell);
    if (sentry.isTouched()) {
      return false;
    }
    for (Watch watch : watches) {
      if (!waitsForGoal(watch) && !watch.cross(cell)) {
        if (goal == null && blending.starts(cell, watch)) {
          return false;
        }
        watch.slice(cell);
      }
    }
    for (Level face : faces) {
      if (face.outward() == 0 || cell.direction(face.surface()) != -face.outward()) {
        voyage.doubt();
      }
    }
    blending.see(cell);
    sampler.sample(cell, goal == null);
    return faces.isEmpty() || leavesSurvivors(cell, faces);
  }

  private boolean waitsForGoal(Watch watch) {
    return goal != null && watch.liesOn(goal);
  }

  private boolean isTooLong(Cell cell, List<Level> faces, int depth) {
    // A shorter cell may tell which of several faces comes first.
    List<Level> ahead = ahead(cell, faces);
    if (goal == null
        && ahead.size() > 1
        && depth < SORTING_DEPTH
        && ahead.stream().allMatch(cell::isFarFrom)) {
      return true;
    }
    if (goal == null && ahead.stream().anyMatch(cell::startsTooEarlyFor)) {
      return true;
    }
    for (Level face : faces) {
      if (cell.direction(face.surface()) == 0 && cell.isTooLongFor(face.surface())) {
        return true;
      }
    }
    return watches.stream().anyMatch(watch -> !waitsForGoal(watch) && watch.wantsShorter(cell));
  }

  private boolean leavesSurvivors(Cell cell, List<Level> faces) {
    TaylorSet end = cell.end().correlate();
    Optional<TaylorSet> alive = invariant.restrict(end, Facts.NONE).filter(Cell::mayHavePoint);
    if (goal == null && alive.isPresent()) {
      List<TaylorModel> all = alive.get().constraints();
      all.subList(end.constraints().size(), all.size()).forEach(c -> exits.add(c.withoutNoise()));
      boolean turns = faces.stream().anyMatch(face -> cell.direction(face.surface()) == 0);
      if (turns && !exits.isEmpty() && cell.time().hi() < 1) {
        turn = end;
        return false;
      }
    }
    return alive.isPresent();
  }

  /** Tries to follow all runs from the start of a cell to a face that they are heading for. */
  private boolean finishes(Cell cell, List<Level> faces) throws Retry {
    List<Level> ahead = ahead(cell, faces);
    if (ahead.isEmpty() || pause-- > 0) {
      return false;
    }
    Level face = nearest(cell, ahead);
    Sampler.Mark mark = sampler.mark();
    List<@Nullable Level> covers = new ArrayList<>();
    watches.forEach(watch -> covers.add(watch.state()));
    int outerHalvings = halvings;
    goal = face;
    if (approach(cell, face)) {
      return true;
    }
    goal = null;
    halvings = outerHalvings;
    isQuiet = false;
    pause = failedApproaches++;
    sampler.rollBack(mark);
    for (int i = 0; i < watches.size(); i++) {
      watches.get(i).restore(covers.get(i));
    }
    return false;
  }

  private static List<Level> ahead(Cell cell, List<Level> faces) {
    List<Level> ahead = new ArrayList<>(faces);
    ahead.removeIf(face -> !face.isLeftBy(cell.direction(face.surface())));
    return ahead;
  }

  /** Returns the face that the last run is likely to reach first. */
  private static Level nearest(Cell cell, List<Level> faces) {
    Interval[] box = cell.start().box();
    Level nearest = faces.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (Level face : faces) {
      double time =
          face.enclosure()
              .subtract(face.surface().value(box))
              .divide(face.surface().rate(box))
              .hi();
      if (time < least) {
        least = time;
        nearest = face;
      }
    }
    return nearest;
  }

  private boolean approach(Cell cell, Level face) throws Retry {
    try {
      int direction = cell.direction(face.surface());
      Approach approach =
          Approach.to(cell.start(), face.surface(), face.enclosure(), direction, voyage.accuracy());
      List<Watch> waiting = new ArrayList<>(watches);
      waiting.removeIf(watch -> !watch.liesOn(face) || watch.isCoveredOn(face));
      for (Optional<Step> step = approach.next(); step.isPresent(); step = approach.next()) {
        if (!visit(step.get(), approach.part())) {
          return true;
        }
      }
      Optional<TaylorSet> landing = approach.land();
      if (landing.isPresent() && !voyage.refinement.checkCrossing(cell.start(), landing.get())) {
        return false;
      }
      voyage.stopAt(
          landing.map(set -> set.row(job.dynamics().clock()).range().lo()).orElse(reached));
      landing.ifPresent(set -> waiting.forEach(watch -> watch.land(set, face)));
      return true;
    } catch (FlowFailure notTransversal) {
      return false;
    }
  }
}
