package org.hyfix.fixpoint.internal.engine;

import java.util.Optional;
import org.hyfix.core.interval.Interval;
import org.hyfix.fixpoint.internal.dynamics.Motion;
import org.hyfix.fixpoint.internal.dynamics.Surface;
import org.hyfix.flow.internal.Flowpipes;
import org.hyfix.flow.internal.taylor.Accuracy;
import org.hyfix.flow.internal.taylor.FlowFailure;
import org.hyfix.flow.internal.taylor.Flowpipe;
import org.hyfix.flow.internal.taylor.Step;
import org.hyfix.flow.internal.taylor.TaylorModel;
import org.hyfix.flow.internal.taylor.TaylorSet;
import org.jspecify.annotations.Nullable;

/**
 * Takes each point of a set along its trajectory to its first crossing of a surface, by the field
 * of {@link Surface#approach}. The crossing states and times come out as Taylor models in the set's
 * own parameters. That field divides by φ′, so success proves that every crossing is transversal.
 */
final class Approach {
  /** Beyond this ratio of the fastest to the slowest φ′, a try is not worth its cost. */
  private static final double MAX_SPEED_RATIO = 8;

  private static final int MAX_STEPS = 400;

  /** A step this short, of the unit time, heralds a point that never gets to the surface. */
  private static final double SHORTEST = 2e-4;

  /** A remainder of this share of the spread is worth a constraint of its own. */
  private static final double NOISY = 0.02;

  private final @Nullable Flowpipe pipe;
  private final int dimension;

  /** The gaps of the points that have not passed the level, and the least of their clocks. */
  private final Interval ahead;

  private final double earliest;
  private Interval remaining = Interval.ONE;
  private Interval part = Interval.of(0, 1);
  private @Nullable TaylorSet landing;
  private boolean done;
  private int steps;

  private Approach(
      TaylorSet from, Surface surface, TaylorModel gap, int direction, Accuracy accuracy)
      throws FlowFailure {
    dimension = from.dimension();
    ahead = Interval.of(0, Double.POSITIVE_INFINITY).multiply(Interval.of(direction));
    earliest = from.row(dimension - 1).range().lo();
    Optional<TaylorSet> behind = from.append(gap).constrain(gap, ahead).contract();
    if (behind.isEmpty()) {
      pipe = null;
      return;
    }
    TaylorSet set = behind.get();
    Interval speed = surface.rate(set).scale(direction, Interval.ZERO).range();
    if (!(speed.lo() > 0 && speed.hi() <= MAX_SPEED_RATIO * speed.lo())) {
      throw notTransversal();
    }
    pipe = Flowpipes.brief(surface.approach(), set, accuracy);
  }

  /**
   * Prepares the approach of those points that have not passed a level yet.
   *
   * @param direction the sign of φ′ on the runs that matter
   * @throws FlowFailure if the set is plainly not transversal
   */
  static Approach to(
      TaylorSet from, Surface surface, Interval level, int direction, Accuracy accuracy)
      throws FlowFailure {
    TaylorSet set = from.correlate();
    return new Approach(set, surface, surface.value(set).scale(-1, level), direction, accuracy);
  }

  /**
   * Prepares to take each point further by a duration of its own.
   *
   * @throws FlowFailure unless all durations are positive, since a point would else be left out
   */
  static Approach lasting(TaylorSet from, Motion motion, TaylorModel duration, Accuracy accuracy)
      throws FlowFailure {
    if (!(duration.range().lo() > 0)) {
      throw notTransversal();
    }
    return new Approach(from, motion.clock(), duration, 1, accuracy);
  }

  private static FlowFailure notTransversal() {
    return new FlowFailure("the set does not cross the surface as a whole");
  }

  /** Returns the next step, or nothing once the set has landed. Its last coordinate is the gap. */
  Optional<Step> next() throws FlowFailure {
    if (pipe == null || done) {
      return Optional.empty();
    }
    Step step = pipe.next(remaining.hi());
    Interval duration = Interval.of(step.duration());
    done = step.duration() >= remaining.hi();
    if (done) {
      Interval last = remaining.divide(duration);
      part = Interval.of(0, last.hi());
      landing = complete(step.at(last));
    } else if (++steps > MAX_STEPS
        || step.duration() < SHORTEST
        || step.duration() >= remaining.lo()) {
      throw notTransversal();
    }
    remaining = remaining.subtract(duration);
    return Optional.of(step);
  }

  /** Says again what is known of the gap and the clock, in the noise symbols of the last step. */
  private TaylorSet complete(TaylorSet end) {
    TaylorSet set = end.correlate();
    TaylorModel gap = set.row(dimension);
    if (gap.remainder() > NOISY * gap.spread()) {
      set = set.constrain(gap, ahead);
    }
    TaylorModel clock = set.row(dimension - 1);
    if (clock.remainder() > NOISY * clock.spread()
        && clock.range().lo() < earliest - NOISY * clock.radius()) {
      set = set.constrain(clock, Interval.of(earliest, Double.POSITIVE_INFINITY));
    }
    return set.project(dimension);
  }

  /** Returns the part of the last step that belongs to the approach. */
  Interval part() {
    return part;
  }

  /** Takes the steps that are left, and returns the crossing states; nothing if none crosses. */
  Optional<TaylorSet> land() throws FlowFailure {
    Optional<Step> step = next();
    while (step.isPresent()) {
      step = next();
    }
    return Optional.ofNullable(landing);
  }
}
