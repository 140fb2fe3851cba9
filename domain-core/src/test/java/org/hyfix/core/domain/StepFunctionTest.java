package org.hyfix.core.domain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

class StepFunctionTest {
  private static final Domain<Rectangle> PLANE = Domain.intervals(2);
  private static final Domain<CompactSet> UPPER = Domain.upperSpace(2);
  private static final List<double[]> HALVES = Sets.points(2);

  @Provide
  Arbitrary<CompactSet> sets() {
    return Sets.sets();
  }

  @Provide
  Arbitrary<Rectangle> rectangles() {
    return Sets.rectangles();
  }

  @Provide
  Arbitrary<StepFunction<Rectangle, CompactSet>> functions() {
    return Combinators.combine(rectangles(), sets())
        .as((a, b) -> StepFunction.bottom(PLANE, UPPER).with(a, b))
        .list()
        .ofMinSize(1)
        .ofMaxSize(5)
        .map(steps -> steps.stream().reduce((f, g) -> f.join(g).orElseThrow()).orElseThrow())
        .withoutEdgeCases();
  }

  @Property(seed = "1", tries = 25)
  void joinAndCompositionActPointwise(
      @ForAll("functions") StepFunction<Rectangle, CompactSet> f,
      @ForAll("functions") StepFunction<Rectangle, CompactSet> h,
      @ForAll("sets") CompactSet a,
      @ForAll("sets") CompactSet b) {
    StepFunction<CompactSet, CompactSet> g =
        StepFunction.bottom(UPPER, UPPER).with(a, b).with(CompactSet.of(Sets.box(-4, 4, -4, 2)), a);
    StepFunction<Rectangle, CompactSet> composed = f.andThen(g);
    StepFunction<Rectangle, CompactSet> joined = f.join(h).orElseThrow();
    for (double[] p : HALVES) {
      Rectangle x = Sets.point(p);
      assertThat(composed.apply(x)).isEqualTo(g.apply(f.apply(x)));
      assertThat(joined.apply(x)).isEqualTo(f.apply(x).intersect(h.apply(x)));
    }
  }

  @Property(seed = "1", tries = 60)
  void theExtensionIsTheUnionOfTheValues(
      @ForAll("functions") StepFunction<Rectangle, CompactSet> f,
      @ForAll("rectangles") Rectangle part) {
    StepFunction<Rectangle, CompactSet> bounded =
        f.with(Sets.box(-4, 4, -4, 4), CompactSet.of(Sets.box(-3, 3, -3, 3)));
    CompactSet union =
        HALVES.stream()
            .filter(part::contains)
            .map(p -> bounded.apply(Sets.point(p)))
            .reduce(CompactSet::union)
            .orElseThrow();
    assertThat(StepFunction.extension(bounded).apply(CompactSet.of(part))).isEqualTo(union);
  }

  @Example
  void stepsThatOnlyTouchAreConsistent() {
    Domain<Rectangle> line = Domain.intervals(1);
    StepFunction<Rectangle, Rectangle> f =
        StepFunction.bottom(line, line).with(Sets.box(0, 1), Sets.box(0, 0));
    assertThat(f.with(Sets.box(1, 2), Sets.box(5, 5)).apply(Sets.box(1, 1)))
        .isEqualTo(line.bottom());
    assertThatIllegalArgumentException().isThrownBy(() -> f.with(Sets.box(0.5, 2), Sets.box(5, 5)));
  }

  @Property(seed = "1", tries = 20)
  void subtractionIsApproachedByAChain(
      @ForAll @IntRange(max = 64) int i, @ForAll @IntRange(max = 64) int j) {
    Rectangle previous = Rectangle.bottom(1);
    for (int k = 1; k <= 3; k++) {
      Rectangle value =
          StepFunction.subtraction(k).apply(Sets.point(new double[] {i / 64.0, j / 64.0}));
      assertThat(value.contains((j - i) / 64.0)).isTrue();
      assertThat(previous.contains(value)).isTrue();
      assertThat(value.side(0).toInterval().width()).isLessThanOrEqualTo(Math.scalb(4.0, -k));
      previous = value;
    }
  }

  @Property(seed = "1", tries = 20)
  void theConstructorsMeetTheirDefinitions(
      @ForAll("sets") CompactSet a, @ForAll("sets") CompactSet b) {
    SetMap step = SetMap.step(a, b);
    SetMap rest = SetMap.coStep(a, b).union(SetMap.bowtie(b));
    for (double[] p : HALVES) {
      CompactSet x = CompactSet.of(Sets.point(p));
      assertThat(step.image(x, 0)).isEqualTo(Sets.isInterior(a, p) ? b : UPPER.bottom());
      assertThat(rest.image(x, 0))
          .isEqualTo(a.contains(p) ? b : b.contains(p) ? x : CompactSet.top(2));
    }
  }

  @Property(seed = "1", tries = 60)
  void theConstructorsAreMonotone(
      @ForAll("sets") CompactSet a,
      @ForAll("sets") CompactSet b,
      @ForAll("sets") CompactSet x,
      @ForAll("sets") CompactSet y) {
    SetMap limit = SetMap.supremum(k -> SetMap.bowtie(k == 0 ? a.union(b) : a));
    for (SetMap map :
        List.of(SetMap.step(a, b), SetMap.coStep(a, b), SetMap.bowtie(b).union(limit))) {
      assertThat(map.image(x.union(y), 1).contains(map.image(x, 1))).isTrue();
      assertThat(map.image(x, 0).contains(map.image(x, 1))).isTrue();
    }
  }
}
