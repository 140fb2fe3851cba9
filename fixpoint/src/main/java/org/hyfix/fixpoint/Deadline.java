package org.hyfix.fixpoint;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Turns a timeout into a value of {@link System#currentTimeMillis}. */
final class Deadline {
  private Deadline() {}

  static long after(@Nullable Duration timeout) {
    if (timeout == null || timeout.toSeconds() > Integer.MAX_VALUE) {
      return Long.MAX_VALUE;
    }
    return System.currentTimeMillis() + timeout.toMillis();
  }
}
