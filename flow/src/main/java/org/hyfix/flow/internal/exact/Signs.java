package org.hyfix.flow.internal.exact;

import org.hyfix.core.real.internal.Ball;

/**
 * Sets of signs, as bit masks. An array with one set for each level states either what is known of
 * a state, or what a condition allows.
 */
public final class Signs {
  /** Below the level. */
  public static final int BELOW = 1;

  /** On the level. */
  public static final int ON = 2;

  /** Above the level. */
  public static final int ABOVE = 4;

  /** Anywhere. */
  public static final int ANY = BELOW | ON | ABOVE;

  private Signs() {}

  /** Returns the set of the one sign −1, 0 or 1. */
  public static int of(int signum) {
    return 1 << (signum + 1);
  }

  /** Returns a set that holds the sign of every point of a ball. */
  public static int of(Ball value) {
    int sign = value.sign();
    return sign != 0 || value.isZero() ? of(sign) : ANY;
  }

  /** Tells whether what is known proves a condition. */
  public static boolean prove(int[] known, int[] condition) {
    for (int i = 0; i < known.length; i++) {
      if ((known[i] & ~condition[i]) != 0) {
        return false;
      }
    }
    return true;
  }

  /** Tells whether what is known refutes a condition. */
  public static boolean refute(int[] known, int[] condition) {
    for (int i = 0; i < known.length; i++) {
      if ((known[i] & condition[i]) == 0) {
        return true;
      }
    }
    return false;
  }
}
