package org.hyfix.flow.internal.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.hyfix.core.real.internal.Ball;
import org.hyfix.core.real.internal.Magnitude;
import org.hyfix.core.syntax.Syntax;
import org.junit.jupiter.api.Test;

/** Cuts series so early that the truncation, and not the rounding, decides. */
class TailsTest {
  private static final int BITS = 200;
  private static final Ball STEP = Ball.of(1, 3);

  @Test
  void aBoundCoversTheCoefficientsThatComeLaterAndIsNotFarAbove() {
    String fields =
        "x; x^2; x^3; 1/x; sqrt(x^3 + 1); exp(x); log(x + 1); sin(x); cos(3*x); tan(x/2); atan(x); tanh(x)";
    for (String field : fields.split(";", -1)) {
      Program program = program(field);
      for (int order : new int[] {5, 9, 20}) {
        Coefficients known = expand(program, STEP, order);
        Magnitude[] tails = Tails.bound(program, known, STEP).orElseThrow();
        Coefficients more = expand(program, STEP, 60);
        double largest = 0;
        for (int line = 0; line < tails.length; line++) {
          double rest = 0;
          for (int k = order; k < 60; k++) {
            rest += Math.pow(2, more.get(line, k).least().log2()) * Math.pow(1 + 1.0 / order, k);
          }
          double bound = Math.pow(2, tails[line].log2());
          assertThat(bound).as("%s, line %d", field, line).isGreaterThanOrEqualTo(rest);
          largest = Math.max(largest, rest);
        }
        // The bound ignores cancellation, so it follows the line whose series converges slowest.
        assertThat(Math.pow(2, tails[0].log2())).as(field).isLessThan(100 * largest);
      }
    }
  }

  @Test
  void noBoundIsProvedAcrossABlowUp() {
    Program program = program("x^2");
    for (int order : new int[] {3, 10, 100}) {
      assertThat(Tails.bound(program, expand(program, Ball.ONE, order), Ball.ONE)).isEmpty();
    }
  }

  @Test
  void aShortSeriesEnclosesTheSolutionAndItsDerivatives() {
    // x(s/8) = 8/(8 − s), whose first two derivatives at s = 1 are 8/49 and 16/343.
    Program program = program("x^2");
    Coefficients known = expand(program, STEP, 3);
    Magnitude tail = Tails.bound(program, known, STEP).orElseThrow()[0];
    PowerSeries series = new PowerSeries(known.row(0), tail, 3);
    assertThat(series.at(Ball.ONE, BITS).toInterval(60).contains(8.0 / 7)).isTrue();
    assertThat(series.slopeAt(Ball.ONE, BITS).toInterval(60).contains(8.0 / 49)).isTrue();
    assertThat(series.curvature(Magnitude.ONE).exceeds(Magnitude.of(16.0 / 343))).isTrue();
  }

  private static Program program(String field) {
    return Program.ofField(List.of("x"), List.of(Syntax.expression(field)), List.of());
  }

  private static Coefficients expand(Program program, Ball step, int count) {
    Coefficients coefficients = new Coefficients(program, new Ball[] {Ball.ONE}, step, BITS);
    while (coefficients.count() < count) {
      coefficients.extend();
    }
    return coefficients;
  }
}
