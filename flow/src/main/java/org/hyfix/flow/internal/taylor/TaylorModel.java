package org.hyfix.flow.internal.taylor;

import static org.hyfix.flow.internal.taylor.Bounds.rounding;
import static org.hyfix.flow.internal.taylor.Bounds.times;
import static org.hyfix.flow.internal.taylor.Bounds.up;

import java.io.Serializable;
import java.util.Arrays;
import org.hyfix.core.internal.Rounding;
import org.hyfix.core.interval.Interval;

/**
 * An immutable enclosure P(a) + g·e ± error of a real function of parameters a ∈ [−1, 1]ᵐ and noise
 * symbols e ∈ [−1, 1]^q.
 *
 * <p>Models that are combined share their parameters and noise symbols; a shorter noise vector
 * continues with zeros. Each operation encloses its exact result at every (a, e). A model with a
 * coefficient that is not finite says nothing, and its range is ⊥.
 */
public final class TaylorModel implements Serializable {
  static final double[] NO_NOISE = {};

  private static final long serialVersionUID = 1;

  /** A product drops rows of terms below this share of its variation. */
  private static final double CUTOFF = 1e-13;

  final Polynomial polynomial;
  final double[] noise;
  final double error;
  private final double noiseRadius;

  /** Takes over a sealed polynomial and a noise vector, which nobody may change afterwards. */
  TaylorModel(Polynomial polynomial, double[] noise, double error) {
    this(polynomial, noise, error, Bounds.norm(noise));
  }

  private TaylorModel(Polynomial polynomial, double[] noise, double error, double noiseRadius) {
    this.polynomial = polynomial;
    this.noise = noise;
    this.error = error;
    this.noiseRadius = noiseRadius;
  }

  /** Encloses a number, as a function of so many parameters. */
  public static TaylorModel constant(int parameters, Interval value) {
    return affine(value.mid(), new double[parameters], NO_NOISE, value.radius());
  }

  /**
   * Returns the model that runs through an interval as one of the parameters does. Its error makes
   * it meet, at each parameter, even an interval that was rounded outward to give this one.
   */
  public static TaylorModel parameter(int parameters, int index, Interval range) {
    double[] slopes = new double[parameters];
    slopes[index] = range.radius();
    return affine(range.mid(), slopes, NO_NOISE, 4 * Math.ulp(range.magnitude()));
  }

  /** Returns centre + slopes·a + noise·e ± error. */
  public static TaylorModel affine(double centre, double[] slopes, double[] noise, double error) {
    Polynomial polynomial = new Polynomial(Monomials.of(slopes.length));
    polynomial.reserve(Math.min(1, slopes.length));
    polynomial.coefficients[0] = centre;
    System.arraycopy(slopes, 0, polynomial.coefficients, 1, slopes.length);
    polynomial.seal();
    return new TaylorModel(polynomial, noise.clone(), error);
  }

  /** Encloses offset + Σ weights[i]·terms[i], for at least one term. */
  public static TaylorModel combine(Interval offset, Interval[] weights, TaylorModel... terms) {
    Polynomial sum = new Polynomial(terms[0].polynomial.basis);
    sum.addConstant(offset.mid());
    int symbols = 0;
    for (TaylorModel term : terms) {
      symbols = Math.max(symbols, term.noise.length);
    }
    double[] noise = new double[symbols];
    double size = Math.abs(offset.mid());
    double error = offset.radius();
    for (int i = 0; i < terms.length; i++) {
      if (weights[i].magnitude() != 0) {
        TaylorModel term = terms[i];
        double weight = weights[i].mid();
        sum.add(weight, term.polynomial);
        Matrices.addScaled(noise, weight, term.noise);
        size += Math.abs(weight) * term.magnitude();
        error += Math.abs(weight) * term.error + weights[i].radius() * term.magnitude();
      }
    }
    sum.seal();
    Work.charge(sum.work + (long) terms.length * (symbols + 30));
    return new TaylorModel(sum, noise, up(error + rounding(terms.length + 1, up(size))));
  }

  /** Returns the number of parameters. */
  public int parameters() {
    return polynomial.basis.parameters;
  }

