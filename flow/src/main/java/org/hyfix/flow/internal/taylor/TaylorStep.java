package org.hyfix.flow.internal.taylor;

import static org.hyfix.flow.internal.taylor.Bounds.TINY;
import static org.hyfix.flow.internal.taylor.Bounds.rounding;
import static org.hyfix.flow.internal.taylor.Bounds.times;
import static org.hyfix.flow.internal.taylor.Bounds.up;

import java.util.Arrays;
import org.hyfix.core.interval.Interval;
import org.jspecify.annotations.Nullable;

/**
 * One step of the integrator, and its proof.
 *
 * <p>A solution is x(t) = p(a, t) + M(t)·z + w(t) for t ∈ [0, 1]. Here p is the {@link Jet}'s
 * polynomial, M the {@link Transition}, and z lies in the zonotope of the errors so far and of the
 * {@link InputResponse}. By the mean value theorem w′ = Ā·w + (Ā − A)·M·z + defects, where Ā is the
 * mean of the Jacobian between p and x. {@link #validate} assumes a bound on w, derives bounds on Ā
 * from it, and solves the {@link Comparison} system. A result within the assumption proves it.
 */
final class TaylorStep implements Step {
  private static final int ATTEMPTS = 3;

  /** The noise of the states at some time, and a bound of what it leaves out. */
  private static final class Image {
    final double[][] noise;
    final double[] error;

    Image(double[][] noise, double[] error) {
      this.noise = noise;
      this.error = error;
    }
  }

  private final Jet jet;
  private final TaylorSet start;
  private final Zonotope errors;
  private final double duration;
  private final int n;
  private final Transition transition;
  private final InputResponse inputs;
  private final double[][] termBounds;
  private final Image atEnd;

  /** Bounds M(t)·z. */
  private final double[] carried;

  /** The part of the forcing of w that is due to the Jacobian's variation over the set. */
  private double[] coupling = {};

  /** Bounds w, once validated. */
  private double[] remainder;

  private @Nullable TaylorSet end;

  /** Prepares the step for a jet that was expanded from the start, whose noise is the zonotope. */
  TaylorStep(Jet jet, TaylorSet start, Zonotope errors, double duration) {
    this.jet = jet;
    this.start = start;
    this.errors = errors;
    this.duration = duration;
    transition = new Transition(jet, duration);
    n = start.dimension();
    inputs = new InputResponse(jet, transition, duration);
    Zonotope all = withInputs(1);
    double[] radii = radii(all);
    termBounds = transition.bounds(radii);
    atEnd = image(all, 1, new double[termBounds.length], termBounds);
    carried = new double[n];
    for (int i = 0; i < n; i++) {
      double sum = Math.max(radii[i], Bounds.norm(atEnd.noise[i]) + atEnd.error[i]);
      for (int k = 2; k < termBounds.length; k++) {
        sum += Bounds.sag(k) * termBounds[k][i];
      }
      carried[i] = up(sum);
    }
    remainder = new double[n];
  }

  private Zonotope withInputs(double time) {
    return jet.field.inputCount() == 0 ? errors : errors.plus(inputs.columns(time));
  }

  private double[] radii(Zonotope zonotope) {
    double[] radii = new double[n];
    for (int i = 0; i < n; i++) {
      radii[i] = up(zonotope.hull[i] + inputs.slop[i]);
    }
    return radii;
  }

  /** Maps a zonotope by M at a time, where tᵏ may drift from that time's k-th power. */
  private Image image(Zonotope zonotope, double time, double[] drift, double[][] bounds) {
    double[][] noise = Matrices.multiply(transition.at(time), zonotope.rows);
    double[][] slopped =
        jet.field.inputCount() == 0 ? new double[0][] : transition.bounds(inputs.slop);
    double underflow = times(TINY, Bounds.norm(bounds[0]));
    Work.charge((long) n * n * (noise[0].length + 200));
    double[] error = new double[n];
    for (int i = 0; i < n; i++) {
      double size = 0;
      double sum = underflow;
      for (int k = 0; k < bounds.length; k++) {
        size += bounds[k][i];
        sum += drift[k] * bounds[k][i] + (k < slopped.length ? slopped[k][i] : 0);
      }
      error[i] = up(sum + rounding(2 * bounds.length + n + 1, up(size)));
    }
    return new Image(noise, error);
  }

