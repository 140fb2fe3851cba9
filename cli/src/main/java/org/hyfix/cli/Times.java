package org.hyfix.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.apache.commons.numbers.fraction.BigFraction;

/** Prints times. */
final class Times {
  private static final MathContext DOWN = new MathContext(20, RoundingMode.FLOOR);

  private Times() {}

  /** Writes a decimal: exact if 20 digits suffice, and else rounded down. */
  static String floor(BigFraction time) {
    BigDecimal numerator = new BigDecimal(time.getNumerator());
    BigDecimal denominator = new BigDecimal(time.getDenominator());
    return numerator.divide(denominator, DOWN).stripTrailingZeros().toPlainString();
  }
}
