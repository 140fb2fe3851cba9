package org.hyfix.core.real;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.BinaryOperator;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.domain.DyadicInterval;
import org.hyfix.core.expr.Elementary;
import org.hyfix.core.number.Dyadic;
import org.hyfix.core.real.internal.Ball;
import org.hyfix.core.real.internal.BallFunctions;
import org.hyfix.core.real.internal.Magnitude;
import org.hyfix.core.real.internal.Undefined;
import org.hyfix.core.syntax.Syntax;

/**
 * A computable real number: for each n it gives a dyadic interval around itself that is at most
 * 2^−n wide.
 *
 * <p>A value is immutable and only records how it was made. {@link #enclose} does the work, and
 * raises its working precision until the result is narrow enough. Equality of reals is undecidable,
 * so {@code equals} is identity, and {@link #compare} takes a tolerance.
 */
public final class Real {
  /** The number π. */
  public static final Real PI = new Real(List.of(), (none, bits) -> BallFunctions.pi(bits));

  private static final int MOST_BITS = 1 << 24;
  private static final int GUARD_BITS = 32;
  private static final int PRINTED_BITS = 64;

  /** The extra precision at which a point that stays near a singularity is taken to be on it. */
  private static final int PATIENCE_BITS = 1 << 15;

  private interface Rule {
    Ball apply(Ball[] operands, int bits);
  }

  private final List<Real> operands;
  private final Rule rule;

  private Real(List<Real> operands, Rule rule) {
    this.operands = operands;
    this.rule = rule;
  }

  /** Returns a whole number. */
  public static Real of(long value) {
    return from(BigFraction.of(value));
  }

  /** Returns a fraction. */
  public static Real from(BigFraction value) {
    return new Real(List.of(), (none, bits) -> Ball.from(value, bits));
  }

  /** Returns a dyadic number. */
  public static Real from(Dyadic value) {
    return new Real(List.of(), (none, bits) -> Ball.from(value).withBits(bits));
  }

  /** Reads a decimal or a fraction, exactly: "0.1" is 1/10. */
  public static Real parse(String text) {
    return from(Syntax.number(text));
  }

  /** Returns −this. */
  public Real negate() {
    return new Real(List.of(this), (x, bits) -> x[0].negate());
  }

  /** Returns this + other. */
  public Real add(Real other) {
    return combine(other, Ball::add);
  }

  /** Returns this − other. */
  public Real subtract(Real other) {
    return combine(other, Ball::subtract);
  }

  /** Returns this · other. */
  public Real multiply(Real other) {
    return combine(other, Ball::multiply);
  }

  /** Returns this / other. */
  public Real divide(Real other) {
    return combine(other, Ball::divide);
  }

  /** Returns an elementary function of this. */
  public Real apply(Elementary function) {
    return new Real(List.of(this), (x, bits) -> BallFunctions.apply(function, x[0]));
  }

  private Real combine(Real other, BinaryOperator<Ball> operation) {
    return new Real(List.of(this, other), (x, bits) -> operation.apply(x[0], x[1]));
  }

  /**
   * Returns an interval that contains this number and is at most 2^−bits wide.
   *
   * @throws IllegalArgumentException if bits is negative or above 2^24
   * @throws ArithmeticException if 2^15 further bits do not show every argument to be inside the
   *     domain of its operation, as for 1/sin(π) and √sin(π), or if the number is too large
   */
  public DyadicInterval enclose(int bits) {
    if (bits < 0 || bits > MOST_BITS) {
      throw new IllegalArgumentException("the number of bits must be from 0 to " + MOST_BITS);
    }
    // The diameter is at most half the width allowed, and rounding the ends adds the other half.
    Magnitude allowed = Magnitude.power(-bits - 2L);
    double extra = GUARD_BITS;
    while (extra <= MOST_BITS) {
      try {
        Ball value = evaluate(bits + (int) extra);
        if (!value.radius().exceeds(allowed)) {
          return value.toInterval(bits + 2);
        }
        // A wide ball overstates the loss, since its radius is then multiplied by itself.
        extra += Math.min(value.radius().log2() + bits + GUARD_BITS, bits + 3 * extra);
      } catch (Undefined e) {
        if (extra >= PATIENCE_BITS) {
          throw new ArithmeticException(e.getMessage());
        }
        extra *= 4;
      }
    }
    throw new ArithmeticException("the number needs more than " + MOST_BITS + " further bits");
  }

  /**
   * Compares with a tolerance, so that the test always ends.
   *
   * @return −1 only if this is less than the other, 1 only if it is greater, and 0 only if they
   *     differ by at most 2^−bits; where two answers are right, either may come
   */
  public int compare(Real other, int bits) {
    DyadicInterval difference = subtract(other).enclose(bits);
    if (difference.lower().orElseThrow().signum() > 0) {
      return 1;
    }
    return difference.upper().orElseThrow().signum() < 0 ? -1 : 0;
  }

  /** Evaluates each shared part once, and without recursion: a long sum is a deep graph. */
  private Ball evaluate(int bits) {
    IdentityHashMap<Real, Ball> values = new IdentityHashMap<>();
    Deque<Real> pending = new ArrayDeque<>(List.of(this));
    while (!pending.isEmpty()) {
      Real next = pending.element();
      Ball[] arguments = new Ball[next.operands.size()];
      int depth = pending.size();
      for (int i = 0; i < arguments.length; i++) {
        Ball known = values.get(next.operands.get(i));
        if (known == null) {
          pending.push(next.operands.get(i));
        } else {
          arguments[i] = known;
        }
      }
      if (pending.size() == depth) {
        values.computeIfAbsent(pending.pop(), real -> real.rule.apply(arguments, bits));
      }
    }
    return Objects.requireNonNull(values.get(this));
  }

  /** Writes an enclosure of 64 bits, or why there is none. */
  @Override
  public String toString() {
    try {
      return enclose(PRINTED_BITS).toString();
    } catch (ArithmeticException e) {
      return "undefined: " + e.getMessage();
    }
  }
}
