package org.hyfix.fixpoint.internal.engine;

import java.util.Arrays;
import java.util.List;
import org.hyfix.core.interval.Interval;
import org.hyfix.flow.internal.linear.Leap;
import org.hyfix.flow.internal.taylor.FlowFailure;
import org.hyfix.flow.internal.taylor.TaylorSet;
import org.hyfix.flow.internal.taylor.VectorField;

/** Leaps to the times asked for, where an affine flow has nothing to meet on its way. */
final class Shortcut {
  /** With more times than this, one flowpipe is cheaper than a leap to each. */
  private static final int MAX_TIMES = 8;

  private Shortcut() {}

  /** Records the states of a piece at each time if it can be done by leaps, and tells whether. */
  static boolean take(Voyage voyage, Sampler sampler) {
    Job job = voyage.job;
    Piece piece = voyage.piece;
    VectorField field = voyage.regime.motion().field();
    Interval clock = piece.box()[job.dynamics().clock()];
    boolean bounded = Boxes.isBounded(piece.set().box());
    if (!field.isAffine()
        || !voyage.regime.isFree()
        || !job.wantsOnlyItsTimes()
        || (bounded && job.times().size() > MAX_TIMES)
        || clock.width() != 0) {
      return false;
    }
    Findings.Mark mark = voyage.findings.mark();
    try {
      List<Interval> times = job.times();
      for (int index = 0; index < times.size(); index++) {
        Interval duration = times.get(index).subtract(clock);
        if (duration.hi() >= 0) {
          Leap leap = new Leap(field, duration, 1, voyage.accuracy(), job::isOverdue);
          if (bounded) {
            TaylorSet image = leap.map(piece.set());
            sampler.record(List.of(index), image, duration.lo() >= 0);
          } else {
            sampler.record(index, image(leap, piece.box()));
          }
        }
      }
      return true;
    } catch (FlowFailure failure) {
      // The flowpipe can tell how far the result is valid.
      voyage.findings.rollBack(mark);
      return false;
    }
  }

  private static Interval[] image(Leap leap, Interval[] box) throws FlowFailure {
    Interval[] image = leap.mapUndriven(box);
    Interval[] drive = leap.drive();
    Arrays.setAll(image, i -> image[i].add(drive[i]));
    return image;
  }
}
