package org.hyfix.flow.internal.taylor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyfix.core.interval.Interval;
import org.junit.jupiter.api.Test;

/** Lifting the noise of a set, and merging its columns. */
class NoiseTest {
  private static TaylorModel along(double[] direction, TaylorModel[] rows) {
    Interval[] weights = Arrays.stream(direction).mapToObj(Interval::of).toArray(Interval[]::new);
    return TaylorModel.combine(Interval.ZERO, weights, rows);
  }

  private static double[] gaussian(Random random, int length) {
    double[] values = new double[length];
    Arrays.setAll(values, i -> random.nextGaussian());
    return values;
  }

  @Property(seed = "1", tries = 200)
  void aPolynomialMapOfALiftedSetHoldsTheImageOfEachCorner(@ForAll long seed) {
    Random random = new Random(seed);
    int symbols = 1 + random.nextInt(4);
    TaylorModel[] rows = new TaylorModel[3];
    Arrays.setAll(
        rows, i -> TaylorModel.affine(0, gaussian(random, 1), gaussian(random, symbols), 0));
    Lift lift = new Lift(TaylorSet.of(rows), new int[] {2, 0, 1});
    // Each coordinate of the map is its variable plus a multiple of each of two products.
    double[][] forms = new double[4][];
    Arrays.setAll(forms, f -> gaussian(random, 3));
    double[][] weights = {gaussian(random, 3), gaussian(random, 3)};
    int partner = random.nextInt(2);
    double cubic = random.nextInt(2) * 0.01;
    TaylorModel[] x = lift.set.rows;
    TaylorModel first = along(forms[0], x).multiply(along(forms[partner], x));
    TaylorModel second = along(forms[2], x).multiply(along(forms[3], x)).multiply(x[0]);
    TaylorModel[] image = new TaylorModel[3];
    Arrays.setAll(
        image,
        i ->
            along(
                new double[] {1, weights[0][i], cubic * weights[1][i]},
                new TaylorModel[] {x[i], first, second}));
    TaylorModel[] lowered = lift.lower(TaylorSet.of(image));
    for (int trial = 0; trial < 60; trial++) {
      double[] point = new double[1 + symbols];
      Arrays.setAll(point, j -> random.nextInt(3) - 1);
      double[] state = Arrays.stream(rows).mapToDouble(row -> row.estimate(point)).toArray();
      double[] direction = gaussian(random, 3);
      double p = Matrices.dot(forms[0], state) * Matrices.dot(forms[partner], state);
      double q = Matrices.dot(forms[2], state) * Matrices.dot(forms[3], state) * state[0];
      double truth = Matrices.dot(direction, state) + Matrices.dot(direction, weights[0]) * p;
      truth += cubic * Matrices.dot(direction, weights[1]) * q;
      TaylorModel value = along(direction, lowered);
      assertThat(Math.abs(value.estimate(new double[] {point[0]}) - truth))
          .isLessThanOrEqualTo(value.remainder() + 1e-10);
    }
  }

  @Test
  void theSquareOfADifferenceOfCloseCoordinatesStaysSmall() {
    TaylorModel x = TaylorModel.affine(0, new double[0], new double[] {1, 0.05}, 0);
    TaylorModel y = TaylorModel.affine(0, new double[0], new double[] {1, -0.05}, 0);
    Lift lift = new Lift(TaylorSet.of(x, y), new int[] {0, 1});
    TaylorModel gap = lift.set.rows[0].add(lift.set.rows[1].negate());
    Interval square = lift.lower(TaylorSet.of(gap.multiply(gap)))[0].range();
    assertThat(square.lo()).isBetween(-1e-9, 0.0);
    assertThat(square.hi()).isBetween(0.01, 0.01 + 1e-9);
  }

  @Property(seed = "2", tries = 20)
  void mergingLosesLittleInEveryDirectionOfAThinZonotope(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 1 + random.nextInt(3);
    double[][] shape = new double[n][];
    Arrays.setAll(shape, i -> gaussian(random, n));
    double[][] columns = new double[n][];
    Arrays.setAll(columns, i -> Matrices.scaled(Math.pow(100, -i), gaussian(random, 600)));
    double[][] noise = Matrices.multiply(shape, columns);
    TaylorModel[] rows = new TaylorModel[n];
    Arrays.setAll(rows, i -> TaylorModel.affine(0, new double[0], noise[i], 0));
    TaylorSet merged = TaylorSet.of(rows).withMergedColumns();
    assertThat(merged.symbols()).isLessThan(100);
    for (int trial = 0; trial < 50; trial++) {
      double[] direction = gaussian(random, n);
      if (n > 1 && trial % 2 == 0) {
        // This direction is normal to the longest axis.
        direction = Arrays.copyOf(new double[] {shape[1][0], -shape[0][0]}, n);
      }
      double before = along(direction, rows).remainder();
      assertThat(along(direction, merged.rows).remainder() / before).isBetween(1 - 1e-9, 1.02);
    }
  }
}
