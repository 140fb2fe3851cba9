package org.hyfix.core.expr.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyfix.core.interval.Interval;
import org.hyfix.core.syntax.Syntax;
import org.junit.jupiter.api.Test;

class ConjunctionTest {
  private static final List<String> XY = List.of("x", "y");

  private static Conjunction of(String constraints) {
    return Conjunction.of(XY, Syntax.constraints(constraints));
  }

  @Test
  void oppositeBoundsOnOneSurfaceBecomeAnEquation() {
    assertThat(of("y + 0.5*x >= 2, -2*y - x >= -4").constraints())
        .singleElement()
        .hasToString("x + 2*y = 4");
  }

  @Test
  void negativeBoundsAreOrderedRightly() {
    assertThat(of("x >= -1/2, x >= -1/3").constraints().get(0)).hasToString("x >= -1/3");
    assertThat(of("x >= -1/3, x <= -1/2").isContradictory()).isTrue();
  }

  @Test
  void constraintsWithoutVariablesAreDecided() {
    assertThat(of("x - x <= 1").constraints()).isEmpty();
    assertThat(of("x - x >= 1").isContradictory()).isTrue();
  }

  @Test
  void contractionBoundsADisc() {
    Interval[] plane = {Interval.BOTTOM, Interval.BOTTOM};
    assertThat(of("(x - 1)^2 + y^2 <= 4").contract(plane).orElseThrow())
        .containsExactly(Interval.of(-1, 3), Interval.of(-2, 2));
  }

  @Test
  void eachUseOfARangeIsAChoiceOfItsOwn() {
    var range = Syntax.expression("[0, 1]*x");
    Tape tape = Tape.compile(XY, List.of(range.subtract(range)));
    assertThat(tape.evaluate(new Interval[] {Interval.ONE, Interval.ONE}))
        .containsExactly(Interval.of(-1, 1));
  }

  @Property(seed = "1", tries = 300)
  void contractionKeepsEveryPointThatMeetsTheConstraints(@ForAll long seed) {
    Random random = new Random(seed);
    double x = 3 * random.nextDouble() + 0.1;
    double y = 4 * random.nextDouble() - 2;
    double first = x * y + Math.exp(y) - 1 / x;
    double second = Math.sqrt(x) + Math.log(x) - y * y;
    Conjunction near =
        of(
            "x*y + exp(y) - 1/x in [%s, %s], sqrt(x) + log(x) - y^2 in [%s, %s]"
                .formatted(first - 1e-9, first + 0.1, second - 0.1, second + 1e-9));
    Interval[] box = {
      Interval.of(x - random.nextDouble(), x + 1), Interval.of(y - 1, y + random.nextDouble())
    };
    Interval[] contracted = near.contract(box).orElseThrow();
    assertThat(contracted[0].contains(x) && contracted[1].contains(y)).isTrue();
  }
}
