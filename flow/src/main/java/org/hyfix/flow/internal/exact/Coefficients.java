package org.hyfix.flow.internal.exact;

import org.hyfix.core.real.internal.Ball;
import org.hyfix.core.real.internal.BallSequence;

/**
 * The Taylor coefficients in s of every line of a program along the solutions x(h·s) from a box.
 * The factor hᵏ makes them shrink, and with them the cost of their arithmetic.
 */
final class Coefficients {
  private final Program program;
  private final Ball step;
  private final int bits;
  private final BallSequence[] rows;

  /** For each call, k times the k-th coefficient of its argument. */
  private final BallSequence[] rates;

  private int count = 1;
  private boolean quadratic;

  Coefficients(Program program, Ball[] box, Ball step, int bits) {
    this.program = program;
    this.step = step;
    this.bits = bits;
    this.rows = program.start(box, bits);
    this.rates = new BallSequence[rows.length];
    for (int i = 0; i < rows.length; i++) {
      if (program.lines.get(i) instanceof Operation.Chain) {
        rates[i] = new BallSequence(bits);
        rates[i].add(Ball.ZERO);
      }
    }
  }

  /** Returns the number of coefficients that each line has. */
  int count() {
    return count;
  }

  Ball get(int line, int k) {
    return rows[line].get(k);
  }

  Ball[] row(int line) {
    return rows[line].toArray();
  }

  int degree(int line) {
    return rows[line].degree();
  }

  /** Tells whether the cost so far grows with the square of the order. */
  boolean isQuadratic() {
    return quadratic;
  }

  /** Computes one more coefficient of every line. */
  void extend() {
    for (int i = 0; i < rows.length; i++) {
      rows[i].add(coefficient(i, count));
    }
    count++;
  }

  private Ball coefficient(int index, int k) {
    Operation line = program.lines.get(index);
    if (line instanceof Operation.Linear linear) {
      return linear.coefficient(rows, k, bits);
    }
    if (line instanceof Operation.Product product) {
      return product(rows[product.left()], rows[product.right()], k, product.isSquare());
    }
    if (line instanceof Operation.Chain chain) {
      // Comparing coefficients in w′ = g·u′ gives k·w(k) = Σ j·u(j)·g(k − j), over j ≥ 1.
      rates[index].add(get(chain.argument(), k).multiply(k));
      int first = Math.max(1, k - degree(chain.slope()));
      return convolve(rates[index], rows[chain.slope()], first, rates[index].degree(), k).divide(k);
    }
    Ball derivative = get(program.outputs[index], k - 1);
    return derivative.isZero() ? derivative : derivative.multiply(step).divide(k);
  }

  private Ball product(BallSequence left, BallSequence right, int k, boolean isSquare) {
    int first = k - right.degree();
    if (!isSquare) {
      return convolve(left, right, first, left.degree(), k);
    }
    Ball twice = convolve(left, right, first, (k - 1) / 2, k).shift(1);
    return k % 2 == 0 ? twice.add(left.get(k / 2).multiply(left.get(k / 2))) : twice;
  }

  private Ball convolve(BallSequence left, BallSequence right, int first, int last, int k) {
    quadratic |= last - first > 2;
    return left.convolve(right, first, last, k);
  }
}
