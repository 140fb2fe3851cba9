package org.hyfix.fixpoint.internal.engine;

import java.util.Arrays;
import java.util.Optional;
import org.hyfix.core.interval.Interval;
import org.hyfix.fixpoint.internal.dynamics.Motion;
import org.hyfix.fixpoint.internal.engine.Refinement.Retry;
import org.hyfix.flow.internal.taylor.FlowFailure;
import org.hyfix.flow.internal.taylor.Step;
import org.hyfix.flow.internal.taylor.TaylorModel;
import org.hyfix.flow.internal.taylor.TaylorSet;

/**
 * Shortens a set that has stretched along its flow, by moving that length onto the clock.
 *
 * <p>The errors of a set grow at a rate that is proportional to its size, and near a limit cycle
 * its length never dies out. So each run flows on for a {@link Lead} of its own, after which the
 * states lie close together and their times apart. That is sound for any positive lead: each run
 * only moves along itself, the sampler sees all of the way, and the way must be clear of guards, of
 * the invariant's faces and of the unsafe set.
 */
final class Gathering {
  /** The steps between two looks at the set. */
  private static final int PAUSE = 8;

  /** A lead blurs the inputs, so a noisy set waits until a coordinate has turned so often. */
  private static final int TURNS = 3;

  private final Voyage voyage;
  private final Sampler sampler;
  private final Sentry sentry;
  private final Motion motion;
  private final boolean isWanted;
  private int pause = PAUSE;
  private int failures;

  /** For each coordinate, its last centre, its last move and how often it has turned back. */
  private final double[] centres;

  private final double[] moves;
  private final int[] turns;

  Gathering(Voyage voyage, Sampler sampler, Sentry sentry) {
    this.voyage = voyage;
    this.sampler = sampler;
    this.sentry = sentry;
    motion = voyage.regime.motion();
    // A wide clock makes each query dearer, so a first try does without. A point gets no second.
    Effort effort = voyage.effort();
    boolean isNoisyPoint =
        effort.kind() == Effort.Kind.DRIVEN && voyage.piece.set().parameters() == 0;
    isWanted =
        (effort.isRetry() || isNoisyPoint)
            && !voyage.regime.isBlend()
            && !motion.field().isAffine();
    int dimension = motion.field().dimension();
    centres = new double[dimension];
    Arrays.setAll(centres, i -> voyage.piece.set().row(i).centre());
    moves = new double[dimension];
    turns = new int[dimension];
  }

  /** Returns a set to go on from in place of the end of a step that met no guard, if that pays. */
  Optional<TaylorSet> after(Step step) throws Retry {
    if (!isWanted || --pause > 0) {
      return Optional.empty();
    }
    pause = PAUSE;
    TaylorSet set = step.at(Interval.ONE).correlate();
    Optional<TaylorModel> lead =
        voyage.effort().kind() != Effort.Kind.DRIVEN || oscillates(set)
            ? Lead.of(motion.field(), set)
            : Optional.empty();
    if (lead.isEmpty()) {
      return Optional.empty();
    }
    Sampler.Mark mark = sampler.mark();
    Optional<TaylorSet> gathered = follow(set, lead.get());
    if (gathered.isEmpty()) {
      pause += PAUSE * failures++;
      sampler.rollBack(mark);
    }
    return gathered;
  }

  private boolean oscillates(TaylorSet set) {
    boolean oscillates = false;
    for (int i = 0; i < centres.length; i++) {
      double move = set.row(i).centre() - centres[i];
      turns[i] += move * moves[i] < 0 ? 1 : 0;
      oscillates |= turns[i] >= TURNS;
      moves[i] = move;
      centres[i] += move;
    }
    return oscillates;
  }

  private Optional<TaylorSet> follow(TaylorSet set, TaylorModel lead) throws Retry {
    try {
      Approach approach = Approach.lasting(set, motion, lead, voyage.accuracy());
      for (Optional<Step> step = approach.next(); step.isPresent(); step = approach.next()) {
        Cell cell = voyage.cell(step.get(), approach.part());
        if (voyage.job.isOverdue() || !isClear(cell)) {
          return Optional.empty();
        }
        sampler.sample(cell, false);
      }
      return approach.land();
    } catch (FlowFailure failure) {
      return Optional.empty();
    }
  }

  private boolean isClear(Cell cell) {
    return !cell.isOutside()
        && voyage.regime.invariant().levels().stream().noneMatch(cell::mayReach)
        && voyage.regime.edges().stream().noneMatch(edge -> cell.mayMeet(edge.guard()))
        && !sentry.isNear(cell);
  }
}