  /** Returns the polynomial's value at a = 0. */
  public double centre() {
    return polynomial.constant();
  }

  /** Returns the coefficient of a parameter. */
  public double slope(int parameter) {
    return polynomial.get(1 + parameter);
  }

  /** Returns a copy of the coefficients of the noise symbols. */
  public double[] noise() {
    return noise.clone();
  }

  /** Bounds the distance of the polynomial's values from the centre. */
  public double spread() {
    return polynomial.spread();
  }

  /** Bounds the terms of degree two and above. */
  public double curvature() {
    return polynomial.tail(2);
  }

  /** Bounds the distance of the function from the polynomial. */
  public double remainder() {
    return noiseRadius == 0 ? error : up(noiseRadius + error);
  }

  /** Bounds the distance of the function from the centre. */
  public double radius() {
    return Rounding.addUp(spread(), remainder());
  }

  /** Tells whether the remainder is so small that it is likely to be mere rounding. */
  boolean isThin() {
    return remainder() <= 1e-11 * polynomial.norm() + 1e-100;
  }

  private double magnitude() {
    return up(polynomial.norm() + noiseRadius + error);
  }

  /** Encloses the values, term by term. {@link TaylorSet#range} is tighter and slower. */
  public Interval range() {
    return Interval.around(centre(), radius());
  }

  /** Encloses this + other. */
  public TaylorModel add(TaylorModel other) {
    return combine(Interval.ZERO, new Interval[] {Interval.ONE, Interval.ONE}, this, other);
  }

  /** Encloses −this. */
  public TaylorModel negate() {
    return scale(-1, Interval.ZERO);
  }

  /** Encloses factor·this + offset. */
  public TaylorModel scale(double factor, Interval offset) {
    return combine(offset, new Interval[] {Interval.of(factor)}, this);
  }

  /** Encloses this·other. */
  public TaylorModel multiply(TaylorModel other) {
    return multiply(other, polynomial.basis.maxDegree, CUTOFF);
  }

  TaylorModel multiply(TaylorModel other, int maxDegree, double tolerance) {
    Polynomial p = polynomial;
    Polynomial q = other.polynomial;
    Polynomial product = new Polynomial(p.basis);
    double cutoff = tolerance * (p.norm() * q.spread() + q.norm() * p.spread());
    Convolution kernel = new Convolution(1);
    kernel.begin(cutoff);
    kernel.include(1, p, q);
    double dropped = kernel.sumInto(product, maxDegree);
    Work.charge(product.work);
    product.seal();
    double[] linear = new double[Math.max(noise.length, other.noise.length)];
    Matrices.addScaled(linear, q.constant(), noise);
    Matrices.addScaled(linear, p.constant(), other.noise);
    // With remainders r and s, the product is PQ + Ps + Qr + rs. Of Ps, only P(0)·g·e is kept.
    double rest = p.norm() * other.error + p.spread() * other.noiseRadius;
    rest += q.norm() * error + q.spread() * noiseRadius + remainder() * other.remainder();
    double rounded = rounding(2, up(p.norm() * other.noiseRadius + q.norm() * noiseRadius));
    return new TaylorModel(product, linear, up(dropped + rest + rounded));
  }

  /** Moves the terms above a degree into the error. */
  TaylorModel truncate(int degree) {
    if (polynomial.degree <= degree) {
      return this;
    }
    Polynomial low = new Polynomial(polynomial.basis);
    double dropped = low.add(1, polynomial, degree);
    low.seal();
    return new TaylorModel(low, noise, up(error + dropped), noiseRadius);
  }

  /**
   * Moves the highest degrees into the error while they amount to at most a share of the spread.
   */
  TaylorModel trim(double share) {
    return truncate(Math.max(0, polynomial.degreeAbove(share * spread())));
  }

  /** Returns this with a larger error. */
  public TaylorModel widen(double radius) {
    return new TaylorModel(polynomial, noise, up(error + radius), noiseRadius);
  }

  /** Returns the error, which shares nothing with other models. */
  public double error() {
    return error;
  }

