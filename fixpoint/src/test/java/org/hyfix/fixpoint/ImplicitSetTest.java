package org.hyfix.fixpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.Random;
import org.hyfix.automaton.HybridAutomaton;
import org.hyfix.core.domain.Rectangle;
import org.hyfix.core.interval.Interval;
import org.junit.jupiter.api.Test;

class ImplicitSetTest {
  private static Semantics of(String force, String start) {
    return Semantics.of(
        HybridAutomaton.over("x", "y")
            .mode("m", m -> m.flow("x' = y", "y' = " + force))
            .initial("m", start)
            .build());
  }

  private static Rectangle point(double x, double y) {
    return Rectangle.from(Interval.of(x), Interval.of(y));
  }

  @Test
  void aTurnedParabolaIsDecidedFromBothSidesFarOut() {
    ImplicitSet turned = of("-x", "y >= x^2").implicitlyAt("2");
    Random random = new Random(1);
    for (int i = 0; i < 200; i++) {
      double x = 200 * random.nextDouble() - 100;
      double above = (random.nextBoolean() ? 1 : -1) * 1e-4;
      double y = x * x + above;
      Rectangle image = point(x * Math.cos(2) + y * Math.sin(2), y * Math.cos(2) - x * Math.sin(2));
      assertThat(turned.surelyContains(image)).isEqualTo(above > 0);
      assertThat(turned.mayMeet(image)).isEqualTo(above > 0);
    }
  }

  @Test
  void anInputWidensTheTestFromOutsideOnly() {
    ImplicitSet driven = of("[-1, 1]", "y >= 0, x^2 >= 0").implicitlyAt("2");
    assertThat(driven.mayMeet(point(7, -1.99))).isTrue();
    assertThat(driven.mayMeet(point(7, -2.01))).isFalse();
    assertThat(driven.surelyContains(point(7, -2.01))).isFalse();
    assertThat(driven.surelyContains(point(7, 0.01))).isTrue();
  }

  @Test
  void anUnboundedStartKeepsTheBoundsThatTheFlowKeeps() {
    Reach reach = Enclosures.reach(of("1", "x >= 1, y in [0, 1]"), "2");
    assertThat(reach.isComplete()).isTrue();
    Interval x = reach.snapshots().get(0).states().hull("x").toInterval();
    assertThat(x.lo()).isBetween(3 - 1e-9, 3.0);
    assertThat(x.hi()).isInfinite();
    Enclosures.assertSpans(reach.snapshots().get(0).states(), "m", "y", 2, 3, 1e-9);
  }

  @Test
  void aNonlinearFieldIsRefused() {
    assertThatIllegalStateException().isThrownBy(() -> of("x^2", "x = 1").implicitlyAt("1"));
  }
}
