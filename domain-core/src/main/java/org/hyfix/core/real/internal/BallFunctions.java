package org.hyfix.core.real.internal;

import java.math.BigInteger;
import org.hyfix.core.expr.Elementary;
import org.hyfix.core.number.Dyadic;

/**
 * π and the elementary functions on balls.
 *
 * <p>Each function shrinks its argument by an identity, sums a power series and undoes the
 * identity. All of it is ball arithmetic, so the numbers of extra bits affect only the width.
 */
public final class BallFunctions {
  private static final int GUARD_BITS = 24;

  /** The exponential of anything larger has millions of digits. */
  private static final Dyadic LARGEST_EXPONENT = Dyadic.of(1, 22);

  /** The finest enclosure of π so far. */
  private static volatile Ball knownPi = Ball.ZERO;

  private BallFunctions() {}

  /**
   * Encloses the values of a function on a ball, on the same grid.
   *
   * @throws Undefined if the ball may leave the domain of the function
   */
  public static Ball apply(Elementary function, Ball x) {
    Ball value =
        switch (function) {
          case SQRT -> sqrt(x);
          case EXP -> exp(x);
          case LOG -> log(x);
          case SIN -> turn(x).sin;
          case COS -> turn(x).cos;
          case TAN -> turn(x).tan();
          case ATAN -> atan(x);
          case TANH -> tanh(x);
        };
    return value.withBits(x.bits());
  }

  /** Encloses π, by Machin's formula. */
  public static Ball pi(int bits) {
    Ball known = knownPi;
    if (known.bits() < bits + GUARD_BITS) {
      int fine = bits + bits / 8 + 2 * GUARD_BITS;
      known = arccot(5, fine).shift(2).subtract(arccot(239, fine)).shift(2);
      knownPi = known;
    }
    return known.withBits(bits);
  }

  private static Ball arccot(int n, int bits) {
    Ball power = Ball.ONE.withBits(bits).divide(n);
    Ball sum = Ball.ZERO;
    for (long k = 1; !isNegligible(power); k += 2) {
      sum = sum.add(power.divide(k));
      power = power.divide(-(long) n * n);
    }
    // The terms alternate and shrink, so the rest is below the first one left out.
    return sum.widen(power.most());
  }

  private static boolean isNegligible(Ball term) {
    return term.units().bitLength() <= 1;
  }

  /** The number of halvings that balances their cost against that of the series. */
  private static int halvings(int bits) {
    return 2 + (int) Math.sqrt(bits) / 2;
  }

  /** Estimates the number of bits before the point. */
  private static int wholeBits(Ball x) {
    return Math.max(0, x.units().bitLength() - x.bits());
  }

  private static Ball sqrt(Ball x) {
    if (x.isZero()) {
      return x;
    }
    if (x.sign() <= 0) {
      throw new Undefined("square root of a number that may be negative");
    }
    BigInteger square = x.units().shiftLeft(x.bits());
    BigInteger root = floorRoot(square);
    Ball centre = Ball.of(root, x.bits());
    // |√y − √c| = |y − c|/(√y + √c) ≤ r/√c, and the centre is at most √c.
    Ball wide = centre.widen(x.radius().divide(centre.least()));
    return root.multiply(root).equals(square) ? wide : wide.widen(Magnitude.power(-x.bits()));
  }

  /** Returns ⌊√n⌋. BigInteger.sqrt takes all its Newton steps at full length. */
  private static BigInteger floorRoot(BigInteger n) {
    if (n.bitLength() < Long.SIZE) {
      return n.sqrt();
    }
    int quarter = n.bitLength() / 4 - 1;
    BigInteger guess = floorRoot(n.shiftRight(2 * quarter)).shiftLeft(quarter);
    // A Newton step from any positive guess lands at or above ⌊√n⌋.
    BigInteger root = guess.add(n.divide(guess)).shiftRight(1);
    while (root.multiply(root).compareTo(n) > 0) {
      root = root.subtract(BigInteger.ONE);
    }
    return root;
  }

  /** Returns Σ yᵏ/k! split by k modulo 4, for |y| ≤ 1/2. */
  private static Ball[] exponentialParts(Ball y) {
    Ball[] parts = {Ball.ZERO, Ball.ZERO, Ball.ZERO, Ball.ZERO};
    Ball term = Ball.ONE.withBits(y.bits());
    for (int k = 0; !isNegligible(term); k++) {
      parts[k % 4] = parts[k % 4].add(term);
      term = term.multiply(y).divide(k + 1);
    }
    // Each further term is at most half the one before.
    for (int i = 0; i < parts.length; i++) {
      parts[i] = parts[i].widen(term.most().shift(1));
    }
    return parts;
  }