  /** Leaves out the error, for a caller that accounts for it elsewhere. */
  public TaylorModel withoutError() {
    return new TaylorModel(polynomial, noise, 0, noiseRadius);
  }

  /** Moves the noise into the error, so that the symbols may take on another meaning. */
  public TaylorModel withoutNoise() {
    return noise.length == 0 ? this : new TaylorModel(polynomial, NO_NOISE, remainder());
  }

  /** Turns the error into the coefficient of a noise symbol that nothing else uses. */
  TaylorModel withErrorAsNoise(int symbol) {
    double[] longer = Arrays.copyOf(noise, symbol + 1);
    longer[symbol] = error;
    return new TaylorModel(polynomial, longer, 0);
  }

  /** Replaces a parameter a by centre + radius·a, where |centre| + radius ≤ 1. */
  TaylorModel substitute(int parameter, double centre, double radius) {
    if (polynomial.degree < 1) {
      return this;
    }
    Polynomial part = polynomial.copy();
    part.substitute(parameter, centre, radius);
    part.seal();
    double size = polynomial.norm();
    // A power of the radius may underflow, and is then multiplied by a coefficient.
    double rounded = rounding(3 * polynomial.degree + 1, size) + times(Bounds.TINY, size);
    Work.charge((long) polynomial.size() * (polynomial.degree + 4) + 200);
    return new TaylorModel(part, noise, up(error + rounded), noiseRadius);
  }

  /** Fixes each parameter whose entry is ±1 at that value, and leaves those with a 0. */
  TaylorModel onFaces(double[] faces) {
    Monomials basis = polynomial.basis;
    int size = polynomial.size();
    Polynomial face = new Polynomial(basis);
    face.reserve(polynomial.degree);
    int[] rest = new int[size];
    boolean[] isNegative = new boolean[size];
    for (int i = 1; i < size; i++) {
      int parent = basis.parent[i];
      double value = faces[basis.last[i]];
      rest[i] = value == 0 ? basis.times(rest[parent], basis.last[i]) : rest[parent];
      isNegative[i] = isNegative[parent] ^ (value < 0);
      face.coefficients[rest[i]] += (isNegative[i] ? -1 : 1) * polynomial.coefficients[i];
    }
    // The constant comes last, so it is rounded only once.
    face.addConstant(centre());
    face.seal();
    Work.charge(4L * size + 200);
    double rounded = rounding(size, spread()) + rounding(1, polynomial.norm());
    return new TaylorModel(face, noise, up(error + rounded), noiseRadius);
  }

  /** Estimates the polynomial at a point, plus the noise there if the point is long enough. */
  public double estimate(double[] point) {
    Monomials basis = polynomial.basis;
    double[] powers = new double[Math.max(1, polynomial.size())];
    powers[0] = 1;
    double sum = centre();
    for (int i = 1; i < powers.length; i++) {
      powers[i] = powers[basis.parent[i]] * point[basis.last[i]];
      sum += powers[i] * polynomial.coefficients[i];
    }
    for (int j = 0; j < noise.length && basis.parameters + j < point.length; j++) {
      sum += noise[j] * point[basis.parameters + j];
    }
    return sum;
  }

  /** Bounds for each parameter the derivative of the terms from a degree on. */
  double[] influence(int fromDegree) {
    Monomials basis = polynomial.basis;
    double[] influence = new double[basis.parameters];
    if (fromDegree <= polynomial.degree) {
      // Each monomial passes the weight of all its multiples on to its parent.
      double[] below = new double[polynomial.size()];
      for (int i = below.length - 1; i > 0; i--) {
        below[i] += i < basis.start[fromDegree] ? 0 : Math.abs(polynomial.coefficients[i]);
        influence[basis.last[i]] += below[i];
        below[basis.parent[i]] += below[i];
      }
      for (int v = 0; v < influence.length; v++) {
        influence[v] = influence[v] == 0 ? 0 : up(influence[v]);
      }
    }
    return influence;
  }

  @Override
  public String toString() {
    return range() + " of degree " + Math.max(0, polynomial.degree) + " ± " + remainder();
  }
}
