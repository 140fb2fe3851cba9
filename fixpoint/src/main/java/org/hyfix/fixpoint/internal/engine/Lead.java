package org.hyfix.fixpoint.internal.engine;

import java.util.Arrays;
import java.util.Optional;
import org.hyfix.core.interval.Interval;
import org.hyfix.flow.internal.taylor.TaylorModel;
import org.hyfix.flow.internal.taylor.TaylorSet;
import org.hyfix.flow.internal.taylor.VectorField;

/**
 * Proposes how long each point of a set should flow so that the rear catches up with the front.
 * Nothing here affects soundness.
 */
final class Lead {
  /** A lead has errors of its own, so it must shrink a set to this share of its size. */
  private static final double KEPT = 0.3;

  /** The share by which the speeds at the ends of a set may differ from that at its centre. */
  private static final double UNEVEN = 0.3;

  /** A set that passes in less time than this is too short to matter. */
  private static final double SHORTEST = 1e-11;

  private final VectorField field;
  private final TaylorSet set;
  private final Interval[] velocity;

  private Lead(VectorField field, TaylorSet set) {
    this.field = field;
    this.set = set;
    Interval[] centre = new Interval[set.dimension()];
    Arrays.setAll(centre, i -> Interval.of(set.row(i).centre()));
    velocity = field.evaluate(centre);
  }

  /** Returns the durations, which are affine in the state, if they would shrink the set. */
  static Optional<TaylorModel> of(VectorField field, TaylorSet set) {
    return new Lead(field, set).propose();
  }

  private Optional<TaylorModel> propose() {
    // The weights solve a least-squares problem in which each coordinate is measured by its size.
    double[] normal = new double[set.dimension()];
    double speed = 0;
    for (int i = 0; i < normal.length; i++) {
      normal[i] = field.feedsBack(i) ? velocity[i].mid() / size(i) / size(i) : 0;
      speed += normal[i] * velocity[i].mid();
    }
    if (!(speed > 0 && speed < Double.POSITIVE_INFINITY)) {
      return Optional.empty();
    }
    Interval[] weights = new Interval[normal.length];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = Interval.of(-normal[i] / speed);
    }
    TaylorModel behind = TaylorModel.combine(Interval.ZERO, weights, set.rows());
    TaylorModel lag = behind.scale(1, Interval.of(-behind.centre()));
    double most = lag.radius();
    return most > SHORTEST && shrinks(lag) && isEven(weights, most) && isEven(weights, -most)
        ? Optional.of(lag.scale(1, Interval.of(1.05 * most)))
        : Optional.empty();
  }

  private double size(int coordinate) {
    TaylorModel row = set.row(coordinate);
    return row.radius() + 1e-12 * Math.abs(row.centre()) + 1e-100;
  }

  /** Tells whether the set would shrink enough if all its points moved like its centre. */
  private boolean shrinks(TaylorModel lag) {
    double excess = 0;
    for (int i = 0; i < velocity.length; i++) {
      if (field.feedsBack(i)) {
        TaylorModel moved = set.row(i).add(lag.scale(velocity[i].mid(), Interval.ZERO));
        excess += moved.radius() / size(i) - KEPT;
      }
    }
    return excess <= 0;
  }

  /** Tells whether a point that is ahead of the centre by a duration moves about as fast. */
  private boolean isEven(Interval[] weights, double duration) {
    Interval[] point = new Interval[velocity.length];
    Arrays.setAll(point, i -> Interval.of(set.row(i).centre() + duration * velocity[i].mid()));
    Interval[] there = field.evaluate(point);
    Interval difference = Interval.ONE;
    for (int i = 0; i < weights.length; i++) {
      difference = difference.add(weights[i].multiply(there[i]));
    }
    return difference.magnitude() <= UNEVEN;
  }
}
