package org.hyfix.cli;

import java.util.List;
import org.hyfix.core.domain.DyadicInterval;
import org.hyfix.core.number.Dyadic;

/** Prints the ends of an interval for a program to read. */
final class Decimals {
  private static final int DIGITS = 17;

  private Decimals() {}

  /**
   * Returns the lower and the upper end: exact, or rounded outward to doubles and then to decimals.
   * Rounding is monotone, so a decimal outside a double is not parsed as a double inside it.
   */
  static List<String> of(DyadicInterval side, boolean isExact) {
    DyadicInterval outer = isExact ? side : DyadicInterval.from(side.toInterval());
    return List.of(
        outer
            .lower()
            .map(isExact ? Dyadic::toString : end -> end.floorDecimal(DIGITS))
            .orElse("-Infinity"),
        outer
            .upper()
            .map(isExact ? Dyadic::toString : end -> end.ceilDecimal(DIGITS))
            .orElse("Infinity"));
  }
}
