package org.hyfix.flow.internal.exact;

import java.util.Optional;
import org.hyfix.core.real.internal.Ball;
import org.hyfix.core.real.internal.Magnitude;

/**
 * The Taylor series of the solutions from a box over one step, and of functions along them (Müller
 * and Korovina, sections 3 and 4).
 *
 * <p>The order rises until the coefficients sink into their own rounding errors. Only {@link Tails}
 * is needed for soundness: the rest of this class judges whether the step was a good one.
 */
final class BigStep {
  /** So many coefficients, from the first that is not 0, set the scale and the noise. */
  private static final int LEADING = 3;

  /** Later coefficients above the scale cancel, which costs bits and blurs bounds on the range. */
  private static final double GOOD_SWELL = 0.6;

  private static final double WORST_SWELL = 4;
  private static final int TOLERATED_BITS = 16;
  private static final double MOST_DOUBLINGS = 8;

  private final Program program;
  private final Coefficients coefficients;
  private final int[] watched;
  private final Magnitude[] scale;
  private final Magnitude[] noise;
  private final int[] seen;
  private Magnitude[] tails = new Magnitude[0];
  private Magnitude swell = Magnitude.ZERO;

  /** The number of bits between scale and noise, through which the coefficients have to fall. */
  private double span = 1;

  private BigStep(Program program, Ball[] box, Ball step, int bits) {
    this.program = program;
    this.coefficients = new Coefficients(program, box, step, bits);
    this.watched = new int[program.outputs.length];
    this.scale = new Magnitude[watched.length];
    this.noise = new Magnitude[watched.length];
    this.seen = new int[watched.length];
    for (int i = 0; i < watched.length; i++) {
      watched[i] = i < program.variables ? i : program.outputs[i];
      scale[i] = Magnitude.ONE;
      noise[i] = Magnitude.power(-bits);
    }
    inspect(0);
  }

  /** Expands the solutions, unless the step is too long. */
  static Optional<BigStep> of(Program program, Ball[] box, Ball step, int bits, Effort effort) {
    BigStep expansion = new BigStep(program, box, step, bits);
    return expansion.converge(step, effort) ? Optional.of(expansion) : Optional.empty();
  }

  PowerSeries variable(int index) {
    int line = watched[index];
    return new PowerSeries(coefficients.row(line), tails[line], coefficients.count());
  }

  PowerSeries function(int index) {
    return variable(program.variables + index);
  }

  int order() {
    return coefficients.count() - 1;
  }

  /** Estimates the binary logarithm of the best factor between this step and the next. */
  double doublings() {
    // At a distance ρ from a singularity, each order gains log₂(ρ/h) bits.
    double byOrder = span / order() - span / bestOrder();
    double bySwell = (GOOD_SWELL - swell.log2()) / LEADING;
    return Math.min(MOST_DOUBLINGS, Math.min(byOrder, bySwell));
  }

  /** If a step costs N², the best one is ρ/e², so N = span·ln(2)/2. If it costs N, it is ρ/e. */
  private double bestOrder() {
    return coefficients.isQuadratic() ? 0.35 * span + 12 : 0.7 * span + 24;
  }

  private boolean converge(Ball step, Effort effort) {
    int quiet = 0;
    int nextTrial = 0;
    while (order() < 3 * bestOrder() && swell.log2() < WORST_SWELL) {
      effort.check();
      coefficients.extend();
      quiet = inspect(order()) ? quiet + 1 : 0;
      if (quiet >= 2 && order() >= nextTrial) {
        Optional<Magnitude[]> bounds = Tails.bound(program, coefficients, step);
        if (bounds.isPresent() && areSmall(bounds.get())) {
          tails = bounds.get();
          return true;
        }
        nextTrial = order() + 2 + order() / 4;
      }
    }
    return false;
  }

  /** Notes how large the k-th coefficients are, and tells whether all are only noise. */
  private boolean inspect(int k) {
    boolean quiet = true;
    for (int i = 0; i < watched.length; i++) {
      Ball coefficient = coefficients.get(watched[i], k);
      if (seen[i] < LEADING && (seen[i] > 0 || !coefficient.isZero())) {
        seen[i]++;
        scale[i] = scale[i].max(coefficient.most());
        noise[i] = noise[i].max(coefficient.radius());
        span = Math.max(span, scale[i].divide(noise[i]).log2());
      } else {
        swell = swell.max(coefficient.most().divide(scale[i]));
      }
      quiet = quiet && !coefficient.size().exceeds(noise[i].add(coefficient.radius()).shift(2));
    }
    return quiet;
  }

  private boolean areSmall(Magnitude[] bounds) {
    for (int i = 0; i < watched.length; i++) {
      if (bounds[watched[i]].exceeds(noise[i].shift(TOLERATED_BITS))) {
        return false;
      }
    }
    return true;
  }
}
