package org.hyfix.flow.internal.taylor;

import static org.hyfix.flow.internal.taylor.Bounds.rounding;
import static org.hyfix.flow.internal.taylor.Bounds.up;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What the inputs add to the linearised flow in one step, by variation of constants.
 *
 * <p>For an input of radius R with column B(t) of the Jacobian, a polynomial y has M·y ≈ R·B. Any
 * measurable v with |v| ≤ 1 then moves the state by M(t)·∫y·v, which {@link Bernstein} encloses at
 * the end of the step and at all times within it.
 */
final class InputResponse {
  /** Bounds the sum over the inputs of |M·y − R·B|. */
  final double[] defect;

  /** Bounds the rounding of {@link #columns}, in each coordinate. */
  final double[] slop;

  /** For each entry of the Jacobian, bounds the variation over the set that is not covered here. */
  final double[] spreads;

  /** For each input and for each variation, the terms of y. */
  private final double[][][] responses;

  private final int n;
  private final int order;

  InputResponse(Jet jet, Transition transition, double duration) {
    VectorField field = jet.field;
    n = field.dimension();
    // Steps of an affine field are longer, and nothing else limits their accuracy.
    order = field.isAffine() ? 12 : 4;
    defect = new double[n];
    spreads = new double[jet.entries.length];
    Arrays.setAll(spreads, e -> jet.entries[e].spread());
    List<double[][]> all = new ArrayList<>();
    for (int u = 0; u < field.inputCount(); u++) {
      all.add(solve(transition.terms, column(field, transition, u)));
      double[][] variation = new double[transition.terms.size() + order][n];
      if (!field.isAffine() && vary(jet, u, duration, variation[0])) {
        all.add(solve(transition.terms, variation));
      }
    }
    responses = all.toArray(new double[0][][]);
    slop = Bernstein.slop(n, responses);
  }

  /** Returns the terms of R·B, with room for all terms of M·y. */
  private double[][] column(VectorField field, Transition transition, int input) {
    double radius = field.inputs.get(input).radius();
    double[][] column = new double[transition.terms.size() + order][n];
    for (int e = 0; e < transition.entries.length; e++) {
      for (int k = 0; field.entryColumns[e] == n + input && k < transition.entries[e].length; k++) {
        column[k][field.entryRows[e]] = radius * transition.entries[e][k];
      }
    }
    return column;
  }

  /**
   * Covers most of the variation of an input's column over the set. If each entry varies as a
   * multiple of one of them does, the variation acts as one more input, with a constant column.
   *
   * @return whether the column varies
   */
  private boolean vary(Jet jet, int input, double duration, double[] column) {
    Series widest = null;
    for (int e = 0; e < spreads.length; e++) {
      double least = widest == null ? 1e-12 * jet.entries[e].magnitude() + 1e-100 : widest.spread();
      if (jet.field.entryColumns[e] == n + input && spreads[e] > least) {
        widest = jet.entries[e];
      }
    }
    for (int e = 0; widest != null && e < spreads.length; e++) {
      if (jet.field.entryColumns[e] == n + input) {
        double multiple = jet.entries[e].multipleOf(widest);
        double left = jet.entries[e].spreadBeside(multiple, widest);
        if (left < spreads[e] / 2) {
          int row = jet.field.entryRows[e];
          double radius = jet.field.inputs.get(input).radius();
          column[row] = multiple * Bounds.times(Bounds.times(duration, radius), widest.spread());
          spreads[e] = left;
        }
      }
    }
    return widest != null;
  }

  /** Finds y term by term, and leaves R·B − M·y in the residual. */
  private double[][] solve(List<double[][]> matrices, double[][] residual) {
    double[] size = Matrices.sumOfSizes(residual);
    double[][] response = new double[order + 1][];
    for (int k = 0; k <= order; k++) {
      response[k] = residual[k].clone();
      for (int j = 0; j < matrices.size(); j++) {
        for (int i = 0; i < n; i++) {
          double[] row = matrices.get(j)[i];
          for (int c = 0; c < n; c++) {
            residual[k + j][i] -= row[c] * response[k][c];
            size[i] += Math.abs(row[c] * response[k][c]);
          }
        }
      }
      for (int i = 0; i < n; i++) {
        size[i] = up(size[i]);
      }
    }
    double[] left = Matrices.sumOfSizes(residual);
    for (int i = 0; i < n; i++) {
      defect[i] = up(defect[i] + left[i] + rounding((order + 1) * n + 2, size[i]));
    }
    return response;
  }

  /** Returns, by rows, columns whose zonotope holds ∫y·v from 0 to any time up to this one. */
  double[][] columns(double time) {
    return Bernstein.columns(n, responses, time);
  }
}
