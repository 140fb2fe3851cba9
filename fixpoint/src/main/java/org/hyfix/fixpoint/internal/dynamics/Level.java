package org.hyfix.fixpoint.internal.dynamics;

import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.interval.Interval;

/**
 * One bound of a constraint: the surface φ = value.
 *
 * @param enclosure encloses the value
 * @param outward 1 if a larger φ violates the constraint, −1 if a smaller one does, 0 if both do
 */
public record Level(Surface surface, BigFraction value, Interval enclosure, int outward) {
  /** Returns a level of a surface. */
  public static Level of(Surface surface, BigFraction value, int outward) {
    return new Level(surface, value, Interval.from(value), outward);
  }

  /** Tells whether two levels are the same set of points. */
  public boolean coincidesWith(Level other) {
    return surface.key().equals(other.surface.key()) && value.equals(other.value);
  }

  /** Tells whether φ leaves the constraint when it moves from this level with a sign, if any. */
  public boolean isLeftBy(int direction) {
    return direction != 0 && (outward == 0 || outward == direction);
  }

  /** Tells whether values of φ may lie on or beyond this level. */
  public boolean mayBeReachedBy(Interval values) {
    return outward == 0
        || (outward > 0 ? values.hi() >= enclosure.lo() : values.lo() <= enclosure.hi());
  }
}
