package org.hyfix.flow.internal.linear;

import static org.hyfix.flow.internal.taylor.Bounds.times;
import static org.hyfix.flow.internal.taylor.Bounds.up;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hyfix.core.interval.Interval;
import org.hyfix.flow.internal.taylor.Bernstein;
import org.hyfix.flow.internal.taylor.Bounds;
import org.hyfix.flow.internal.taylor.Matrices;

/**
 * One step of an affine system: x ↦ exp(h·A)·x + ∫exp(s·A)·B·v(s) ds. The exponential lies in a
 * ball matrix, and the integral in the zonotope of some columns plus a small box.
 */
final class Propagator {
  private static final int ORDER = 30;

  /** Exceeds Σ RATEᵏ/k! over k > ORDER. */
  private static final double TAIL = 3e-25;

  private static final int KERNEL_ORDER = 12;

  final BallMatrix exponential;
  final double[][] columns;
  final double[] slop;

  /**
   * Within a short step, a solution without inputs strays from its chord by at most
   * bend·|(h·A)²·x|. Empty for a step that was doubled.
   */
  final double[][] bend;

  private Propagator(BallMatrix exponential, double[][] columns, double[] slop, double[][] bend) {
    this.exponential = exponential;
    this.columns = columns;
    this.slop = slop;
    this.bend = bend;
  }

  /** Encloses a step of any duration within an interval, which must be short for the system. */
  static Propagator of(AffineSystem system, Interval step) {
    BallMatrix drift = system.drift(step);
    int size = drift.centre.length;
    double[][] tail = tail(drift);
    BallMatrix sum = new BallMatrix(Matrices.identity(size), copy(tail));
    double[][] bend = copy(tail);
    BallMatrix term = BallMatrix.identity(size);
    for (int k = 0; k <= ORDER; k++) {
      if (k > 0) {
        term = drift.times(term, k);
        sum.add(term);
      }
      double[][] magnitude = term.magnitude();
      for (int i = 0; i < size; i++) {
        Matrices.addScaled(bend[i], up(Bounds.sag(k + 2) / (k + 1) / (k + 2)), magnitude[i]);
      }
    }
    if (system.inputs() == 0) {
      return new Propagator(sum, new double[size][0], new double[size], bend);
    }
    List<BallMatrix> kernel = new ArrayList<>(List.of(system.forcing(step)));
    for (int k = 1; k <= ORDER; k++) {
      kernel.add(drift.times(kernel.get(k - 1), k));
    }
    return withInputs(sum, bend, kernel, tail);
  }

  /**
   * Bounds the terms of the exponential beyond the last order. With |h·A|·w ≤ RATE·w, entry (i, j)
   * of |h·A|ᵏ is at most RATEᵏ⁻¹·(|h·A|·w)ᵢ/wⱼ, and it is 0 unless a path leads from j to i.
   */
  private static double[][] tail(BallMatrix drift) {
    double[][] size = drift.magnitude();
    double[] weights = AffineSystem.weights(size, AffineSystem.RATE);
    double[][] tail = copy(size);
    for (int via = 0; via < tail.length; via++) {
      for (double[] row : tail) {
        for (int j = 0; row[via] != 0 && j < row.length; j++) {
          row[j] = Math.max(row[j], tail[via][j]);
        }
      }
    }
    double[] image = Matrices.bound(size, weights);
    for (int i = 0; i < tail.length; i++) {
      for (int j = 0; j < tail.length; j++) {
        double ratio = weights.length == 0 ? Double.POSITIVE_INFINITY : image[i] / weights[j];
        tail[i][j] = tail[i][j] == 0 ? 0 : times(TAIL, ratio);
      }
    }
    return tail;
  }

  /** Turns the series of h·exp(s·h·A)·B into columns, and what they leave out into the slop. */
  private static Propagator withInputs(
      BallMatrix exponential, double[][] bend, List<BallMatrix> kernel, double[][] tail) {
    int size = tail.length;
    double[][][] polynomials = new double[kernel.get(0).centre[0].length][KERNEL_ORDER + 1][size];
    double[] first = new double[size];
    Arrays.setAll(first, i -> Bounds.norm(kernel.get(0).magnitude()[i]));
    double[] slop = Matrices.bound(tail, first);
    for (int k = 0; k < kernel.size(); k++) {
      BallMatrix term = kernel.get(k);
      for (int i = 0; i < size; i++) {
        double omitted = k > KERNEL_ORDER ? Bounds.norm(term.centre[i]) / (k + 1) : 0;
        slop[i] = up(slop[i] + Bounds.norm(term.radius[i]) + omitted);
        for (int u = 0; k <= KERNEL_ORDER && u < polynomials.length; u++) {
          polynomials[u][k][i] = term.centre[i][u];
        }
      }
    }
    double[] rounded = Bernstein.slop(size, polynomials);
    Arrays.setAll(slop, i -> up(slop[i] + rounded[i]));
    return new Propagator(exponential, Bernstein.columns(size, polynomials, 1), slop, bend);
  }

  private static double[][] copy(double[][] matrix) {
    return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
  }

  /** Returns two of these steps as one. */
  Propagator twice() {
    double[][] moved = Matrices.multiply(exponential.centre, columns);
    double[] lost = Matrices.bound(exponential.productError(), Matrices.rowNorms(columns));
    double[] carried = Matrices.bound(exponential.magnitude(), slop);
    double[] sum = new double[slop.length];
    Arrays.setAll(sum, i -> up(slop[i] + lost[i] + carried[i]));
    BallMatrix square = exponential.times(exponential, 1);
    return new Propagator(square, Matrices.beside(columns, moved), sum, new double[0][]);
  }
}
