package org.hyfix.flow.internal.exact;

import java.math.BigInteger;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.expr.Elementary;
import org.hyfix.core.real.internal.Ball;
import org.hyfix.core.real.internal.BallFunctions;
import org.hyfix.core.real.internal.BallSequence;
import org.hyfix.core.real.internal.Magnitude;
import org.jspecify.annotations.Nullable;

/** One line of a {@link Program}. Its operands are the indices of other lines. */
sealed interface Operation {
  /** A variable, whose value is given. */
  final class Variable implements Operation {}

  /** A rational combination of earlier lines and 1, kept over a common denominator. */
  final class Linear implements Operation {
    final int[] terms;

    /** Upper bounds of the absolute values of the weights. */
    final Magnitude[] sizes;

    /** One for each term, and then that of the constant. */
    private final BigInteger[] numerators;

    private final BigInteger denominator;

    Linear(int[] terms, List<BigFraction> weights) {
      BigInteger common = BigInteger.ONE;
      for (BigFraction weight : weights) {
        BigInteger own = weight.getDenominator().abs();
        common = common.divide(common.gcd(own)).multiply(own);
      }
      this.terms = terms;
      this.denominator = common;
      this.numerators = new BigInteger[weights.size()];
      this.sizes = new Magnitude[weights.size()];
      Magnitude below = Ball.ONE.multiply(common).least();
      for (int i = 0; i < numerators.length; i++) {
        BigFraction weight = weights.get(i);
        numerators[i] = weight.getNumerator().multiply(common.divide(weight.getDenominator()));
        sizes[i] = Ball.ONE.multiply(numerators[i]).most().divide(below);
      }
    }

    /** Returns the k-th Taylor coefficient from those of the terms. */
    Ball coefficient(BallSequence[] lines, int k, int bits) {
      Ball sum = Ball.of(0, bits);
      if (k == 0) {
        sum = Ball.ONE.multiply(numerators[terms.length]).withBits(bits);
      }
      for (int i = 0; i < terms.length; i++) {
        if (!lines[terms[i]].get(k).isZero()) {
          sum = sum.add(lines[terms[i]].get(k).multiply(numerators[i]));
        }
      }
      return sum.divide(denominator);
    }
  }

  /** The product of two earlier lines. */
  record Product(int left, int right) implements Operation {
    boolean isSquare() {
      return left == right;
    }
  }

  /**
   * A function w of an earlier line u, with w′ = g·u′.
   *
   * @param function null for the reciprocal
   * @param slope the line of g, which may come later
   */
  record Chain(@Nullable Elementary function, int argument, int slope) implements Operation {
    Ball value(Ball u) {
      return function == null ? Ball.ONE.divide(u) : BallFunctions.apply(function, u);
    }
  }
}