  /** Tries to prove the step, starting from the remainder of an earlier one as a hint. */
  boolean validate(Comparison comparison, double[] hint) {
    double[] defect = transition.defect(termBounds);
    double[] assumed = new double[n];
    double[] stray = new double[n];
    for (int i = 0; i < n; i++) {
      assumed[i] = carried[i] / 32 + 3 * hint[i];
    }
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      for (int i = 0; i < n; i++) {
        stray[i] = up(carried[i] + assumed[i]);
      }
      jet.deviate(stray);
      remainder = comparison.solve(forcing(defect, comparison));
      boolean proved = true;
      for (int i = 0; i < n; i++) {
        proved &= remainder[i] <= assumed[i] && Double.isFinite(stray[i]);
        assumed[i] = Math.max(assumed[i], 2 * remainder[i]);
      }
      if (proved) {
        return true;
      }
    }
    Arrays.fill(remainder, Double.POSITIVE_INFINITY);
    return false;
  }

  /** Bounds w′ − Ā·w, and enters the bounds of Ā into the comparison system. */
  private double[] forcing(double[] transitionDefect, Comparison comparison) {
    double[] forcing = new double[n];
    for (int i = 0; i < n; i++) {
      Series rate = jet.rates[i];
      double integration =
          rounding(2, times(duration, rate.size)) + TINY * rate.size + jet.states[i].defect;
      forcing[i] = duration * rate.near + integration + transitionDefect[i] + inputs.defect[i];
    }
    Interval scale = Interval.of(duration);
    coupling = new double[n];
    for (int e = 0; e < jet.entries.length; e++) {
      Series entry = jet.entries[e];
      // The deviation is convex along the segment from p to x, so its mean is at most this.
      double deviation = up((entry.near + entry.far) / 2);
      double varying = up(duration * up(inputs.spreads[e] + deviation) + transition.slack[e]);
      int column = jet.field.entryColumns[e];
      coupling[jet.field.entryRows[e]] +=
          varying * (column < n ? carried[column] : jet.states[column].far);
      comparison.set(e, entry.range().add(Interval.around(0, deviation)).multiply(scale));
    }
    for (int i = 0; i < n; i++) {
      forcing[i] = up(forcing[i] + coupling[i]);
    }
    return forcing;
  }

  double[] carried() {
    return carried;
  }

  double[] coupling() {
    return coupling;
  }

  double[] remainder() {
    return remainder;
  }

  @Override
  public double duration() {
    return duration;
  }

  @Override
  public Interval[] box() {
    Interval[] box = new Interval[n];
    for (int i = 0; i < n; i++) {
      box[i] = jet.states[i].range().add(Interval.around(0, up(carried[i] + remainder[i])));
    }
    return box;
  }

  @Override
  public Interval[] endBox() {
    return end().box();
  }

  /** Encloses the states at the end of the step. */
  TaylorSet end() {
    if (end == null) {
      TaylorModel[] rows = new TaylorModel[n];
      for (int i = 0; i < n; i++) {
        Series state = jet.states[i];
        Polynomial sum = state.end().copy();
        double dropped = sum.trim(jet.grain.degree(), jet.grain.tolerance() * sum.spread() / 8);
        rows[i] = row(i, sum, dropped + state.endRounding(), atEnd);
      }
      end = start.withRows(rows);
    }
    return end;
  }

  private TaylorModel row(int i, Polynomial polynomial, double error, Image image) {
    if (jet.field.isStill(i) && polynomial.basis == jet.grain.basis()) {
      return new TaylorModel(start.rows[i].polynomial, image.noise[i], 0);
    }
    return new TaylorModel(polynomial, image.noise[i], up(error + image.error[i] + remainder[i]));
  }

  @Override
  public TaylorSet at(Interval time) {
    if (time.equals(Interval.ZERO)) {
      return start;
    } else if (time.equals(Interval.ONE)) {
      return end();
    }
    return slice(time, start, new TimeSlice(jet.grain.basis(), time, jet.grain.length()));
  }

  @Override
  public TaylorSet during(Interval time, double pairs) {
    int degree = Monomials.of(start.parameters() + 1).degreeWithin(pairs);
    TimeSlice slice = new TimeSlice(jet.grain.basis(), time, jet.grain.length(), degree);
    return slice(time, Parameters.extendConstraints(start, degree), slice);
  }

  private TaylorSet slice(Interval time, TaylorSet frame, TimeSlice slice) {
    Zonotope all = withInputs(time.hi());
    double[][] bounds = transition.bounds(radii(all));
    double[] drift = new double[bounds.length];
    // On [0, 1], the k-th power has a slope of at most k·hi^(k − 1).
    double slope = time.radius();
    for (int k = 1; k < drift.length; k++) {
      drift[k] = times(k, slope);
      slope = times(slope, time.hi());
    }
    Image image = image(all, time.mid(), drift, bounds);
    TaylorModel[] rows = new TaylorModel[n];
    Arrays.setAll(
        rows,
        i -> {
          TaylorModel part = slice.of(jet.states[i]);
          return row(i, part.polynomial, part.error, image);
        });
    return frame.withRows(rows);
  }
}
