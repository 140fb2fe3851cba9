package org.hyfix.fixpoint.internal.engine;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import org.hyfix.core.interval.Interval;
import org.hyfix.fixpoint.internal.dynamics.Facts;
import org.hyfix.flow.internal.taylor.TaylorSet;

/**
 * A set of states, each with its time on the clock, from which runs have yet to be followed.
 *
 * @param modes the regime: one mode, or the two of a blend
 * @param bounds a box that holds the true states too, and is exact where the set is rounded
 * @param facts equations that the true states meet
 * @param justLeft modes in which each run was at this very time and state. A jump back to one of
 *     them, at once and without a reset, closes a loop that can be cut out of the run.
 * @param isCertain whether each value of the parameters belongs to a true run, so that the set is
 *     two-sided: each value of its polynomials is within the remainder of a true state
 */
record Piece(
    List<String> modes,
    TaylorSet set,
    List<Interval> bounds,
    Facts facts,
    Set<String> justLeft,
    Effort effort,
    Lineage lineage,
    boolean isCertain)
    implements Serializable {

  static Piece initial(
      List<String> modes, TaylorSet set, Interval[] box, Facts facts, Effort effort) {
    boolean certain = set.constraints().isEmpty();
    return new Piece(modes, set, List.of(box), facts, Set.of(), effort, Lineage.NONE, certain);
  }

  Interval[] box() {
    return bounds.toArray(new Interval[0]);
  }

  /** Returns a lower bound of the time. */
  double earliest() {
    return bounds.get(bounds.size() - 1).lo();
  }

  Piece with(TaylorSet part, Effort newEffort) {
    return new Piece(modes, part, bounds, facts, justLeft, newEffort, lineage, isCertain);
  }

  Piece withPace(double pace) {
    Lineage paced = new Lineage(lineage.visits(), lineage.isStalled(), pace);
    return new Piece(modes, set, bounds, facts, justLeft, effort, paced, isCertain);
  }

  Piece doubted() {
    return new Piece(modes, set, bounds, facts, justLeft, effort, lineage, false);
  }

  /** Returns a piece that goes on from where the runs of this one have flowed to. */
  Piece continued(List<String> newModes, TaylorSet later, Interval[] lasting, boolean certain) {
    List<Interval> box = List.of(Boxes.tighten(later.box(), lasting));
    return new Piece(newModes, later, box, Facts.NONE, Set.of(), effort, lineage, certain);
  }
}
