package org.hyfix.flow.internal.taylor;

import static org.hyfix.flow.internal.taylor.Bounds.rounding;
import static org.hyfix.flow.internal.taylor.Bounds.up;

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

  /** For each input, the terms of y. */
  private final double[][][] responses;

  private final int n;
  private final int order;

  InputResponse(VectorField field, Transition transition) {
    n = field.dimension();
    // Steps of an affine field are longer, and nothing else limits their accuracy.
    order = field.isAffine() ? 12 : 4;
    defect = new double[n];
    responses = new double[field.inputCount()][][];
    for (int u = 0; u < responses.length; u++) {
      responses[u] = solve(transition.terms, column(field, transition, u));
    }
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
