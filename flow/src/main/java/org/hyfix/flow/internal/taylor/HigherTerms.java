package org.hyfix.flow.internal.taylor;

import static org.hyfix.flow.internal.taylor.Bounds.rounding;
import static org.hyfix.flow.internal.taylor.Bounds.up;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hyfix.core.interval.Interval;

/**
 * Turns the nonlinear terms in which the extra parameters b of a {@link Lift} occur into noise.
 *
 * <p>Terms whose vectors of coefficients are nearly parallel, as those from one product in the
 * field are, add up to d·p(a, b) for one vector d and one polynomial p. The range of p gives a
 * shift of the centre and one noise column along d. So the terms keep their direction, which a box
 * would lose, and a square counts only half.
 */
final class HigherTerms {
  /** The least squared cosine between a term and the direction of the group that it joins. */
  private static final double PARALLEL = 0.9;

  /** Terms below this share of the largest one go to the errors. */
  private static final double MINOR = 0.003;

  private static final int MAX_GROUPS = 24;

  private final Monomials basis;
  private final LinkedRange ranges;

  /** The monomials to remove, and for each what is left of its coefficients. */
  private final List<Integer> monomials = new ArrayList<>();

  private final List<double[]> terms = new ArrayList<>();

  /** The inverse of the size of each coordinate's noise. */
  private final double[] scale;

  private final List<double[]> directions = new ArrayList<>();
  private final List<Interval> values = new ArrayList<>();

  /** For each coordinate, the sum of the sizes of the products and differences so far. */
  private final double[] computed;

  private HigherTerms(TaylorSet set, int own, TaylorModel[] links, TaylorModel[] noise) {
    basis = set.rows[0].polynomial.basis;
    int size = 0;
    scale = new double[set.dimension()];
    computed = new double[scale.length];
    for (int r = 0; r < scale.length; r++) {
      size = Math.max(size, set.rows[r].polynomial.size());
      scale[r] = 1 / (noise[r].remainder() + 1e-9 * set.rows[r].polynomial.norm() + 1e-100);
    }
    ranges = new LinkedRange(basis, size, own, links);
    for (int i = 1 + basis.parameters; i < size; i++) {
      if (ranges.hasExtra(i)) {
        double[] term = new double[scale.length];
        for (int r = 0; r < term.length; r++) {
          term[r] = set.rows[r].polynomial.get(i);
        }
        if (Bounds.norm(term) != 0) {
          monomials.add(i);
          terms.add(term);
        }
      }
    }
  }

  /**
   * Returns the polynomials of a set without any term in b, and with the noise that replaces those
   * terms that are not linear. The set's noise and errors are left out.
   *
   * @param own the number of parameters before b
   * @param noise the noise of each coordinate, as a scale
   */
  static TaylorSet remove(TaylorSet set, int own, TaylorModel[] links, TaylorModel[] noise) {
    HigherTerms higher = new HigherTerms(set, own, links, noise);
    higher.group();
    TaylorModel[] rows = new TaylorModel[set.dimension()];
    Arrays.setAll(rows, r -> higher.rewrite(r, set.rows[r].polynomial));
    return TaylorSet.of(rows);
  }

  private double dot(double[] a, double[] b) {
    double sum = 0;
    for (int r = 0; r < a.length; r++) {
      sum += a[r] * scale[r] * (b[r] * scale[r]);
    }
    return sum;
  }

  private void group() {
    double[] squares = new double[terms.size()];
    Arrays.setAll(squares, t -> dot(terms.get(t), terms.get(t)));
    double floor = 1e-16;
    while (directions.size() < MAX_GROUPS && squares.length > 0) {
      int largest = 0;
      for (int t = 1; t < squares.length; t++) {
        largest = squares[t] > squares[largest] ? t : largest;
      }
      floor = Math.max(floor, MINOR * MINOR * squares[largest]);
      if (!(squares[largest] > floor)) {
        break;
      }
      extract(terms.get(largest).clone(), squares);
      Work.charge(4L * squares.length * scale.length);
    }
  }

  /** Takes from each term that is nearly parallel to a direction its part along it. */
  private void extract(double[] direction, double[] squares) {
    double square = dot(direction, direction);
    double[] polynomial = new double[monomials.get(monomials.size() - 1) + 1];
    for (int t = 0; t < squares.length; t++) {
      double[] term = terms.get(t);
      double overlap = dot(term, direction);
      if (overlap * overlap > PARALLEL * square * squares[t]) {
        double share = overlap / square;
        polynomial[monomials.get(t)] = share;
        for (int r = 0; r < term.length; r++) {
          term[r] -= share * direction[r];
          computed[r] += Math.abs(share * direction[r]) + Math.abs(term[r]);
        }
        squares[t] = dot(term, term);
      }
    }
    directions.add(direction);
    values.add(ranges.of(polynomial));
  }

  private TaylorModel rewrite(int row, Polynomial source) {
    Polynomial result = source.copy();
    for (int i = 0; i < result.size(); i++) {
      result.coefficients[i] = ranges.hasExtra(i) ? 0 : result.coefficients[i];
    }
    double error = 0;
    for (double[] term : terms) {
      error += Math.abs(term[row]);
    }
    double[] noise = new double[directions.size()];
    double shift = 0;
    double size = 0;
    for (int g = 0; g < noise.length; g++) {
      double entry = directions.get(g)[row];
      noise[g] = entry * values.get(g).radius();
      shift += entry * values.get(g).mid();
      size += Math.abs(noise[g]) + Math.abs(entry * values.get(g).mid());
    }
    result.addConstant(shift);
    result.seal();
    // Each operation errs by at most a unit roundoff of its result, and no monomial exceeds 1.
    double results = computed[row] + (shift == 0 ? 0 : Math.abs(result.constant()));
    double rounded = rounding(1, up(results)) + rounding(noise.length + 1, up(size));
    return new TaylorModel(result, noise, up(error + rounded));
  }
}
