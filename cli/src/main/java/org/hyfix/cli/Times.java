package org.hyfix.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/** Prints times. */
final class Times {
  private static final int DIGITS = 20;
  private static final MathContext ROUGH = new MathContext(7, RoundingMode.FLOOR);

  private Times() {}

  /** Writes a decimal: exact if 20 digits suffice, and else rounded down. */
  static String floor(BigFraction time) {
    return decimal(time, RoundingMode.FLOOR);
  }

  /** Writes a decimal: exact if 20 digits suffice, and else rounded up. */
  static String ceil(BigFraction time) {
    return decimal(time, RoundingMode.CEILING);
  }

  /** Says until when a result holds. The time of a partial one is cut to a few digits. */
  static String status(boolean isComplete, BigFraction until, Optional<String> reason) {
    String rough = new BigDecimal(floor(until)).round(ROUGH).stripTrailingZeros().toPlainString();
    String status =
        isComplete ? "complete up to t = " + floor(until) : "partial, valid until t = " + rough;
    return status + reason.map(text -> ": " + text).orElse("");
  }

  private static String decimal(BigFraction time, RoundingMode direction) {
    BigDecimal numerator = new BigDecimal(time.getNumerator());
    BigDecimal denominator = new BigDecimal(time.getDenominator());
    return numerator
        .divide(denominator, new MathContext(DIGITS, direction))
        .stripTrailingZeros()
        .toPlainString();
  }
}
