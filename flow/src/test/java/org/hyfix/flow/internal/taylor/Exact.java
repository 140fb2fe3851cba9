package org.hyfix.flow.internal.taylor;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Random;

/** Random Taylor models, and their values in exact arithmetic. */
final class Exact {
  static final int SYMBOLS = 2;

  private Exact() {}

  /** Returns a model whose coefficients are about 2^scale and fall off with the degree. */
  static TaylorModel model(Random random, int parameters, int degree, int scale) {
    Polynomial polynomial = new Polynomial(Monomials.of(parameters));
    polynomial.reserve(parameters == 0 ? 0 : degree);
    int decay = random.nextInt(12);
    for (int i = 0; i < polynomial.size(); i++) {
      int exponent = scale - decay * polynomial.basis.degree(i);
      polynomial.coefficients[i] = Math.scalb(2 * random.nextDouble() - 1, exponent);
    }
    polynomial.seal();
    double[] noise = new double[random.nextInt(SYMBOLS + 1)];
    for (int j = 0; j < noise.length; j++) {
      noise[j] = Math.scalb(2 * random.nextDouble() - 1, scale - 3 - random.nextInt(60));
    }
    double error = random.nextBoolean() ? 0 : Math.scalb(1.0, scale - 3 - random.nextInt(60));
    return new TaylorModel(polynomial, noise, error);
  }

  /** Returns parameters and then noise symbols, often at the ends of their range. */
  static double[] point(Random random, int parameters) {
    double[] point = new double[parameters + SYMBOLS];
    for (int i = 0; i < point.length; i++) {
      point[i] = random.nextBoolean() ? random.nextInt(2) * 2 - 1 : random.nextInt(33) / 16.0 - 1;
    }
    return point;
  }

  /** Returns P(a) + g·e. */
  static BigDecimal value(TaylorModel model, double[] point) {
    Monomials basis = model.polynomial.basis;
    BigDecimal sum = BigDecimal.ZERO;
    for (int i = 0; i < model.polynomial.size(); i++) {
      BigDecimal term = new BigDecimal(model.polynomial.coefficients[i]);
      for (int rest = i; rest > 0; rest = basis.parent[rest]) {
        term = term.multiply(new BigDecimal(point[basis.last[rest]]));
      }
      sum = sum.add(term);
    }
    for (int j = 0; j < model.noise.length; j++) {
      BigDecimal symbol = new BigDecimal(point[basis.parameters + j]);
      sum = sum.add(symbol.multiply(new BigDecimal(model.noise[j])));
    }
    return sum;
  }

  /** Returns a value at one end of the error. */
  static BigDecimal extreme(TaylorModel model, double[] point, Random random) {
    return value(model, point)
        .add(new BigDecimal(random.nextBoolean() ? model.error : -model.error));
  }

  static void assertEncloses(TaylorModel model, double[] point, BigDecimal exact) {
    if (Double.isFinite(model.radius() + model.centre())) {
      assertThat(value(model, point).subtract(exact).abs())
          .isLessThanOrEqualTo(new BigDecimal(model.error));
    } else {
      assertThat(model.range().isBounded()).isFalse();
    }
  }
}
