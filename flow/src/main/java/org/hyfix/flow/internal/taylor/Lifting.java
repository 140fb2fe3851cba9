package org.hyfix.flow.internal.taylor;

import java.util.Arrays;
import org.hyfix.flow.internal.taylor.Series.Grain;

/**
 * Decides, step by step, whether a flow with inputs uses a {@link Lift}, and how short its steps
 * are. Nothing here affects soundness.
 */
final class Lifting {
  /** Each lifted coordinate is a parameter, and a step with more than these costs too much. */
  private static final int MAX_PARAMETERS = 16;

  /** More parameters would lower the degree, so a product may take this many times as long. */
  private static final double EXTRA_PAIRS = 4;

  /** The share of a step's new noise that its own coupling with the set may add. */
  private static final double TOLERATED = 0.002;

  private static final double LEAST_STIFFNESS = 0.1;

  /** A short flow can afford shorter steps still, so the least stiffness starts from here. */
  private static final double FIRST_STIFFNESS = 0.02;

  /** Where the noise is faint, the truncation is held to this share of a step's new noise. */
  private static final double TRUNCATION = 1e-3;

  private static final double FINEST = 1e-9;

  /** The jet over the set's parameters and the extra ones. */
  private Jet jet;

  private final int[] coordinates;
  private final int plainDegree;
  private double stiffness = FIRST_STIFFNESS;
  private int steps;

  /** Estimates for each coordinate what the last step would have lost without a lift. */
  private final double[] gain;

  Lifting(Jet plain, TaylorSet start, Accuracy accuracy) {
    VectorField field = plain.field;
    Grain grain = plain.grain;
    int room = Math.max(0, MAX_PARAMETERS - grain.basis().parameters);
    // The variables of the nonlinear terms come first. The noise of others reaches them in time.
    boolean[] isDriven = new boolean[field.dimension()];
    for (int row : field.entryRows) {
      isDriven[row] = true;
    }
    int[] all = new int[isDriven.length];
    int count = 0;
    for (int i = 0; i < all.length; i++) {
      if (field.bendsWith(i) && (isDriven[i] || !start.rows[i].isThin())) {
        all[count++] = i;
      }
    }
    for (int i = 0; i < all.length; i++) {
      if (!field.bendsWith(i) && isDriven[i]) {
        all[count++] = i;
      }
    }
    coordinates = Arrays.copyOf(all, Math.min(count, room));
    Monomials basis = Monomials.of(grain.basis().parameters + coordinates.length);
    int degree = basis.degreeWithin(EXTRA_PAIRS * accuracy.pairs());
    jet = new Jet(field, new Grain(basis, grain.length(), degree, grain.tolerance()));
    plainDegree = grain.degree();
    gain = new double[field.dimension()];
  }

  /** Tells whether a lift is likely to gain more than its lower degree loses. */
  boolean pays(TaylorSet set) {
    int degree = jet.grain.degree();
    double balance = 0;
    for (int i = 0; i < gain.length && degree < plainDegree; i++) {
      Polynomial polynomial = set.rows[i].polynomial;
      // A step moves some of the highest terms beyond the degree.
      double loss = polynomial.tail(degree + 1) + polynomial.tail(degree) / 8;
      balance += (gain[i] - loss) / size(set.rows[i]);
    }
    return coordinates.length > 0 && balance >= 0;
  }

  private static double size(TaylorModel row) {
    return row.radius() + 1e-9 * row.polynomial.norm() + 1e-100;
  }

  Jet jet() {
    return jet;
  }

  Lift lift(TaylorSet set) {
    return new Lift(set.truncate(jet.grain.degree()), coordinates);
  }

  /** Returns the most that the duration times the field's fastest rate should be. */
  double stiffness() {
    return stiffness;
  }

  /** Takes note of a step, of the jet that it used, and of its end. */
  void record(TaylorStep step, Jet used, TaylorSet end) {
    VectorField field = jet.field;
    int n = field.dimension();
    Arrays.fill(gain, 0);
    double fresh = 0;
    double coupled = 0;
    for (int e = 0; e < used.entries.length; e++) {
      int row = field.entryRows[e];
      int column = field.entryColumns[e];
      double spread = step.duration() * used.entries[e].spread();
      gain[row] += column < n ? spread * end.rows[column].remainder() / 2 : 0;
    }
    for (int i = 0; i < n; i++) {
      fresh += step.carried()[i] / size(end.rows[i]);
      coupled += step.coupling()[i] / size(end.rows[i]);
    }
    if (used == jet) {
      double factor = Math.sqrt(TOLERATED * fresh / (coupled + Bounds.TINY));
      stiffness *= factor > 0.7 ? Math.min(factor, 1.5) : 0.7;
      double least = Math.min(LEAST_STIFFNESS, FIRST_STIFFNESS * (1 + steps++ / 8.0));
      stiffness = Math.max(least, Math.min(stiffness, TaylorFlowpipe.DRIVEN_STIFFNESS));
      Grain grain = jet.grain;
      if (grain.tolerance() > Math.max(FINEST, TRUNCATION * fresh)) {
        double tolerance = Math.max(FINEST, grain.tolerance() / 10);
        jet = new Jet(field, new Grain(grain.basis(), grain.length(), grain.degree(), tolerance));
      }
    }
  }
}
