package org.hyfix.core.domain;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class DomainTest {
  private static final Domain<CompactSet> UPPER = Domain.upperSpace(2);
  private static final List<double[]> HALVES = Sets.points(2);

  @Provide
  Arbitrary<CompactSet> sets() {
    return Sets.sets();
  }

  @Provide
  Arbitrary<List<Rectangle>> rectangles() {
    return Sets.rectangles().list().ofMinSize(3).ofMaxSize(10).withoutEdgeCases();
  }

  @Property(seed = "1", tries = 100)
  void theLatticeLawsHold(
      @ForAll("sets") CompactSet a, @ForAll("sets") CompactSet b, @ForAll("sets") CompactSet c) {
    checkLaws(UPPER, a, b, c);
    checkLaws(
        Domain.product(states(UPPER.bottom(), UPPER.bottom())),
        states(a, b),
        states(b, c),
        states(c, a));
    assertThat(a.intersect(b.union(c)))
        .isEqualTo(a.intersect(b).union(a.intersect(c)))
        .hasSameHashCodeAs(a.intersect(b).union(a.intersect(c)));
    assertThat(UPPER.isWayBelow(a, UPPER.top().orElseThrow())).isTrue();
  }

  @Property(seed = "1", tries = 100)
  void theIntervalDomainObeysThemWhereJoinsExist(@ForAll("rectangles") List<Rectangle> list) {
    checkLaws(Domain.intervals(2), list.get(0), list.get(1), list.get(2));
  }

  private static StateSet states(CompactSet on, CompactSet off) {
    return StateSet.of(List.of("x", "y"), Map.of("on", on, "off", off));
  }

  private static <T> void checkLaws(Domain<T> d, T a, T b, T c) {
    assertThat(d.meet(a, b)).isEqualTo(d.meet(b, a));
    assertThat(d.join(a, b)).isEqualTo(d.join(b, a));
    assertThat(d.meet(a, d.meet(b, c))).isEqualTo(d.meet(d.meet(a, b), c));
    assertThat(d.join(a, b).flatMap(x -> d.join(x, c)))
        .isEqualTo(d.join(b, c).flatMap(x -> d.join(a, x)));
    assertThat(d.join(a, d.meet(a, b))).contains(a);
    d.join(a, b).ifPresent(x -> assertThat(d.meet(a, x)).isEqualTo(a));
    assertThat(d.isBelow(a, b)).isEqualTo(d.meet(a, b).equals(a));
    assertThat(d.isWayBelow(d.bottom(), a)).isTrue();
    assertThat(!d.isWayBelow(a, b) || d.isBelow(a, b)).isTrue();
  }

  @Property(seed = "1", tries = 100)
  void theNormalFormIsSmallAndHasTheSamePoints(@ForAll("rectangles") List<Rectangle> given) {
    CompactSet set = CompactSet.of(2, given);
    assertThat(set.rectangles()).hasSizeLessThanOrEqualTo(given.size());
    assertThat(HALVES)
        .allMatch(p -> set.contains(p) == given.stream().anyMatch(r -> r.contains(p)));
    for (Rectangle kept : set.rectangles()) {
      assertThat(set.rectangles()).filteredOn(other -> other.contains(kept)).hasSize(1);
    }
  }

  @Property(seed = "1", tries = 200)
  void orderAndWayBelowAgreeWithThePoints(
      @ForAll("sets") CompactSet a, @ForAll("sets") CompactSet b) {
    CompactSet inner = b.intersect(CompactSet.of(Sets.box(-1, 0, 0, 1)));
    List<double[]> points = HALVES.stream().filter(inner::contains).toList();
    boolean isInterior = points.stream().allMatch(p -> Sets.isInterior(a, p));
    assertThat(UPPER.isBelow(a, inner)).isEqualTo(points.stream().allMatch(a::contains));
    assertThat(UPPER.isWayBelow(a, inner)).isEqualTo(isInterior);
    Domain<StateSet> product = Domain.product(states(UPPER.bottom(), UPPER.bottom()));
    assertThat(product.isWayBelow(states(a, a), states(inner, inner))).isEqualTo(isInterior);
  }

  @Property(seed = "1", tries = 60)
  void theDistanceIsThatOfThePoints(@ForAll("sets") CompactSet a, @ForAll("sets") CompactSet b) {
    assertThat(a.distance(b)).isEqualTo(Math.max(excess(a, b), excess(b, a)));
  }

  private static double excess(CompactSet from, CompactSet to) {
    List<double[]> targets = HALVES.stream().filter(to::contains).toList();
    double excess = 0;
    for (double[] p : HALVES.stream().filter(from::contains).toList()) {
      double nearest = Double.POSITIVE_INFINITY;
      for (double[] q : targets) {
        nearest = Math.min(nearest, Math.max(Math.abs(p[0] - q[0]), Math.abs(p[1] - q[1])));
      }
      excess = Math.max(excess, nearest);
    }
    return excess;
  }

  @Example
  void anUnboundedSetIsFarFromABoundedOne() {
    CompactSet ray = CompactSet.of(Sets.box(0, Double.POSITIVE_INFINITY));
    assertThat(ray.distance(CompactSet.of(Sets.box(0, 1)))).isInfinite();
    assertThat(ray.distance(CompactSet.of(Sets.box(3, Double.POSITIVE_INFINITY)))).isEqualTo(3);
  }

  /** Work that is quadratic in the number of rectangles would not finish. */
  @Example
  void aHundredThousandRectanglesAreHandled() {
    List<Rectangle> stairs = new ArrayList<>();
    for (int i = 0; i < 100_000; i++) {
      stairs.add(Sets.box(i, i + 1, i, i + 2));
    }
    CompactSet set = CompactSet.of(2, stairs);
    assertThat(set.intersect(set).rectangles().size()).isEqualTo(100_000);
  }
}