  private static Ball exp(Ball x) {
    // The ends of a ball that has lost all its bits may be too long to write down.
    if (x.radius().exceeds(x.size().max(Magnitude.ONE))) {
      throw new Undefined("exponential of a number that may be too large");
    }
    Dyadic upper = x.upper();
    if (upper.compareTo(Dyadic.of(-x.bits())) < 0) {
      return Ball.ZERO.widen(Magnitude.power(-x.bits()));
    }
    if (upper.compareTo(LARGEST_EXPONENT) > 0 || x.radius().exceeds(Magnitude.ONE)) {
      throw new Undefined("exponential of a number that may be too large");
    }
    int squarings = halvings(x.bits()) + wholeBits(x);
    int growth = (int) Math.max(0, 1.5 * upper.ceilDouble());
    int fine = x.bits() + squarings + growth + GUARD_BITS;
    Ball[] parts = exponentialParts(x.centre().shift(-squarings).withBits(fine));
    Ball value = parts[0].add(parts[1]).add(parts[2]).add(parts[3]);
    for (int i = 0; i < squarings; i++) {
      value = value.multiply(value);
    }
    // |exp(d) − 1| ≤ 2|d| for |d| ≤ 1.
    return value.widen(value.most().multiply(x.radius()).shift(1));
  }

  private static Ball tanh(Ball x) {
    boolean negative = x.units().signum() < 0;
    Ball centre = x.centre().withBits(x.bits() + GUARD_BITS);
    Ball decay = exp((negative ? centre : centre.negate()).shift(1));
    Ball value = Ball.ONE.subtract(decay).withBits(centre.bits()).divide(Ball.ONE.add(decay));
    return (negative ? value.negate() : value).widen(x.radius());
  }

  private record Turn(Ball cos, Ball sin) {
    Ball tan() {
      return sin.divide(cos);
    }
  }

  private static Turn turn(Ball x) {
    int doublings = halvings(x.bits()) + 3;
    int fine = x.bits() + 2 * doublings + GUARD_BITS;
    Ball angle = x.centre();
    if (wholeBits(x) > 3) {
      Ball period = pi(fine + wholeBits(x)).shift(1);
      BigInteger turns = angle.divide(period).withBits(0).units();
      angle = angle.subtract(period.multiply(turns));
    }
    Ball[] parts = exponentialParts(angle.shift(-doublings).withBits(fine));
    Ball cos = parts[0].subtract(parts[2]);
    Ball sin = parts[1].subtract(parts[3]);
    for (int i = 0; i < doublings; i++) {
      Ball next = cos.add(sin).multiply(cos.subtract(sin));
      sin = sin.multiply(cos).shift(1);
      cos = next;
    }
    // Neither slope exceeds 1.
    return new Turn(cos.widen(x.radius()), sin.widen(x.radius()));
  }

  /** Returns Σ y·ratioᵏ/(2k + 1), for |ratio| ≤ 1/2. */
  private static Ball oddSeries(Ball y, Ball ratio) {
    Ball sum = Ball.ZERO;
    Ball power = y;
    for (long k = 1; !isNegligible(power); k += 2) {
      sum = sum.add(power.divide(k));
      power = power.multiply(ratio);
    }
    return sum.widen(power.most().shift(1));
  }

  private static Ball atan(Ball x) {
    int halvings = 2 + halvings(x.bits()) / 3;
    Ball y = x.centre().withBits(x.bits() + 2 * halvings + GUARD_BITS);
    for (int i = 0; i < halvings; i++) {
      y = y.divide(Ball.ONE.add(sqrt(Ball.ONE.add(y.multiply(y)))));
    }
    // Two halvings of the angle leave |y| ≤ tan(π/8). The slope of atan is at most 1.
    return oddSeries(y, y.multiply(y).negate()).shift(halvings).widen(x.radius());
  }

  private static Ball log(Ball x) {
    if (x.sign() <= 0) {
      throw new Undefined("logarithm of a number that may not be positive");
    }
    int order = x.units().bitLength() - x.bits();
    int roots = halvings(x.bits()) / 3 + BigInteger.valueOf(Math.abs(order) + 1L).bitLength();
    Ball y = x.centre().withBits(x.bits() + roots + Math.max(0, -order) + GUARD_BITS);
    for (int i = 0; i < roots; i++) {
      y = sqrt(y);
    }
    // Now 1/2 ≤ y ≤ 2, and log y = 2·atanh z with |z| ≤ 1/3. The slope of log is 1/x.
    Ball z = y.subtract(Ball.ONE).divide(y.add(Ball.ONE));
    return oddSeries(z, z.multiply(z)).shift(roots + 1).widen(x.radius().divide(x.least()));
  }
}
