package org.hyfix.flow.internal.taylor;

import java.util.Arrays;
import org.hyfix.flow.internal.taylor.Series.Grain;

/**
 * The validated Taylor-model integrator: it chooses each duration, and {@link TaylorStep} proves
 * the step. Nothing here affects soundness.
 */
public final class TaylorFlowpipe implements Flowpipe {
  /** The number of terms in time. High orders are cheap, since the cutoff thins them out. */
  private static final int ORDER = 14;

  private static final int AFFINE_ORDER = 23;

  /** A step is repeated when its truncation in time exceeds the tolerance by this factor. */
  private static final double LENIENCE = 16;

  private static final int MAX_TRIES = 200;
  private static final double SHORTEST = 0x1p-46;
  private static final int POWER_ITERATIONS = 4;

  private final VectorField field;
  private final Jet jet;
  private final Comparison comparison;
  private final Diagnosis diagnosis;
  private final int maxColumns;
  private final double stiffnessLimit;
  private final double[] dominant;

  private TaylorSet set;
  private double[] lastRemainder;
  private double proposal = Double.POSITIVE_INFINITY;
  private double ceiling = Double.POSITIVE_INFINITY;
  private double elapsed;
  private double longest;

  /** Starts from a set that has one coordinate for each variable of the field. */
  public TaylorFlowpipe(VectorField field, TaylorSet start, Accuracy accuracy) {
    this.field = field;
    int n = field.dimension();
    Monomials basis = Monomials.of(start.parameters());
    int degree = field.isAffine() ? basis.maxDegree : basis.degreeWithin(accuracy.pairs());
    jet = new Jet(field, new Grain(basis, ORDER, degree, accuracy.tolerance()));
    comparison = new Comparison(n, field.entryRows, field.entryColumns);
    diagnosis = new Diagnosis(jet, start);
    boolean driven = field.inputCount() > 0;
    maxColumns = start.columnBudget(driven ? Integer.MAX_VALUE : 24 * n);
    // The bounds ignore cancellation, and so lose a factor of up to exp(duration × fastest rate).
    stiffnessLimit = driven ? 0.5 : field.isAffine() || start.parameters() == 0 ? 3 : 1.5;
    dominant = new double[n];
    Arrays.fill(dominant, 1);
    lastRemainder = new double[n];
    set = start.truncate(degree).withPlainConstraints();
  }

  /**
   * Expands one step of an affine field, at most twice as long as the inverse of its fastest rate.
   * If the numbers overflow, the step says nothing.
   */
  public static Step affineStep(VectorField field, TaylorSet start, double duration) {
    Monomials basis = Monomials.of(start.parameters());
    Jet jet = new Jet(field, new Grain(basis, AFFINE_ORDER, basis.maxDegree, 1e-14));
    jet.expand(start.rows, duration);
    Zonotope errors = Zonotope.of(start.rows, Integer.MAX_VALUE);
    TaylorStep step = new TaylorStep(jet, start.withPlainConstraints(), errors, duration);
    int n = field.dimension();
    step.validate(new Comparison(n, field.entryRows, field.entryColumns), new double[n]);
    return step;
  }

  @Override
  public void narrowTo(TaylorSet part) {
    set = part.truncate(jet.grain.degree()).withPlainConstraints();
  }

  @Override
  public Step next(double limit) throws FlowFailure {
    Zonotope errors = Zonotope.of(set.rows, maxColumns);
    for (int tries = 0; tries < MAX_TRIES; tries++) {
      double duration = Math.min(shorten(Math.min(proposal, ceiling)), limit);
      if (duration < limit && (duration < SHORTEST * elapsed || hasDiverged(duration))) {
        break;
      }
      if (!expand(duration)) {
        continue;
      }
      TaylorStep step = new TaylorStep(jet, set, errors, duration);
      if (step.validate(comparison, lastRemainder)) {
        lastRemainder = step.remainder();
        set = step.end();
        elapsed += duration;
        longest = Math.max(longest, duration);
        ceiling *= 1.1;
        diagnosis.record();
        return step;
      }
      ceiling = duration / 2;
    }
    throw diagnosis.failure(set);
  }

  /** Keeps the leading bits of a duration, so that sums of durations tend to be exact. */
  private static double shorten(double duration) {
    return Double.longBitsToDouble(Double.doubleToRawLongBits(duration) & -1L << 44);
  }

  /** Expands the solution, proposes the next duration, and tells whether this one will do. */
  private boolean expand(double duration) {
    jet.expand(set.rows, duration);
    jet.deviate(new double[field.dimension()]);
    double excess = excess(duration);
    double stiffness = duration * fastestRate() / stiffnessLimit;
    if (!Double.isFinite(excess + stiffness)) {
      proposal = duration / 8;
      return false;
    }
    double factor = Math.min(Math.pow(excess, -1.0 / (ORDER + 1)), 1 / stiffness);
    // Far beyond the radius of convergence the estimates say little.
    proposal = duration * Math.max(1.0 / 16, Math.min(0.95 * factor, 3));
    return excess <= LENIENCE && stiffness <= 1.5;
  }

  /** Returns the largest ratio of a variable's truncation in time to its tolerance. */
  private double excess(double duration) {
    double[] tolerances = new double[field.dimension()];
    double largest = 0;
    for (int i = 0; i < tolerances.length; i++) {
      Series state = jet.states[i];
      double width = state.terms[0].spread() + state.terms[1].spread() + set.rows[i].remainder();
      double size = state.terms[0].norm() + state.terms[1].norm();
      tolerances[i] = jet.grain.tolerance() * width / 8 + 0x1p-48 * size;
      largest = Math.max(largest, tolerances[i]);
    }
    double excess = 0;
    for (int i = 0; i < tolerances.length; i++) {
      // The floor serves a variable that starts from zero at a high order.
      double tolerance = tolerances[i] + 1e-6 * largest + 1e-100;
      excess = Math.max(excess, duration * jet.rates[i].late / tolerance);
    }
    return excess;
  }

  /** Estimates the spectral radius of the Jacobian's absolute values, by the power method. */
  private double fastestRate() {
    double[] vector = dominant.clone();
    double growth = 1;
    for (int iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
      double[] image = new double[vector.length];
      for (int e = 0; e < jet.entries.length; e++) {
        if (field.entryColumns[e] < vector.length) {
          image[field.entryRows[e]] += jet.entries[e].magnitude() * vector[field.entryColumns[e]];
        }
      }
      double norm = Bounds.norm(image);
      if (norm == 0 || !Double.isFinite(norm)) {
        return norm;
      }
      growth *= norm / Bounds.norm(vector);
      Arrays.setAll(image, i -> image[i] / norm);
      vector = image;
    }
    for (int i = 0; i < vector.length; i++) {
      dominant[i] = vector[i] + 1e-9;
    }
    return Math.pow(growth, 1.0 / POWER_ITERATIONS);
  }

  private boolean hasDiverged(double duration) {
    return duration < 1e-3 * longest && Diagnosis.isAllError(set);
  }
}
