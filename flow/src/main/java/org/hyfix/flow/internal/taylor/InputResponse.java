package org.hyfix.flow.internal.taylor;

import static org.hyfix.flow.internal.taylor.Bounds.rounding;
import static org.hyfix.flow.internal.taylor.Bounds.up;

import java.util.List;

/**
 * What the inputs add to the linearised flow in one step, by variation of constants.
 *
 * <p>For an input of radius R with column B(t) of the Jacobian, a polynomial y has M·y ≈ R·B. Any
 * measurable v with |v| ≤ 1 then moves the state by M(t)·∫y·v. In the Bernstein basis y = Σ bⱼ·βⱼ,
 * each βⱼ is non-negative with integral 1/(order + 1), so ∫y·v lies in the zonotope with the
 * columns bⱼ/(order + 1). It is exact in each direction in which the bⱼ have one sign.
 */
final class InputResponse {
  private static final int ORDER = 4;

  /** Turns powers of t into Bernstein coefficients: entry (j, k) is C(j, k)/C(4, k). */
  private static final double[][] BERNSTEIN = {
    {1}, {1, 1.0 / 4}, {1, 2.0 / 4, 1.0 / 6}, {1, 3.0 / 4, 3.0 / 6, 1.0 / 4}, {1, 1, 1, 1, 1}
  };

  /** Bounds the sum over the inputs of |M·y − R·B|. */
  final double[] defect;

  /** Bounds the rounding of {@link #columns}, in each coordinate. */
  final double[] slop;

  /** For each input, the terms of y. */
  private final double[][][] responses;

  private final int n;

  InputResponse(VectorField field, Transition transition) {
    n = field.dimension();
    defect = new double[n];
    slop = new double[n];
    responses = new double[field.inputCount()][][];
    for (int u = 0; u < responses.length; u++) {
      responses[u] = solve(transition.terms, column(field, transition, u));
    }
  }

  /** Returns the terms of R·B, with room for all terms of M·y. */
  private double[][] column(VectorField field, Transition transition, int input) {
    double radius = field.inputs.get(input).radius();
    double[][] column = new double[transition.terms.size() + ORDER][n];
    for (int e = 0; e < transition.entries.length; e++) {
      for (int k = 0; field.entryColumns[e] == n + input && k < transition.entries[e].length; k++) {
        column[k][field.entryRows[e]] = radius * transition.entries[e][k];
      }
    }
    return column;
  }

  /** Finds y term by term, and leaves R·B − M·y in the residual. */
  private double[][] solve(List<double[][]> matrices, double[][] residual) {
    double[] size = sumOfSizes(residual);
    double[][] response = new double[ORDER + 1][];
    for (int k = 0; k <= ORDER; k++) {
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
    double[] left = sumOfSizes(residual);
    double[] total = sumOfSizes(response);
    for (int i = 0; i < n; i++) {
      defect[i] = up(defect[i] + left[i] + rounding((ORDER + 1) * n + 2, size[i]));
      slop[i] = up(slop[i] + rounding(2 * ORDER + 8, total[i]) + Bounds.TINY * total[i]);
    }
    return response;
  }

  private double[] sumOfSizes(double[][] terms) {
    double[] sum = new double[n];
    for (int i = 0; i < n; i++) {
      for (double[] term : terms) {
        sum[i] += Math.abs(term[i]);
      }
      sum[i] = up(sum[i]);
    }
    return sum;
  }

  /** Returns, by rows, columns whose zonotope holds ∫y·v from 0 to any time up to this one. */
  double[][] columns(double time) {
    double[][] columns = new double[n][responses.length * (ORDER + 1)];
    for (int u = 0; u < responses.length; u++) {
      for (int j = 0; j <= ORDER; j++) {
        double scale = time / (ORDER + 1);
        for (int k = 0; k <= j; k++) {
          for (int i = 0; i < n; i++) {
            columns[i][u * (ORDER + 1) + j] += BERNSTEIN[j][k] * scale * responses[u][k][i];
          }
          scale *= time;
        }
      }
    }
    return columns;
  }
}
