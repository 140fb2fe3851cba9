package org.hyfix.flow.internal.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.real.internal.Ball;
import org.hyfix.core.real.internal.Magnitude;
import org.hyfix.core.syntax.Syntax;
import org.junit.jupiter.api.Test;

/** Starts from boxes far wider than the rounding, so that the transport of errors decides. */
class PassageTest {
  private static final int ERROR_BITS = 40;

  private record Until(int time) implements Watch {
    @Override
    public List<Level> levels() {
      return List.of(new Level(0, BigFraction.of(time)));
    }

    @Override
    public List<int[]> targets() {
      return List.of(new int[] {Signs.ON});
    }

    @Override
    public boolean startsOn(int level) {
      return false;
    }

    @Override
    public int lastingSign(int level) {
      return Signs.ANY;
    }

    @Override
    public boolean implies(int first, int second) {
      return false;
    }
  }

  @Test
  void theResultHoldsTheSolutionFromEachCornerAndDoesNotWrap() {
    for (String field : List.of("y; -x", "y; -sin(x)", "y; (1 - x^2)*y - x", "x/8 + y; -y")) {
      Magnitude error = Magnitude.power(-ERROR_BITS);
      Ball[] all = follow(field, Ball.ONE.widen(error), Ball.ONE.widen(error));
      for (int corner = 0; corner < 4; corner++) {
        Ball x = Ball.ONE.add(Ball.of(corner / 2 * 2 - 1, ERROR_BITS));
        Ball y = Ball.ONE.add(Ball.of(corner % 2 * 2 - 1, ERROR_BITS));
        Ball[] one = follow(field, x, y);
        for (int i = 0; i < 2; i++) {
          assertThat(all[i].toInterval(100).contains(one[i].toInterval(100))).as(field).isTrue();
          assertThat(all[i].radius().log2()).as(field).isLessThan(13 - ERROR_BITS);
        }
      }
    }
  }

  private static Ball[] follow(String field, Ball x, Ball y) {
    List<Expr> rates = Stream.of((field + "; 1").split(";", -1)).map(Syntax::expression).toList();
    ExactField ode = new ExactField(List.of("x", "y", "t"), rates, List.of(Expr.variable("t")));
    Effort effort = new Effort(72, Long.MAX_VALUE);
    Arrival arrival = Passage.follow(ode, new Ball[] {x, y, Ball.ZERO}, new Until(16), effort);
    assertThat(arrival.cause()).isEqualTo(Arrival.Cause.CROSSING);
    return arrival.state();
  }
}
