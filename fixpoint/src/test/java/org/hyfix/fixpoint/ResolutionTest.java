package org.hyfix.fixpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.automaton.HybridAutomaton;
import org.hyfix.core.domain.CompactSet;
import org.hyfix.core.domain.Rectangle;
import org.hyfix.core.domain.StateSet;
import org.hyfix.core.interval.Interval;

class ResolutionTest {
  private static final List<BigFraction> EIGHTH = List.of(BigFraction.of(785, 1000));

  @Provide
  Arbitrary<Heater> heaters() {
    return Heater.all();
  }

  private static Semantics turning(String start) {
    return Semantics.of(
        HybridAutomaton.over("x", "y")
            .mode("q", m -> m.flow("x' = y, y' = -x"))
            .initial("q", start)
            .build());
  }

  /** Checks a square of a radius, turned by an angle, against the closed form. */
  private static void checkTurnedSquare(double radius, BigFraction angle, int bits) {
    Semantics semantics =
        turning(-radius + " <= x <= " + radius + ", " + -radius + " <= y <= " + radius);
    Reach.Snapshot snapshot =
        semantics.reach(List.of(angle), Resolution.bits(bits)).snapshots().get(0);
    double error = snapshot.error().orElseThrow().ceilDouble();
    assertThat(error).isLessThanOrEqualTo(Math.scalb(2.0, -bits));
    double cos = Math.cos(angle.doubleValue());
    double sin = Math.sin(angle.doubleValue());
    // A point is within the error of the square if it is inside the octagon of their sum.
    double norm = Math.abs(cos) + Math.abs(sin);
    CompactSet set = snapshot.states().in("q");
    for (Rectangle rectangle : set.rectangles()) {
      assertThat(rectangle.roundOut(bits)).isEqualTo(rectangle);
      Interval x = rectangle.side(0).toInterval();
      Interval y = rectangle.side(1).toInterval();
      double a = x.multiply(Interval.of(cos)).subtract(y.multiply(Interval.of(sin))).magnitude();
      double b = x.multiply(Interval.of(sin)).add(y.multiply(Interval.of(cos))).magnitude();
      assertThat(Math.max(a, b)).isLessThanOrEqualTo(radius + error * norm);
      assertThat(Math.max(x.magnitude(), y.magnitude())).isLessThanOrEqualTo(radius * norm + error);
    }
    Random random = new Random(1);
    for (int i = 0; i < 100; i++) {
      double a = radius * Math.max(-1, Math.min(1, 2 * random.nextGaussian())) * (1 - 1e-12);
      double b = radius * Math.max(-1, Math.min(1, 2 * random.nextGaussian())) * (1 - 1e-12);
      assertThat(set.contains(a * cos + b * sin, b * cos - a * sin)).isTrue();
    }
  }

  @Example
  void aTurnedBoxIsADiamond() {
    checkTurnedSquare(1, EIGHTH.get(0), 10);
  }

  @Property(seed = "1", tries = 15)
  void theErrorHoldsAtAnyAngle(
      @ForAll @IntRange(max = 70) int tenths, @ForAll @IntRange(max = 7) int bits) {
    checkTurnedSquare(0.75, BigFraction.of(tenths, 10), bits);
  }

  @Example
  void aPointGetsThirtyBits() {
    Reach.Snapshot snapshot =
        turning("x = 1").reach(EIGHTH, Resolution.bits(30)).snapshots().get(0);
    assertThat(snapshot.error().orElseThrow().ceilDouble()).isLessThanOrEqualTo(0x1p-29);
    assertThat(snapshot.states().contains("q", Math.cos(0.785), -Math.sin(0.785))).isTrue();
    assertThat(snapshot.states().hull("x").toInterval().width()).isLessThanOrEqualTo(0x1p-29);
  }

