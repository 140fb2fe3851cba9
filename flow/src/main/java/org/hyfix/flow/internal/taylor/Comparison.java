package org.hyfix.flow.internal.taylor;

import static org.hyfix.flow.internal.taylor.Bounds.up;

import java.util.Arrays;
import org.hyfix.core.internal.Rounding;
import org.hyfix.core.interval.Interval;

/**
 * The comparison system W′ = B·W + b, W(0) = 0, with b ≥ 0 and B non-negative off its diagonal.
 *
 * <p>If w′ = A·w + r with Aᵢᵢ ≤ Bᵢᵢ, |Aᵢⱼ| ≤ Bᵢⱼ and |r| ≤ b, then |w| ≤ W in each component, and W
 * only grows. A negative diagonal keeps its sign, so stiff decay counts in our favour.
 */
public final class Comparison {
  /** The share of the sum that stands for the rest of the series. */
  private static final double REST = 0.01;

  /** Added to the forcing, so that the allowance for underflow cannot keep a sum from settling. */
  private static final double FLOOR = 0x1p30 * Bounds.TINY;

  private static final int MAX_TERMS = 80;

  private final int[] rows;
  private final int[] columns;
  private final double[] diagonal;
  private final double[] others;

  /** Prepares for a matrix whose entries may be non-zero at these places. */
  public Comparison(int dimension, int[] rows, int[] columns) {
    this.rows = rows;
    this.columns = columns;
    diagonal = new double[dimension];
    others = new double[rows.length];
  }

  /** Sets the entry at a place from an enclosure of A's entry. */
  public void set(int place, Interval entry) {
    if (rows[place] == columns[place]) {
      diagonal[rows[place]] = entry.hi();
    } else {
      others[place] = entry.magnitude();
    }
  }

  /**
   * Bounds W(1); infinite if the series does not settle. With a shift μ that makes C = B + μ
   * non-negative, W(1) = exp(−μ)·Σ zₖ, where (k + 1)·zₖ₊₁ = C·zₖ + b·μᵏ/k! has no cancellation.
   */
  public double[] solve(double[] forcing) {
    int n = diagonal.length;
    double shift = 0;
    for (double entry : diagonal) {
      shift = Math.max(shift, -entry);
    }
    double[] term = new double[n];
    double[] sum = new double[n];
    double[] mapped = new double[n];
    double[] mappedSum = new double[n];
    double power = 1;
    for (int k = 1; k < MAX_TERMS + n; k++) {
      apply(shift, term, mapped);
      // From k ≥ 2μ on the powers halve, so the rest R of the series is at most 2·zₖ + C·R/k.
      boolean settled = k >= 2 * shift;
      for (int i = 0; i < n; i++) {
        mappedSum[i] = up(mappedSum[i] + mapped[i]);
        term[i] = up((mapped[i] + (forcing[i] + FLOOR) * power) / k);
        settled &= up(2 * term[i] + REST * mappedSum[i] / k) <= REST * sum[i];
        sum[i] = up(sum[i] + term[i]);
      }
      if (settled) {
        double factor = up((1 + REST) * Interval.of(-shift).exp().hi());
        Arrays.setAll(sum, i -> up(factor * sum[i]));
        return sum;
      }
      power = up(power * shift / k);
    }
    Arrays.fill(sum, Double.POSITIVE_INFINITY);
    return sum;
  }

  private void apply(double shift, double[] vector, double[] result) {
    for (int i = 0; i < vector.length; i++) {
      result[i] = Rounding.addUp(diagonal[i], shift) * vector[i];
    }
    for (int place = 0; place < others.length; place++) {
      if (columns[place] < vector.length) {
        result[rows[place]] += others[place] * vector[columns[place]];
      }
    }
    for (int i = 0; i < vector.length; i++) {
      result[i] = up(result[i]);
    }
  }
}
