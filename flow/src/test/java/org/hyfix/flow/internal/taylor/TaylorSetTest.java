package org.hyfix.flow.internal.taylor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyfix.core.interval.Interval;
import org.junit.jupiter.api.Test;

class TaylorSetTest {
  @Property(seed = "1", tries = 400)
  void aPointThatMeetsTheConstraintsSurvivesEveryOperation(@ForAll long seed) {
    Random random = new Random(seed);
    int parameters = 1 + random.nextInt(3);
    double[] point = Exact.point(random, parameters);
    TaylorModel row = Exact.model(random, parameters, 4, 0);
    TaylorSet set = TaylorSet.of(row);
    for (int i = random.nextInt(4); i > 0; i--) {
      TaylorModel model = Exact.model(random, parameters, 3, 0);
      double value = Exact.extreme(model, point, random).doubleValue();
      double slack = random.nextBoolean() ? 1e-15 : random.nextDouble();
      set = set.constrain(model, Interval.of(value - 1e-15, value + slack));
    }
    BigDecimal value = Exact.extreme(row, point, random);
    List<List<TaylorSet>> covers =
        List.of(
            List.of(set),
            List.of(set.contract().orElseThrow()),
            List.of(set.prune(parameters - 1)),
            List.of(set.withFewConstraints(2).withNoiseColumns(2)),
            List.of(set.append(Interval.of(0, 1))),
            set.split());
    assertThat(set.isProvedEmpty(30)).isFalse();
    for (List<TaylorSet> cover : covers) {
      assertThat(cover.stream().flatMap(part -> part.range(part.row(0), 30).stream()))
          .anyMatch(
              range ->
                  new BigDecimal(range.lo()).compareTo(value) <= 0
                      && value.compareTo(new BigDecimal(range.hi())) <= 0);
    }
  }

  @Test
  void aLinearFunctionOnADiscHasItsExactRange() {
    TaylorSet square = TaylorSet.ofBox(Interval.of(-1, 1), Interval.of(-1, 1));
    TaylorModel x = square.row(0);
    TaylorModel y = square.row(1);
    TaylorSet disc = square.constrain(x.multiply(x).add(y.multiply(y)), Interval.of(-1, 0.5));
    Interval range = disc.range(x.add(y), 200).orElseThrow();
    assertThat(range.hi()).isBetween(1.0, 1.002);
    assertThat(range.lo()).isBetween(-1.002, -1.0);
  }

  @Test
  void anInteriorMinimumIsFound() {
    TaylorSet line = TaylorSet.ofBox(Interval.of(-1, 2));
    TaylorModel square = line.row(0).multiply(line.row(0));
    Interval range = line.range(square.multiply(square).add(square.negate()), 200).orElseThrow();
    assertThat(range.lo()).isBetween(-0.253, -0.25);
    assertThat(range.hi()).isCloseTo(12, within(1e-6));
  }

  @Test
  void constraintsThatExcludeEachOtherOnlyTogetherAreFoundEmpty() {
    TaylorSet square = TaylorSet.ofBox(Interval.of(-1, 1), Interval.of(-1, 1));
    TaylorModel sum = square.row(0).add(square.row(1));
    TaylorSet none = square.constrain(sum, Interval.of(0.01, 9)).constrain(sum, Interval.of(-9, 0));
    assertThat(none.isProvedEmpty(0)).isTrue();
  }
}
