package org.hyfix.flow.internal.linear;

import static org.hyfix.flow.internal.taylor.Bounds.up;

import java.util.Arrays;
import org.hyfix.core.interval.Interval;
import org.hyfix.flow.internal.taylor.Accuracy;
import org.hyfix.flow.internal.taylor.Matrices;
import org.hyfix.flow.internal.taylor.VectorField;

/** An affine field as x′ = A·x + B·v with |v| ≤ 1, where a last coordinate is the constant 1. */
final class AffineSystem {
  /** A step h is short if |h·A|·w ≤ RATE·w for some positive weights w. */
  static final double RATE = 2;

  private static final int POWERS = 32;

  /** The number of variables, without the constant. */
  final int dimension;

  private final Interval[][] matrix;
  private final double drivenRate;

  /** Reads the matrices off a field; a sign of −1 reverses time. */
  AffineSystem(VectorField field, int sign, Accuracy accuracy) {
    // What a step loses of the inputs falls with the square of its duration.
    drivenRate = RATE / 2 * Math.min(1, Math.pow(accuracy.tolerance() / 1e-6, 0.3));
    dimension = field.dimension();
    matrix = field.affineMatrix();
    if (sign < 0) {
      for (Interval[] row : matrix) {
        Arrays.setAll(row, j -> row[j].negate());
      }
    }
  }

  int inputs() {
    return matrix[0].length - dimension - 1;
  }

  /** Encloses h·A. */
  BallMatrix drift(Interval step) {
    return scaled(step, 0, dimension + 1);
  }

  /** Encloses h·B. */
  BallMatrix forcing(Interval step) {
    return scaled(step, dimension + 1, inputs());
  }

  private BallMatrix scaled(Interval step, int from, int columns) {
    BallMatrix scaled = new BallMatrix(dimension + 1, columns);
    for (int i = 0; i < dimension; i++) {
      for (int j = 0; j < columns; j++) {
        if (matrix[i][from + j].magnitude() != 0) {
          scaled.set(i, j, matrix[i][from + j].multiply(step));
        }
      }
    }
    return scaled;
  }

  /** Returns how often a duration has to be halved to make a short step; −1 if there is none. */
  int halvings(Interval duration) {
    double[][] size = drift(duration).magnitude();
    // The margin covers the rounding of the step's own matrix.
    double rate = inputs() == 0 ? 0.99 * RATE : drivenRate;
    for (int halvings = 0; halvings < Long.SIZE - 2; halvings++) {
      if (weights(size, Math.scalb(rate, halvings)).length > 0) {
        return halvings;
      }
    }
    return -1;
  }

  /**
   * Returns positive weights w with size·w ≤ rate·w, or none. They make a norm in which a badly
   * scaled matrix is no larger than its spectral radius requires.
   */
  static double[] weights(double[][] size, double rate) {
    double[] weights = new double[size.length];
    Arrays.fill(weights, 1);
    for (int power = 0; power < POWERS + size.length / 8; power++) {
      double[] image = Matrices.bound(size, weights);
      boolean fits = true;
      for (int i = 0; i < image.length; i++) {
        fits &= up(image[i] / rate) <= weights[i] && Double.isFinite(weights[i]);
        // The margin outgrows the rounding of the test above, which a large weight's 1 would not.
        image[i] = 1 + image[i] / rate * (1 + 0x1p-20);
      }
      if (fits) {
        return weights;
      }
      weights = image;
    }
    return new double[0];
  }
}
