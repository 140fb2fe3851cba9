package org.hyfix.flow.internal.exact;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The sets at which a solution stops, and what is known exactly about it. Rounded numbers can never
 * show that two values are equal, so such knowledge has to come from the caller.
 */
public interface Watch {
  /** The surface on which a watched function of the field has a value. */
  record Level(int function, BigFraction value) {}

  /** Returns the surfaces that bound the sets. */
  List<Level> levels();

  /** Returns each set, as the {@link Signs} that it allows for each level. */
  List<int[]> targets();

  /** Tells whether the solution is known to start on a level. */
  boolean startsOn(int level);

  /** Returns the one sign that a level is known to keep for ever, or else {@link Signs#ANY}. */
  int lastingSign(int level);

  /** Tells whether the solution is known to be on the second level whenever it is on the first. */
  boolean implies(int first, int second);
}
