package org.hyfix.flow.internal.taylor;

import static org.hyfix.flow.internal.taylor.Bounds.up;

import java.util.Arrays;

/**
 * The set G·[−1, 1]^q of the errors of a set. Carrying the columns of G through the linearised
 * flow, rather than a box around them, is what keeps the errors from wrapping.
 */
final class Zonotope {
  /** The rows of G. */
  final double[][] rows;

  /** Bounds each coordinate. */
  final double[] hull;

  Zonotope(double[][] rows) {
    this.rows = rows;
    hull = Matrices.rowNorms(rows);
  }

  /** Encloses the noise and the errors of some models with at most so many columns. */
  static Zonotope of(TaylorModel[] models, int maxColumns) {
    int symbols = 0;
    for (TaylorModel model : models) {
      symbols = Math.max(symbols, model.noise.length);
    }
    boolean[] boxed =
        symbols + models.length > maxColumns ? cheapest(models, symbols, maxColumns) : null;
    double[][] rows = new double[models.length][];
    double[] errors = new double[models.length];
    int kept = symbols;
    int erring = 0;
    for (int i = 0; i < rows.length; i++) {
      rows[i] = Arrays.copyOf(models[i].noise, symbols + models.length);
      errors[i] = models[i].error;
      if (boxed != null) {
        kept = 0;
        double sum = 0;
        for (int j = 0; j < symbols; j++) {
          double entry = rows[i][j];
          rows[i][j] = 0;
          if (boxed[j]) {
            sum += Math.abs(entry);
          } else {
            rows[i][kept++] = entry;
          }
        }
        errors[i] = sum == 0 ? errors[i] : up(errors[i] + sum);
      }
      if (errors[i] != 0) {
        rows[i][kept + erring++] = errors[i];
      }
    }
    for (int i = 0; i < rows.length; i++) {
      rows[i] = rows[i].length == kept + erring ? rows[i] : Arrays.copyOf(rows[i], kept + erring);
    }
    return new Zonotope(rows);
  }

  /** Marks the columns whose boxes exceed them least (Girard's criterion, scaled), to make room. */
  private static boolean[] cheapest(TaylorModel[] models, int symbols, int maxColumns) {
    double[] sum = new double[symbols];
    double[] max = new double[symbols];
    for (TaylorModel model : models) {
      double scale = 1 / (model.remainder() + Bounds.TINY);
      for (int j = 0; j < model.noise.length; j++) {
        double entry = Math.abs(model.noise[j]) * scale;
        sum[j] += entry;
        max[j] = Math.max(max[j], entry);
      }
    }
    for (int j = 0; j < symbols; j++) {
      sum[j] -= max[j];
    }
    double[] sorted = sum.clone();
    Arrays.sort(sorted);
    double threshold = sorted[Math.min(symbols - 1, symbols + models.length - 2 * maxColumns / 3)];
    boolean[] boxed = new boolean[symbols];
    for (int j = 0; j < symbols; j++) {
      boxed[j] = !(sum[j] > threshold);
    }
    return boxed;
  }

  /** Returns the Minkowski sum with the zonotope of some more columns, given by rows. */
  Zonotope plus(double[][] more) {
    return new Zonotope(Matrices.beside(rows, more));
  }
}
