package org.hyfix.flow.internal.linear;

import static org.hyfix.flow.internal.taylor.Bounds.TINY;
import static org.hyfix.flow.internal.taylor.Bounds.rounding;
import static org.hyfix.flow.internal.taylor.Bounds.up;

import org.hyfix.core.interval.Interval;
import org.hyfix.flow.internal.taylor.Bounds;
import org.hyfix.flow.internal.taylor.Matrices;

/** The matrices within a radius of a centre, entry by entry. Operations enclose all results. */
final class BallMatrix {
  final double[][] centre;
  final double[][] radius;

  BallMatrix(int rows, int columns) {
    this(new double[rows][columns], new double[rows][columns]);
  }

  BallMatrix(double[][] centre, double[][] radius) {
    this.centre = centre;
    this.radius = radius;
  }

  static BallMatrix identity(int size) {
    return new BallMatrix(Matrices.identity(size), new double[size][size]);
  }

  Interval get(int row, int column) {
    return Interval.around(centre[row][column], radius[row][column]);
  }

  void set(int row, int column, Interval value) {
    centre[row][column] = value.mid();
    radius[row][column] = value.radius();
  }

  /** Bounds the absolute value of each entry. */
  double[][] magnitude() {
    return blur(1);
  }

  /** Bounds radius + share·|centre|; an entry that is exactly zero stays so. */
  double[][] blur(double share) {
    double[][] bound = new double[centre.length][centre[0].length];
    for (int i = 0; i < bound.length; i++) {
      for (int j = 0; j < bound[i].length; j++) {
        boolean zero = centre[i][j] == 0 && radius[i][j] == 0;
        bound[i][j] = zero ? 0 : up(radius[i][j] + share * Math.abs(centre[i][j]));
      }
    }
    return bound;
  }

  /** Bounds the distance of any of these matrices times X from the computed centre·X, over |X|. */
  double[][] productError() {
    return blur(rounding(centre[0].length + 2, 1));
  }

  /** Encloses this·other/divisor, for a divisor of at least 1. */
  BallMatrix times(BallMatrix other, int divisor) {
    double[][] product = Matrices.multiply(centre, other.centre);
    double[][] spread = Matrices.multiply(productError(), other.magnitude());
    double[][] carried = Matrices.multiply(magnitude(), other.radius);
    for (int i = 0; i < product.length; i++) {
      for (int j = 0; j < product[i].length; j++) {
        // Both factors of the spread are 0 or at least TINY, so it is 0 only for an exact 0.
        spread[i][j] = spread[i][j] == 0 ? 0 : up((spread[i][j] + carried[i][j]) / divisor);
        product[i][j] /= divisor;
      }
    }
    return new BallMatrix(product, spread);
  }

  /** Adds another matrix to this one, in place. */
  void add(BallMatrix other) {
    for (int i = 0; i < centre.length; i++) {
      for (int j = 0; j < centre[i].length; j++) {
        if (other.centre[i][j] != 0 || other.radius[i][j] != 0) {
          centre[i][j] += other.centre[i][j];
          double rounded = rounding(1, Math.abs(centre[i][j]));
          radius[i][j] = up(radius[i][j] + other.radius[i][j] + rounded);
        }
      }
    }
  }

  /** Returns the largest ratio of the radii in a row to the centres there, or to 1 if more. */
  double inaccuracy() {
    double worst = 0;
    for (int i = 0; i < centre.length; i++) {
      worst = Math.max(worst, Bounds.norm(radius[i]) / Math.max(1, Bounds.norm(centre[i]) + TINY));
    }
    return worst;
  }

  /** Bounds the absolute values of this matrix times (x, 1), for x in a bounded box. */
  double[] boundAffine(Interval[] box) {
    double[] mid = new double[box.length + 1];
    double[] away = new double[mid.length];
    for (int j = 0; j < box.length; j++) {
      mid[j] = box[j].mid();
      away[j] = box[j].radius();
    }
    mid[box.length] = 1;
    double[] bound = new double[centre.length];
    for (int i = 0; i < bound.length; i++) {
      double value = 0;
      double size = 0;
      double rest = 0;
      for (int j = 0; j < mid.length; j++) {
        value += centre[i][j] * mid[j];
        size += Math.abs(centre[i][j] * mid[j]);
        rest += Math.abs(centre[i][j]) * away[j] + radius[i][j] * (Math.abs(mid[j]) + away[j]);
      }
      bound[i] = up(Math.abs(value) + rest + rounding(mid.length + 1, up(size)));
    }
    return bound;
  }

  /** Encloses this matrix times a vector, whose entries may be unbounded. */
  Interval[] apply(Interval[] vector) {
    Interval[] image = new Interval[centre.length];
    for (int i = 0; i < image.length; i++) {
      image[i] = Interval.ZERO;
      for (int j = 0; j < vector.length; j++) {
        image[i] = image[i].add(get(i, j).multiply(vector[j]));
      }
    }
    return image;
  }
}
