package org.hyfix.flow.internal.taylor;

import java.util.Arrays;
import org.hyfix.core.interval.Interval;
import org.hyfix.flow.internal.taylor.Series.Grain;
import org.jspecify.annotations.Nullable;

/**
 * The validated Taylor-model integrator: it chooses each duration, and {@link TaylorStep} proves
 * the step. Nothing here affects soundness.
 */
public final class TaylorFlowpipe implements Flowpipe {
  /** The most that the duration times the fastest rate should be, for a field with inputs. */
  static final double DRIVEN_STIFFNESS = 0.5;

  /** The number of terms in time. High orders are cheap, since the cutoff thins them out. */
  private static final int ORDER = 11;

  /** The same for a point, which takes longer steps to all the digits of a double. */
  private static final int POINT_ORDER = 14;

  private static final int AFFINE_ORDER = 23;

  /** A step is repeated when its truncation in time exceeds the tolerance by this factor. */
  private static final double LENIENCE = 16;

  private static final int MAX_TRIES = 200;
  private static final double SHORTEST = 0x1p-46;
  private static final int POWER_ITERATIONS = 4;

  private final VectorField field;
  private final Jet plain;
  private final @Nullable Lifting lifting;
  private final Comparison comparison;
  private final Diagnosis diagnosis;
  private final int maxColumns;
  private final double[] dominant;

  /** The jet of the current step. */
  private Jet jet;

  private TaylorSet set;
  private double stiffnessLimit;
  private double[] lastRemainder;
  private double proposal = Double.POSITIVE_INFINITY;
  private double ceiling = Double.POSITIVE_INFINITY;
  private double elapsed;
  private double longest;

  /** Starts from a set that has one coordinate for each variable of the field. */
  public TaylorFlowpipe(VectorField field, TaylorSet start, Accuracy accuracy) {
    this(field, start, accuracy, false);
  }

  private TaylorFlowpipe(VectorField field, TaylorSet start, Accuracy accuracy, boolean lifts) {
    this.field = field;
    int n = field.dimension();
    Monomials basis = Monomials.of(start.parameters());
    int degree = field.isAffine() ? basis.maxDegree : basis.degreeWithin(accuracy.pairs());
    int order = start.parameters() == 0 ? POINT_ORDER : ORDER;
    plain = new Jet(field, new Grain(basis, order, degree, accuracy.tolerance()));
    jet = plain;
    lifting = lifts ? new Lifting(plain, start, accuracy) : null;
    comparison = new Comparison(n, field.entryRows, field.entryColumns);
    diagnosis = new Diagnosis(jet, start);
    boolean driven = field.inputCount() > 0;
    maxColumns =
        lifts ? Integer.MAX_VALUE : start.columnBudget(driven ? Integer.MAX_VALUE : 24 * n);
    // The bounds ignore cancellation, and so lose a factor of up to exp(duration × fastest rate).
    stiffnessLimit =
        driven ? DRIVEN_STIFFNESS : field.isAffine() || start.parameters() == 0 ? 3 : 0.75;
    dominant = new double[n];
    Arrays.fill(dominant, 1);
    lastRemainder = new double[n];
    set = start.truncate(degree).withPlainConstraints();
  }

  /** Starts a flow with inputs that follows the noise by a {@link Lift} wherever that pays. */
  public static TaylorFlowpipe lifted(VectorField field, TaylorSet start, Accuracy accuracy) {
    return new TaylorFlowpipe(field, start, accuracy, true);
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
  public void continueFrom(TaylorSet next) {
    set = next.truncate(plain.grain.degree()).withPlainConstraints();
  }

  @Override
  public Step next(double limit) throws FlowFailure {
    Lift lift = null;
    if (lifting != null) {
      set = set.withMergedColumns();
      lift = lifting.pays(set) ? lifting.lift(set) : null;
      jet = lift == null ? plain : lifting.jet();
      stiffnessLimit = lift == null ? DRIVEN_STIFFNESS : lifting.stiffness();
    }
    TaylorSet from = lift == null ? set : lift.set;
    TaylorStep step = advance(from, limit);
    Step shown = lift == null ? step : new LiftedStep(step, lift);
    set = shown.at(Interval.ONE);
    if (lifting != null) {
      lifting.record(step, jet, set);
    }
    return shown;
  }

  private TaylorStep advance(TaylorSet from, double limit) throws FlowFailure {
    Zonotope errors = Zonotope.of(from.rows, maxColumns);
    for (int tries = 0; tries < MAX_TRIES; tries++) {
      double duration = Math.min(shorten(Math.min(proposal, ceiling)), limit);
      if (duration < limit && (duration < SHORTEST * elapsed || hasDiverged(duration))) {
        break;
      }
      if (!expand(from, duration)) {
        continue;
      }
      TaylorStep step = new TaylorStep(jet, from, errors, duration);
      if (step.validate(comparison, lastRemainder)) {
        lastRemainder = step.remainder();
        elapsed += duration;
        longest = Math.max(longest, duration);
        ceiling *= 1.1;
        diagnosis.record(jet);
        return step;
      }
      ceiling = duration / 2;
    }
    throw diagnosis.failure(jet, set);
  }

  /** Keeps the leading bits of a duration, so that sums of durations tend to be exact. */
  private static double shorten(double duration) {
    return Double.longBitsToDouble(Double.doubleToRawLongBits(duration) & -1L << 44);
  }

  /** Expands the solution, proposes the next duration, and tells whether this one will do. */
  private boolean expand(TaylorSet from, double duration) {
    jet.expand(from.rows, duration);
    jet.deviate(new double[field.dimension()]);
    double excess = excess(duration);
    double stiffness = duration * fastestRate() / stiffnessLimit;
    if (!Double.isFinite(excess + stiffness)) {
      proposal = duration / 8;
      return false;
    }
    double factor = Math.min(Math.pow(excess, -1.0 / (jet.grain.length() + 1)), 1 / stiffness);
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
