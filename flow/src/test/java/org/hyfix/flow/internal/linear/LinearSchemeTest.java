package org.hyfix.flow.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hyfix.flow.internal.Solutions.assertHolds;
import static org.hyfix.flow.internal.Solutions.field;
import static org.hyfix.flow.internal.Solutions.follow;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyfix.core.interval.Interval;
import org.hyfix.flow.internal.Solutions.Curve;
import org.hyfix.flow.internal.taylor.Accuracy;
import org.hyfix.flow.internal.taylor.FlowFailure;
import org.hyfix.flow.internal.taylor.TaylorSet;
import org.hyfix.flow.internal.taylor.VectorField;
import org.junit.jupiter.api.Test;

class LinearSchemeTest {
  private static final TaylorSet ORIGIN = TaylorSet.ofBox(Interval.ZERO, Interval.ZERO);

  private static Leap leap(VectorField field, double duration, int sign) throws FlowFailure {
    return new Leap(field, Interval.of(duration), sign, Accuracy.ROUGH, () -> false);
  }

  @Property(seed = "1", tries = 30)
  void aScaledSpiralIsEnclosedWithoutWrapping(@ForAll long seed) throws FlowFailure {
    Random random = new Random(seed);
    double rate = (random.nextInt(9) - 4) / 64.0;
    double scale = Math.scalb(1.0, random.nextInt(20) - 10);
    VectorField spiral =
        field("%s*x + %s*y".formatted(rate, scale), "%s*y - x/%s".formatted(rate, scale));
    TaylorSet start = TaylorSet.ofBox(Interval.of(0.5, 1.5), Interval.ZERO);
    Curve curve =
        t -> {
          double radius = 1.5 * Math.exp(rate * t);
          return new double[] {radius * Math.cos(t), -radius * Math.sin(t) / scale};
        };
    TaylorSet stepped = follow(new LinearFlowpipe(spiral, start, Accuracy.ROUGH), 64, curve, 1);
    TaylorSet leapt = leap(spiral, 64, 1).map(start);
    assertHolds(leapt, new double[] {1}, curve.at(64));
    assertThat(Math.max(stepped.row(0).remainder(), leapt.row(0).remainder())).isLessThan(1e-8);
  }

  @Test
  void theSupportOfAResonantInputIsAllButExact() throws FlowFailure {
    // The input sign(sin(T − t)) reaches ∫|sin|, which is 2 for each half turn.
    VectorField driven = field("y", "-x + u");
    double horizon = 10 * Math.PI;
    Curve rest = t -> new double[] {1 - Math.cos(t), Math.sin(t)};
    TaylorSet stepped = follow(new LinearFlowpipe(driven, ORIGIN, Accuracy.ROUGH), horizon, rest);
    assertThat(stepped.row(0).range().hi()).isBetween(20.0, 20.2);
    assertThat(leap(driven, horizon, 1).map(ORIGIN).row(0).range().hi()).isBetween(20.0, 20.2);
  }

  @Test
  void aStiffSystemIsLeaptOverAccurately() throws FlowFailure {
    TaylorSet start = TaylorSet.ofBox(Interval.ONE, Interval.ONE);
    TaylorSet end = leap(field("-1e4*(x - y)", "-y"), 3, 1).map(start);
    assertHolds(end, new double[0], new double[] {Math.exp(-3) * 1e4 / 9999, Math.exp(-3)});
    assertThat(end.row(0).radius()).isLessThan(1e-9);
  }

  @Test
  void longGrowthKeepsItsRelativeAccuracy() throws FlowFailure {
    TaylorSet start = TaylorSet.ofBox(Interval.ONE);
    TaylorSet end =
        follow(
            new LinearFlowpipe(field("x"), start, Accuracy.ROUGH),
            200,
            t -> new double[] {Math.exp(t)});
    assertThat(end.row(0).radius()).isLessThan(1e-6 * Math.exp(200));
  }

  @Test
  void theBackwardMapUndoesAShearAndKeepsAnUnboundedSideToItself() throws FlowFailure {
    Interval[] box = {Interval.of(5, Double.POSITIVE_INFINITY), Interval.of(2)};
    Interval[] before = leap(field("y", "1"), 2, -1).mapUndriven(box);
    assertThat(before[0].lo()).isBetween(3 - 1e-12, 3.0);
    assertThat(Interval.of(-1e-12, 1e-12).contains(before[1]) && before[1].contains(0)).isTrue();
  }

  @Test
  void overflowIsAFailureAndNoEnclosure() {
    assertThatThrownBy(() -> leap(field("x"), 1000, 1).map(TaylorSet.ofBox(Interval.ONE)))
        .hasMessage("x outgrows the range of doubles");
  }
}
