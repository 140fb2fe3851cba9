package org.hyfix.flow.internal.exact;

import java.util.Arrays;
import org.hyfix.core.real.internal.Ball;
import org.hyfix.core.real.internal.Magnitude;

/**
 * The errors e with e·eᵀ ⪯ P, for a symmetric matrix P in units of the last bit.
 *
 * <p>A linear map takes an ellipsoid to an ellipsoid, so nothing wraps: after k steps the bound is
 * within a factor of about k of the worst error that the linearised flow can make of one rounding.
 */
final class Ellipsoid {
  private static final int FRACTION_BITS = 24;

  private final int bits;
  private final Ball[][] shape;
  private long steps;

  /** Encloses the deviations of a box from its centre. */
  Ellipsoid(Ball[] box, int bits) {
    this.bits = bits;
    this.shape = new Ball[box.length][box.length];
    for (Ball[] row : shape) {
      Arrays.fill(row, Ball.ZERO);
    }
    absorb(box);
  }

  /** Returns a box around the centres of a box that holds all the errors. */
  Ball[] around(Ball[] centre) {
    Ball[] box = new Ball[centre.length];
    for (int i = 0; i < box.length; i++) {
      box[i] = centre[i].centre().widen(shape[i][i].most().sqrt().shift(-bits));
    }
    return box;
  }

  /** Encloses J·e + d, for each J in a matrix of balls and each deviation d within a box. */
  void advance(Ball[][] jacobian, Ball[] box) {
    steps++;
    int n = shape.length;
    Ball[][] half = new Ball[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        half[i][j] = dot(jacobian[i], shape[j]);
      }
    }
    // (a + d)·(a + d)ᵀ ⪯ (1 + 1/k)·a·aᵀ + (1 + k)·d·dᵀ, and the first factors multiply to k + 1.
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        Ball entry = dot(jacobian[j], half[i]);
        shape[i][j] = entry.add(entry.divide(steps)).withBits(FRACTION_BITS);
        shape[j][i] = shape[i][j];
      }
    }
    absorb(box);
  }

  /** Adds (1 + k)·d·dᵀ, and moves the radii of the entries to the diagonal. */
  private void absorb(Ball[] box) {
    for (int i = 0; i < shape.length; i++) {
      // By Cauchy and Schwarz d·dᵀ ⪯ n·diag(d²), and by Gershgorin a symmetric matrix is below
      // the diagonal of its absolute row sums.
      Magnitude deviation = box[i].radius().shift(bits);
      Magnitude extra = deviation.multiply(deviation).multiply((steps + 1.0) * shape.length);
      for (int j = 0; j < shape.length; j++) {
        extra = extra.add(shape[i][j].radius());
        shape[i][j] = shape[i][j].centre();
      }
      shape[i][i] = shape[i][i].add(Ball.from(extra.ceil(FRACTION_BITS)));
    }
  }

  private static Ball dot(Ball[] sparse, Ball[] dense) {
    Ball sum = Ball.ZERO;
    for (int k = 0; k < sparse.length; k++) {
      if (!sparse[k].isZero()) {
        sum = sum.add(sparse[k].multiply(dense[k]));
      }
    }
    return sum;
  }
}
