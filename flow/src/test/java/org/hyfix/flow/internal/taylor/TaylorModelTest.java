package org.hyfix.flow.internal.taylor;

import static org.assertj.core.api.Assertions.assertThat;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyfix.core.interval.Interval;
import org.junit.jupiter.api.Test;

class TaylorModelTest {
  private static final MathContext DIGITS = new MathContext(40);

  /** Exponents of ordinary numbers, and of those whose products underflow or overflow. */
  private static final int[] SCALES = {0, 0, 0, 7, -30, -540, -1060, 511, 1022};

  private static TaylorModel any(Random random, int parameters) {
    return Exact.model(
        random, parameters, random.nextInt(4), SCALES[random.nextInt(SCALES.length)]);
  }

  @Property(seed = "1", tries = 300)
  void aProductEnclosesTheExactOneWhateverItDrops(@ForAll long seed) {
    Random random = new Random(seed);
    int parameters = random.nextInt(4);
    TaylorModel a = any(random, parameters);
    TaylorModel b = random.nextInt(4) == 0 ? a : any(random, parameters);
    int degree = Math.min(1 + random.nextInt(6), Monomials.of(parameters).maxDegree);
    TaylorModel product = a.multiply(b, degree, random.nextBoolean() ? 0 : 1e-3);
    double[] point = Exact.point(random, parameters);
    BigDecimal exact = Exact.extreme(a, point, random).multiply(Exact.extreme(b, point, random));
    Exact.assertEncloses(product, point, exact);
  }

  @Property(seed = "2", tries = 200)
  void aCombinationEnclosesTheExactOne(@ForAll long seed) {
    Random random = new Random(seed);
    TaylorModel a = any(random, 2);
    TaylorModel b = any(random, 2);
    Interval[] weights = {Interval.of(0.1, 0.1 + 1e-9 * random.nextInt(2)), Interval.of(-3)};
    TaylorModel sum = TaylorModel.combine(Interval.of(0.7), weights, a, b);
    double[] point = Exact.point(random, 2);
    BigDecimal exact =
        new BigDecimal(0.7)
            .add(Exact.extreme(a, point, random).multiply(new BigDecimal(weights[0].hi())))
            .add(Exact.extreme(b, point, random).multiply(new BigDecimal(-3)));
    Exact.assertEncloses(sum, point, exact);
  }

  @Property(seed = "3", tries = 200)
  void aPartOfTheDomainKeepsItsValues(@ForAll long seed) {
    Random random = new Random(seed);
    TaylorModel whole = any(random, 3);
    int parameter = random.nextInt(3);
    double radius = random.nextInt(9) / 8.0;
    double centre = (1 - radius) * (random.nextInt(17) / 8.0 - 1);
    double[] point = Exact.point(random, 3);
    double[] original = point.clone();
    original[parameter] = centre + radius * point[parameter];
    TaylorModel part = whole.substitute(parameter, centre, radius).truncate(1 + random.nextInt(3));
    Exact.assertEncloses(part, point, Exact.extreme(whole, original, random));
  }

  @Property(seed = "4", tries = 250)
  void aFunctionEnclosesItsValueAtFortyDigits(@ForAll long seed, @ForAll Smooth function) {
    Random random = new Random(seed);
    TaylorModel x = Exact.model(random, 2, 2, -3 - random.nextInt(8)).scale(1, Interval.of(1.1));
    double[] point = Exact.point(random, 2);
    BigDecimal at = Exact.extreme(x, point, random).round(DIGITS);
    BigDecimal exact =
        switch (function) {
          case RECIPROCAL -> BigDecimal.ONE.divide(at, DIGITS);
          case SQRT -> at.sqrt(DIGITS);
          case EXP -> BigDecimalMath.exp(at, DIGITS);
          case LOG -> BigDecimalMath.log(at, DIGITS);
          case SIN -> BigDecimalMath.sin(at, DIGITS);
          case COS -> BigDecimalMath.cos(at, DIGITS);
          case TAN -> BigDecimalMath.tan(at, DIGITS);
          case ATAN -> BigDecimalMath.atan(at, DIGITS);
          case TANH -> BigDecimalMath.tanh(at, DIGITS);
        };
    Exact.assertEncloses(function.apply(x, 2 + random.nextInt(10), 1e-14), point, exact);
  }

  @Property(seed = "5", tries = 30)
  void aFunctionOfANarrowModelHasATinyError(@ForAll Smooth function) {
    TaylorModel x = TaylorModel.parameter(1, 0, Interval.of(0.69, 0.71));
    assertThat(function.apply(x, 12, 1e-14).error).isLessThan(1e-13);
  }

  @Test
  void aProductKeepsTheErrorOfTheTermsThatItDrops() {
    TaylorModel x = TaylorModel.parameter(1, 0, Interval.of(-1, 1));
    assertThat(x.multiply(x, 1, 0).range().contains(Interval.of(0, 1))).isTrue();
  }

  @Test
  void aFunctionSaysNothingOutsideItsDomain() {
    TaylorModel x = TaylorModel.parameter(1, 0, Interval.of(-1, 3));
    for (Smooth function : new Smooth[] {Smooth.RECIPROCAL, Smooth.SQRT, Smooth.LOG, Smooth.TAN}) {
      assertThat(function.apply(x, 8, 1e-14).range()).isEqualTo(Interval.BOTTOM);
    }
  }
}
