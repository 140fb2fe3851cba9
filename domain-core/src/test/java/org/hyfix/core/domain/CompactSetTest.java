package org.hyfix.core.domain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.math.BigDecimal;
import java.util.List;
import java.util.NoSuchElementException;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.hyfix.core.Samples;
import org.hyfix.core.interval.Interval;
import org.hyfix.core.number.Dyadic;

class CompactSetTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** Plane sets on a coarse grid, so that their rectangles often touch. */
  @Provide
  Arbitrary<CompactSet> sets() {
    Arbitrary<Interval> sides =
        Samples.intervals(Arbitraries.of(-INFINITY, -2.0, -1.0, 0.0, 1.0, 2.0, INFINITY));
    Arbitrary<Rectangle> rectangles =
        Combinators.combine(sides, sides).as((x, y) -> Rectangle.from(x, y));
    return rectangles.list().ofMaxSize(3).map(list -> CompactSet.of(2, list)).withoutEdgeCases();
  }

  @Provide
  Arbitrary<Interval> intervals() {
    return Samples.intervals(Samples.doubles());
  }

  @Property(seed = "1")
  void unionAndIntersectionActOnPoints(
      @ForAll("sets") CompactSet a,
      @ForAll("sets") CompactSet b,
      @ForAll @IntRange(min = -5, max = 5) int i,
      @ForAll @IntRange(min = -5, max = 5) int j) {
    double[] point = {i / 2.0, j / 2.0};
    assertThat(a.union(b).contains(point)).isEqualTo(a.contains(point) || b.contains(point));
    assertThat(a.intersect(b).contains(point)).isEqualTo(a.contains(point) && b.contains(point));
  }

  @Property(seed = "1", tries = 200)
  void bottomAndTopAbsorbOrAreNeutral(@ForAll("sets") CompactSet set) {
    assertThat(set.union(CompactSet.bottom(2)).isBottom()).isTrue();
    assertThat(set.intersect(CompactSet.top(2)).isEmpty()).isTrue();
    assertThat(set.union(CompactSet.top(2))).isEqualTo(set);
    assertThat(set.intersect(CompactSet.bottom(2))).isEqualTo(set);
    assertThat(set.rectangles()).allMatch(rectangle -> set.hull().contains(rectangle));
  }

  @Property(seed = "1", tries = 300)
  void intervalsConvertExactlyAndPrintOutward(@ForAll("intervals") Interval interval) {
    DyadicInterval exact = DyadicInterval.from(interval);
    assertThat(exact.toInterval()).isEqualTo(interval);
    String[] ends = exact.toString().replaceAll("[\\[\\]]", "").split(", ");
    assertThat(new BigDecimal(ends[0])).isLessThanOrEqualTo(new BigDecimal(interval.lo()));
    assertThat(new BigDecimal(ends[1])).isGreaterThanOrEqualTo(new BigDecimal(interval.hi()));
  }

  @Example
  void endsFinerThanDoublesAreKept() {
    Dyadic justAboveOne = Dyadic.ONE.add(Dyadic.of(1, -200));
    DyadicInterval point = DyadicInterval.of(justAboveOne, justAboveOne);
    assertThat(point.contains(1)).isFalse();
    assertThat(point.toInterval()).isEqualTo(Interval.of(1, Math.nextUp(1.0)));
    assertThat(DyadicInterval.atMost(Dyadic.ONE).intersect(point)).isEmpty();
    assertThat(DyadicInterval.atLeast(Dyadic.ONE).contains(point)).isTrue();
  }

  @Example
  void setsPrintTheirRectangles() {
    Rectangle strip = Rectangle.from(Interval.of(0, 1), Interval.of(2, INFINITY));
    assertThat(CompactSet.of(2, List.of(strip, strip))).hasToString("[0, 1] × [2, ∞)");
    assertThat(CompactSet.top(2)).hasToString("∅");
    assertThat(CompactSet.bottom(2)).hasToString("⊥");
  }

  @Example
  void misuseIsRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> CompactSet.top(2).contains(1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CompactSet.of(2, List.of(Rectangle.bottom(3))));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DyadicInterval.of(Dyadic.ONE, Dyadic.ZERO));
    assertThatExceptionOfType(NoSuchElementException.class).isThrownBy(CompactSet.top(1)::hull);
  }
}
