package org.hyfix.flow.internal.taylor;

import static org.hyfix.flow.internal.taylor.Bounds.rounding;
import static org.hyfix.flow.internal.taylor.Bounds.up;

import org.hyfix.core.internal.Rounding;
import org.hyfix.core.interval.Interval;

/**
 * The value of one tape node along a step, as a polynomial ũ(a, t) = Σ uₖ(a)·tᵏ for t ∈ [0, 1].
 *
 * <p>The terms come from a Taylor recurrence in plain floating point. Rigour comes afterwards:
 * {@link #close} bounds the defect, the distance of ũ from the node's exact operation on its
 * arguments' polynomials, and {@link #deviate} carries the defects along the tape.
 */
abstract class Series {
  /** Products below this share of the size of their factors are lost in rounding anyway. */
  private static final double NEGLIGIBLE = 0x1p-60;

  /** How a series is truncated: its number of terms, their degree, and the relative cutoff. */
  record Grain(Monomials basis, int length, int degree, double tolerance, Convolution kernel) {
    Grain(Monomials basis, int length, int degree, double tolerance) {
      this(basis, length, degree, tolerance, new Convolution(length));
    }
  }

  final Grain grain;
  final Polynomial[] terms;

  /** The sums of the norms, and of the spreads, of the terms computed so far; not rounded up. */
  double size;

  double width;

  /** Bounds the defect. While the terms are computed, it gathers what they leave out. */
  double defect;

  /** The part of the defect that a shorter step would remove; an estimate. */
  double lateDefect;

  /** Bounds the distance of ũ from the node's exact value on the variables' polynomials. */
  double near;

  /** The same, when each variable and input may stray from its polynomial by its own far. */
  double far;

  /** The part of {@link #near} that a shorter step would remove; an estimate. */
  double late;

  private final Polynomial end;
  private boolean measured;
  private double spread;
  private double magnitude;
  private Interval range = Interval.BOTTOM;

  Series(Grain grain, int length) {
    this.grain = grain;
    terms = new Polynomial[length];
    for (int k = 0; k < length; k++) {
      terms[k] = new Polynomial(grain.basis);
    }
    end = new Polynomial(grain.basis);
  }

  /** Fills in the cleared term of order k from the arguments' terms. */
  abstract void compute(int k, Polynomial term);

  /** Completes {@link #defect} and {@link #lateDefect}, once all terms of all nodes are there. */
  abstract void close();

  /** Sets {@link #near}, {@link #far} and {@link #late} from those of the arguments. */
  abstract void deviate();

  final void advance(int k) {
    if (k == 0) {
      size = 0;
      width = 0;
      defect = 0;
      lateDefect = 0;
      measured = false;
    }
    Polynomial term = terms[k];
    term.clear();
    compute(k, term);
    term.seal();
    size += term.norm();
    width += term.spread();
  }

  /** Returns the norm below which a part of a product of two series is left out. */
  final double cutoff(Series a, Series b) {
    return grain.tolerance * (a.size * b.width + b.size * a.width) + NEGLIGIBLE * a.size * b.size;
  }

  /** Bounds the terms from an order on. */
  final double tail(int fromOrder) {
    double sum = 0;
    for (int k = fromOrder; k < terms.length; k++) {
      sum += terms[k].norm();
    }
    return sum == 0 ? 0 : up(sum);
  }

  /** Bounds the terms of a·b of an order that this series does not have. */
  final double productTail(Series a, Series b) {
    double sum = 0;
    double high = b.tail(terms.length);
    for (int i = 0; i < a.terms.length; i++) {
      int j = terms.length - i;
      high += i > 0 && j >= 0 && j < b.terms.length ? b.terms[j].norm() : 0;
      sum += a.terms[i].norm() * high;
    }
    return up(up(sum));
  }

  /** Returns ũ at t = 1, up to {@link #endRounding}. */
  final Polynomial end() {
    measure();
    return end;
  }

  final double endRounding() {
    // The terms are summed from the highest order down, so term k is rounded k + 1 times.
    double weighted = 0;
    for (int k = 0; k < terms.length; k++) {
      weighted += (k + 1) * terms[k].norm();
    }
    return rounding(2, up(weighted) / 2);
  }

  /** Bounds |ũ(a, t) − ũ(0, t)|. */
  final double spread() {
    measure();
    return spread;
  }

  /** Estimates the factor by which this varies over the parameters as another series does. */
  final double multipleOf(Series other) {
    double product = 0;
    double square = 0;
    for (int k = 0; k < Math.min(terms.length, other.terms.length); k++) {
      for (int i = 1; i < other.terms[k].size(); i++) {
        product += terms[k].get(i) * other.terms[k].get(i);
        square += other.terms[k].get(i) * other.terms[k].get(i);
      }
    }
    return product / square;
  }

  /** Bounds the spread of this − multiple·other. */
  final double spreadBeside(double multiple, Series other) {
    Polynomial difference = new Polynomial(grain.basis);
    double sum = 0;
    for (int k = 0; k < Math.max(terms.length, other.terms.length); k++) {
      difference.clear();
      if (k < terms.length) {
        difference.add(1, terms[k]);
      }
      if (k < other.terms.length) {
        difference.add(-multiple, other.terms[k]);
      }
      difference.seal();
      sum += difference.spread();
    }
    return up(sum + rounding(2, up(width + Math.abs(multiple) * other.width)));
  }

  /** Encloses ũ. */
  final Interval range() {
    measure();
    return range;
  }

  /** Bounds |ũ|. */
  final double magnitude() {
    measure();
    return magnitude;
  }

  /** Bounds ũ by its chord between t = 0 and t = 1 plus the sag of the higher terms. */
  private void measure() {
    if (measured) {
      return;
    }
    measured = true;
    end.clear();
    double sagSpread = 0;
    double sagAbove = 0;
    double sagBelow = 0;
    for (int k = terms.length - 1; k >= 0; k--) {
      end.add(1, terms[k]);
      double centre = terms[k].constant();
      sagSpread += Bounds.sag(k) * terms[k].spread();
      sagAbove += Bounds.sag(k) * Math.max(0, -centre);
      sagBelow += Bounds.sag(k) * Math.max(0, centre);
    }
    end.seal();
    double rounded = endRounding();
    spread = up(Math.max(terms[0].spread(), end.spread()) + sagSpread + rounded);
    double lo = Math.min(terms[0].constant(), end.constant());
    double hi = Math.max(terms[0].constant(), end.constant());
    range =
        Interval.of(
            Rounding.addDown(lo, -up(spread + sagBelow)),
            Rounding.addUp(hi, up(spread + sagAbove)));
    magnitude = range.magnitude();
  }
}
