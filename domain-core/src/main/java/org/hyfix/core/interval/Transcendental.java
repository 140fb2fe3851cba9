package org.hyfix.core.interval;

/**
 * Interval extensions of the transcendental functions.
 *
 * <p>They rest on the specification of {@link Math}: an error of at most 1 ulp of the exact result,
 * and 2.5 ulp for tanh. Below a power of two an ulp spans two doubles, so each end moves outward by
 * twice as many steps.
 */
final class Transcendental {
  private static final int STEPS = 2;
  private static final int TANH_STEPS = 5;

  /** An interval narrower than this, and so than π, holds at most one zero of sin or of cos. */
  private static final double BELOW_PI = 3;

  private static final Interval UNIT = Interval.of(-1, 1);

  private Transcendental() {}

  static Interval exp(Interval x) {
    double lo = x.lo() == 0 ? 1 : Math.max(0, down(Math.exp(x.lo()), STEPS));
    return Interval.of(lo, x.hi() == 0 ? 1 : up(Math.exp(x.hi()), STEPS));
  }

  static Interval log(Interval x) {
    if (x.lo() <= 0) {
      return Interval.BOTTOM;
    }
    double lo = x.lo() == 1 ? 0 : down(Math.log(x.lo()), STEPS);
    return Interval.of(lo, x.hi() == 1 ? 0 : up(Math.log(x.hi()), STEPS));
  }

  /** Encloses sin, or cos, from its values and the signs of its slope at both ends. */
  static Interval wave(Interval x, boolean sine) {
    if (x.width() >= BELOW_PI) {
      double mid = x.mid();
      if (x.width() > 2 * Math.PI || mid == x.lo() || mid == x.hi()) {
        return UNIT;
      }
      return wave(Interval.of(x.lo(), mid), sine).hull(wave(Interval.of(mid, x.hi()), sine));
    }
    Interval ends = waveAt(x.lo(), sine).hull(waveAt(x.hi(), sine));
    // A result within 1 ulp has the sign of the exact one, however large the argument is.
    double slopeAtLo = sine ? Math.cos(x.lo()) : -Math.sin(x.lo());
    double slopeAtHi = sine ? Math.cos(x.hi()) : -Math.sin(x.hi());
    // The slope is zero only for cos at 0, and the ends include that value.
    double lo = slopeAtLo < 0 && slopeAtHi > 0 ? -1 : ends.lo();
    double hi = slopeAtLo > 0 && slopeAtHi < 0 ? 1 : ends.hi();
    return Interval.of(Math.max(-1, lo), Math.min(1, hi));
  }

  private static Interval waveAt(double x, boolean sine) {
    if (x == 0) {
      return sine ? Interval.ZERO : Interval.ONE;
    }
    double value = sine ? Math.sin(x) : Math.cos(x);
    return Interval.of(down(value, STEPS), up(value, STEPS));
  }

  static Interval tan(Interval x) {
    if (x.width() >= Math.PI || (Math.cos(x.lo()) > 0) != (Math.cos(x.hi()) > 0)) {
      return Interval.BOTTOM;
    }
    return odd(x, Math.tan(x.lo()), Math.tan(x.hi()), STEPS);
  }

  static Interval atan(Interval x) {
    return odd(x, Math.atan(x.lo()), Math.atan(x.hi()), STEPS);
  }

  static Interval tanh(Interval x) {
    Interval wide = odd(x, Math.tanh(x.lo()), Math.tanh(x.hi()), TANH_STEPS);
    return Interval.of(Math.max(-1, wide.lo()), Math.min(1, wide.hi()));
  }

  /** Encloses an increasing function that is 0 at 0, given its rounded values at the ends. */
  private static Interval odd(Interval x, double atLo, double atHi, int steps) {
    return Interval.of(x.lo() == 0 ? 0 : down(atLo, steps), x.hi() == 0 ? 0 : up(atHi, steps));
  }

  private static double up(double value, int steps) {
    double result = value;
    for (int i = 0; i < steps; i++) {
      result = Math.nextUp(result);
    }
    return result;
  }

  private static double down(double value, int steps) {
    return -up(-value, steps);
  }
}
