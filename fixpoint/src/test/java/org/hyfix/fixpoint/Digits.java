package org.hyfix.fixpoint;

import static org.assertj.core.api.Assertions.assertThat;

import ch.obermuhlner.math.big.BigFloat;
import java.math.BigDecimal;
import org.hyfix.core.domain.DyadicInterval;
import org.hyfix.core.number.Dyadic;

/** Closed forms to 400 digits, from an independent library. */
final class Digits {
  private static final BigFloat.Context CONTEXT = BigFloat.context(400);

  private Digits() {}

  static BigFloat of(String decimal) {
    return CONTEXT.valueOf(new BigDecimal(decimal));
  }

  static BigFloat pi() {
    return CONTEXT.pi();
  }

  static void assertEncloses(DyadicInterval interval, BigFloat expected, int bits) {
    Dyadic lower = interval.lower().orElseThrow();
    Dyadic upper = interval.upper().orElseThrow();
    assertThat(expected.toBigDecimal()).isBetween(lower.toBigDecimal(), upper.toBigDecimal());
    assertThat(upper.subtract(lower)).isLessThanOrEqualTo(Dyadic.of(1, -bits));
  }
}
