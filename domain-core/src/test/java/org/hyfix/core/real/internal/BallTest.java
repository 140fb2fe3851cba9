package org.hyfix.core.real.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Random;
import org.hyfix.core.expr.Elementary;
import org.hyfix.core.number.Dyadic;
import org.junit.jupiter.api.Test;

/** Checks balls against exact arithmetic on points of their edges. */
class BallTest {
  private final Random random = new Random(1);

  private record Sample(Ball ball, Dyadic point) {}

  private Sample sample(int bits, int length) {
    BigInteger units = new BigInteger(length, random);
    units = random.nextBoolean() ? units : units.negate();
    int exponent = random.nextInt(length / 2 + 1) - bits;
    int side = random.nextInt(3) - 1;
    Ball ball = Ball.of(units, bits).widen(side == 0 ? Magnitude.ZERO : Magnitude.power(exponent));
    return new Sample(ball, Dyadic.of(units, -bits).add(Dyadic.of(side, exponent)));
  }

  private Sample sample() {
    return sample(random.nextInt(150), random.nextInt(200));
  }

  @Test
  void arithmeticContainsTheExactResult() {
    for (int i = 0; i < 2000; i++) {
      Sample x = sample();
      Sample y = sample();
      assertContains(x.ball.subtract(y.ball), x.point.subtract(y.point));
      assertContains(x.ball.multiply(y.ball), x.point.multiply(y.point));
      assertContains(x.ball.withBits(random.nextInt(150)), x.point);
      assertContains(x.ball.multiply(-7), x.point.multiply(Dyadic.of(-7)));
      assertQuotient(x.ball.divide(-7), x.point, Dyadic.of(-7));
      if (y.ball.sign() != 0) {
        assertThat(y.point.signum()).isEqualTo(y.ball.sign());
        assertQuotient(x.ball.divide(y.ball), x.point, y.point);
      }
    }
  }

  @Test
  void aFunctionOfABallMeetsTheFunctionOfEachPoint() {
    for (Elementary function : Elementary.values()) {
      for (int i = 0; i < 40; i++) {
        Ball centre = Ball.of(20 + random.nextInt(60), 6).withBits(80);
        Ball ball = BallFunctions.apply(function, centre.widen(Magnitude.power(-4)));
        Ball edge = centre.add(Ball.of(random.nextBoolean() ? 1 : -1, 4));
        assertContains(ball, BallFunctions.apply(function, edge).lower());
      }
    }
  }

  @Test
  void aConvolutionContainsTheExactSumAndIsTight() {
    for (int i = 0; i < 150; i++) {
      int bits = random.nextInt(400);
      int count = i == 0 ? 2500 : 1 + random.nextInt(40);
      boolean points = i % 2 == 0;
      BallSequence left = new BallSequence(bits);
      BallSequence right = new BallSequence(bits);
      Dyadic[] a = fill(left, bits, count, points);
      Dyadic[] b = fill(right, bits, count, points);
      int first = random.nextInt(1 + count / 4);
      Dyadic sum = Dyadic.ZERO;
      for (int k = first; k < count; k++) {
        sum = sum.add(a[k].multiply(b[count - 1 - k]));
      }
      Ball result = left.convolve(right, first, count - 1, count - 1);
      assertContains(result, sum);
      assertThat(points && result.radius().exceeds(Magnitude.power(2 - bits))).isFalse();
    }
  }

  private Dyadic[] fill(BallSequence sequence, int bits, int count, boolean points) {
    Dyadic[] values = new Dyadic[count];
    for (int k = 0; k < count; k++) {
      Sample x = sample(bits, random.nextInt(bits + 60));
      sequence.add(points ? x.ball.centre() : x.ball);
      values[k] = points ? x.ball.centre().lower() : x.point;
    }
    return values;
  }

  private static void assertContains(Ball ball, Dyadic point) {
    assertThat(point).isBetween(ball.lower(), ball.upper());
  }

  private static void assertQuotient(Ball quotient, Dyadic dividend, Dyadic divisor) {
    int below = quotient.lower().multiply(divisor).compareTo(dividend);
    int above = quotient.upper().multiply(divisor).compareTo(dividend);
    assertThat(below * above).isNotPositive();
  }
}
