package org.hyfix.fixpoint.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.interval.Interval;
import org.hyfix.fixpoint.internal.dynamics.Dynamics;

/** Proves that an automaton has a run with a number of jumps, by following certain pieces only. */
public final class Replay {
  private Replay() {}

  /**
   * Encloses the state of one true run after each of its jumps, if such a run can be proved.
   *
   * @param horizon a time by which the run has ended
   */
  public static Optional<List<Interval[]>> of(
      Dynamics dynamics, int jumps, BigFraction horizon, long deadline) {
    Job job = Job.of(dynamics, List.of(horizon), deadline);
    List<Piece> pieces = Origins.of(job);
    List<Interval[]> boxes = new ArrayList<>();
    while (true) {
      Optional<Piece> certain = pieces.stream().filter(Piece::isCertain).findFirst();
      if (certain.isEmpty()) {
        return Optional.empty();
      }
      boxes.add(certain.get().box());
      if (boxes.size() > jumps) {
        return Optional.of(boxes.subList(1, boxes.size()));
      }
      pieces = new Traversal(job, certain.get(), Refinement.Allowance.NONE).run().successors;
    }
  }
}
