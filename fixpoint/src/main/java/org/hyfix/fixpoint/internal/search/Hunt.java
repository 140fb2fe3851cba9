package org.hyfix.fixpoint.internal.search;

import java.util.List;
import java.util.Optional;
import org.hyfix.fixpoint.internal.dynamics.Dynamics;
import org.hyfix.fixpoint.internal.engine.Meter;

/**
 * Searches for runs, and returns only those that are then proved.
 *
 * @param deadline when to stop, in milliseconds since the epoch
 */
public record Hunt(Dynamics dynamics, long maxJumps, int threads, long deadline, Meter meter) {
  /** Without a deadline, refinement ends after so many multiplications: roughly half a minute. */
  private static final long WORK = 20_000_000_000L;

  /** How far a start is pulled towards the middle if the run from its very edge is not proved. */
  private static final double[] RETREATS = {0, 1e-7, 1e-4};

  /** Tells whether the time is up or the thread is interrupted. */
  public boolean isOverdue() {
    return System.currentTimeMillis() >= deadline || Thread.currentThread().isInterrupted();
  }

  /** Tells whether refinement has to end, after so much work. */
  boolean isSpent(long work) {
    return isOverdue() || (deadline == Long.MAX_VALUE && work > WORK);
  }

  /**
   * Returns the best run that is found and proved.
   *
   * @param least the score that a run must exceed to be of use
   * @param enough the score at which the search may stop
   */
  Optional<Witness> find(Start start, Target target, int level, double least, double enough) {
    Course course = new Course(dynamics, start, target, maxJumps, level);
    List<Search.Trial> trials = new Search(course, level, enough, this::isOverdue).run();
    for (Search.Trial trial : trials) {
      for (double retreat : RETREATS) {
        Search.Trial inside = retreat == 0 ? trial : Search.retreat(course, trial, retreat);
        if (inside.score() > least && !isOverdue()) {
          Optional<Witness> witness = Validation.of(course, inside, deadline);
          if (witness.isPresent()) {
            return witness;
          }
        }
      }
    }
    return Optional.empty();
  }
}
