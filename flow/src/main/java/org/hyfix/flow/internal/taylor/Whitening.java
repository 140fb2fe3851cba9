package org.hyfix.flow.internal.taylor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Coordinates in which a zonotope T·[−1, 1]^q is about as wide in every direction: T ≈ F·U, where U
 * has orthonormal rows. They only guide choices, so nothing here affects soundness.
 *
 * <p>The inner product divides each column's term by the column's length. So cutting a column in
 * two changes nothing, just as it does not change the zonotope.
 */
final class Whitening {
  /** A row that is this close to the span of those before it adds no direction. */
  private static final double DEPENDENT = 1e-7;

  /** The rows of U. */
  final List<double[]> rows = new ArrayList<>();

  private final double[] weights;

  Whitening(double[][] zonotope) {
    weights = new double[zonotope[0].length];
    for (double[] row : zonotope) {
      double size = Bounds.norm(row);
      if (size > 0) {
        rows.add(Matrices.scaled(1 / size, row));
      }
    }
    // The lengths depend on the coordinates, so a first pass finds better ones to measure in.
    for (int pass = 0; pass < 2; pass++) {
      double[] lengths = lengths();
      Arrays.setAll(weights, j -> lengths[j] > 1e-100 ? 1 / lengths[j] : 0);
      orthonormalise(zonotope);
    }
    Work.charge(6L * zonotope.length * rows.size() * weights.length);
  }

  /** Returns the length of each column of U. */
  double[] lengths() {
    double[] lengths = new double[weights.length];
    for (double[] row : rows) {
      for (int j = 0; j < lengths.length; j++) {
        lengths[j] += row[j] * row[j];
      }
    }
    Arrays.setAll(lengths, j -> Math.sqrt(lengths[j]));
    return lengths;
  }

  private void orthonormalise(double[][] zonotope) {
    rows.clear();
    for (double[] original : zonotope) {
      double[] row = original.clone();
      double before = Math.sqrt(dot(row, row));
      for (double[] unit : rows) {
        Matrices.addScaled(row, -dot(row, unit), unit);
      }
      double after = Math.sqrt(dot(row, row));
      if (after > DEPENDENT * before) {
        rows.add(Matrices.scaled(1 / after, row));
      }
    }
  }

  /** Returns the number of directions. */
  int rank() {
    return rows.size();
  }

  private double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += a[j] * b[j] * weights[j];
    }
    return sum;
  }
}