  @Example
  void aBentSolidIsFollowed() {
    HybridAutomaton automaton =
        HybridAutomaton.over("x", "y", "z")
            .mode("q", m -> m.flow("x' = 0, y' = x^2, z' = x"))
            .initial("q", "-1 <= x <= 1, 0 <= y <= 0.25, 0 <= z <= 0.25")
            .build();
    Reach.Snapshot snapshot =
        Semantics.of(automaton)
            .reach(List.of(BigFraction.ONE), Resolution.bits(5))
            .snapshots()
            .get(0);
    assertThat(snapshot.error()).isPresent();
    for (double x = -1; x <= 1; x += 0x1p-6) {
      assertThat(snapshot.states().contains("q", x, x * x, x + 0.25)).isTrue();
      assertThat(snapshot.states().contains("q", x, x * x + 0.25, x)).isTrue();
      assertThat(snapshot.states().contains("q", x, x * x + 0.5, x)).isFalse();
      assertThat(snapshot.states().contains("q", x, x * x, x - 0.13)).isFalse();
    }
  }

  @Property(seed = "1", tries = 20)
  void theShadowOfABoxIsItsPolygon(
      @ForAll @Size(8) List<@IntRange(min = -2, max = 2) Integer> weights) {
    String[] rates = new String[2];
    Arrays.setAll(
        rates,
        i ->
            IntStream.range(0, 4)
                .mapToObj(j -> "(" + weights.get(4 * i + j) + ")*" + "abcd".charAt(j))
                .collect(Collectors.joining(" + ")));
    HybridAutomaton automaton =
        HybridAutomaton.over("x", "y", "a", "b", "c", "d")
            .mode(
                "q",
                m ->
                    m.flow(
                        "x' = " + rates[0], "y' = " + rates[1], "a' = 0, b' = 0, c' = 0, d' = 0"))
            .initial("q", "a in [0, 1], b in [0, 1], c in [0, 1], d in [0, 1]")
            .build();
    StateSet shadow = Semantics.of(automaton).onto("x", "y").at("1", Resolution.bits(4));
    for (int corner = 0; corner < 256; corner++) {
      double[] point = new double[2];
      for (int j = 0; j < 8; j++) {
        point[j / 4] += weights.get(j) * Math.min(1, (corner >> (2 * (j % 4)) & 3) * 0.375);
      }
      assertThat(shadow.contains("q", point)).isTrue();
    }
  }

  @Example
  void aGridThatIsTooFineIsRefusedUnlessProjected() {
    Semantics square = turning("-1 <= x <= 1, -1 <= y <= 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> square.at("0.785", Resolution.bits(24)))
        .withMessageContaining("--axes");
    StateSet shadow = square.onto("y").at("0.785", Resolution.bits(24));
    assertThat(shadow.variables()).containsExactly("y");
    assertThat(shadow.hull("y").toInterval().hi())
        .isCloseTo(Math.cos(0.785) + Math.sin(0.785), within(1e-5));
  }

  @Example
  void theVisitedSetIsAnArc() {
    Semantics semantics = turning("x = 1");
    StateSet arc =
        semantics
            .visited(List.of(BigFraction.of(4)), Resolution.bits(6))
            .snapshots()
            .get(0)
            .states();
    for (double t = 0; t <= 6; t += 0.125) {
      if (t <= 4 || t > 4.1) {
        assertThat(arc.contains("q", Math.cos(t), -Math.sin(t))).isEqualTo(t <= 4);
      }
      assertThat(arc.contains("q", 0.9 * Math.cos(t), -0.9 * Math.sin(t))).isFalse();
    }
    Interval y = semantics.visited("4").hull("y").toInterval();
    assertThat(y.lo()).isBetween(-1.001, -1.0);
    assertThat(y.hi()).isBetween(-Math.sin(4), 0.001 - Math.sin(4));
  }

  @Property(seed = "1", tries = 10)
  void everyViewHoldsTheRuns(@ForAll("heaters") Heater heater) {
    List<BigFraction> times =
        IntStream.rangeClosed(0, 12).mapToObj(i -> BigFraction.of(i, 5)).toList();
    Semantics semantics = Semantics.of(heater.automaton());
    List<Reach.Snapshot> now = semantics.reach(times, Resolution.bits(9)).snapshots();
    List<Reach.Snapshot> sofar = semantics.visited(times).snapshots();
    for (int i = 0; i < times.size(); i++) {
      for (double start : new double[] {heater.low(), heater.high()}) {
        assertThat(heater.isEnclosed(now.get(i).states(), start, i / 5.0)).isTrue();
        for (int j = 0; j <= 3 * i; j++) {
          assertThat(heater.isEnclosed(sofar.get(i).states(), start, j / 15.0)).isTrue();
        }
      }
    }
  }
}
