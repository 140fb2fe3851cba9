package org.hyfix.core.real.internal;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * A growing sequence of balls on one grid, made for convolution: the inner loop of Taylor series.
 *
 * <p>The centres are cut into short digits, and digits of equal weight lie side by side. So a
 * convolution is a few long loops over ints with no allocation and no carry. Products far below the
 * grid are never computed, and for the shrinking coefficients of a series those are the most.
 */
public final class BallSequence {
  private static final int DIGIT_BITS = 26;
  private static final long DIGIT_MASK = (1L << DIGIT_BITS) - 1;

  /** A product of digits is below 2^52, so this many fit into a long. */
  private static final int CHUNK = 1024;

  /** Up to this many terms are multiplied as they are. */
  private static final int FEW_TERMS = 3;

  /** Room above the longest product for the carries of any sum. */
  private static final int SPARE_COLUMNS = 4;

  private static final int FIRST_CAPACITY = 48;

  /** The digits of one weight, each with the sign of its centre. All outside a range are 0. */
  private static final class Plane {
    private int[] digits = new int[FIRST_CAPACITY];
    private int first = Integer.MAX_VALUE;
    private int last = -1;

    void set(int index, int digit) {
      if (index >= digits.length) {
        digits = Arrays.copyOf(digits, 2 * index);
      }
      digits[index] = digit;
      first = Math.min(first, index);
      last = index;
    }
  }

  private final int bits;
  private Ball[] balls = new Ball[FIRST_CAPACITY];
  private int length;
  private int degree;

  // These describe the balls before `prepared`, and are brought up to date by a convolution.
  private int prepared;
  private Plane[] planes = new Plane[0];
  private Magnitude[] sizes = new Magnitude[0];
  private Magnitude[] radii = new Magnitude[0];

  /** Starts an empty sequence on the grid 2^−bits. */
  public BallSequence(int bits) {
    this.bits = bits;
  }

  /** Appends a ball. */
  public void add(Ball ball) {
    if (length == balls.length) {
      balls = Arrays.copyOf(balls, 2 * length);
    }
    degree = ball.isZero() ? degree : length;
    balls[length++] = ball.withBits(bits);
  }

  /** Returns the k-th ball. */
  public Ball get(int k) {
    return balls[k];
  }

  /** Returns the last index whose ball is not exactly 0, or 0 if there is none. */
  public int degree() {
    return degree;
  }

  /** Returns the balls up to the degree. */
  public Ball[] toArray() {
    return Arrays.copyOf(balls, degree + 1);
  }

  /** Encloses Σ this(i)·other(total − i) for i from first to last. The grids must be the same. */
  public Ball convolve(BallSequence other, int first, int last, int total) {
    while (first <= last && (balls[first].isZero() || other.balls[total - first].isZero())) {
      first++;
    }
    if (last - first < FEW_TERMS) {
      Ball sum = Ball.of(0, bits);
      for (int i = first; i <= last; i++) {
        sum = sum.add(balls[i].multiply(other.balls[total - i]));
      }
      return sum;
    }
    prepare();
    other.prepare();
    int cut = Math.max(0, bits / DIGIT_BITS - 2);
    long[] columns =
        new long[Math.max(0, planes.length + other.planes.length - cut) + SPARE_COLUMNS];
    for (int d = 0; d < planes.length; d++) {
      for (int e = Math.max(0, cut - d); e < other.planes.length; e++) {
        Plane a = planes[d];
        Plane b = other.planes[e];
        int to = Math.min(Math.min(last, a.last), total - b.first);
        for (int i = Math.max(Math.max(first, a.first), total - b.last); i <= to; i += CHUNK) {
          long sum = dot(a.digits, b.digits, i, Math.min(to + 1, i + CHUNK), total);
          columns[d + e - cut] += sum & DIGIT_MASK;
          columns[d + e - cut + 1] += sum >> DIGIT_BITS;
        }
      }
    }
    // Column c of a product holds at most c + 1 terms below 2^52, so all the columns before the
    // cut come to less than cut·2^(26·(cut + 1) + 1) units of 2^(−2·bits).
    Magnitude dropped =
        Magnitude.of((last - first + 1.0) * cut).shift(DIGIT_BITS * (cut + 1L) + 1 - 2L * bits);
    // |xy − ab| ≤ (|a| + r)·s + r·(|b| + s) for |x − a| ≤ r and |y − b| ≤ s.
    Magnitude spread =
        Magnitude.convolve(sizes, other.radii, first, last, total)
            .add(Magnitude.convolve(radii, other.sizes, first, last, total));
    Ball centre = Ball.of(pack(columns), 2 * bits - DIGIT_BITS * cut);
    return centre.widen(spread.add(dropped)).withBits(bits);
  }

  private static long dot(int[] a, int[] b, int from, int end, int total) {
    long sum = 0;
    for (int i = from; i < end; i++) {
      sum += (long) a[i] * b[total - i];
    }
    return sum;
  }

  private void prepare() {
    if (sizes.length < length) {
      sizes = Arrays.copyOf(sizes, balls.length);
      radii = Arrays.copyOf(radii, balls.length);
    }
    for (; prepared < length; prepared++) {
      sizes[prepared] = balls[prepared].most();
      radii[prepared] = balls[prepared].radius();
      unpack(balls[prepared].units(), prepared);
    }
  }

  private void unpack(BigInteger number, int index) {
    BigInteger absolute = number.abs();
    int count = (absolute.bitLength() + DIGIT_BITS - 1) / DIGIT_BITS;
    if (count > planes.length) {
      int old = planes.length;
      planes = Arrays.copyOf(planes, count);
      for (int d = old; d < count; d++) {
        planes[d] = new Plane();
      }
    }
    byte[] bytes = absolute.toByteArray();
    long window = 0;
    int filled = 0;
    int next = bytes.length - 1;
    for (int d = 0; d < count; d++) {
      for (; filled < DIGIT_BITS && next >= 0; filled += Byte.SIZE) {
        window |= Byte.toUnsignedLong(bytes[next--]) << filled;
      }
      if ((window & DIGIT_MASK) != 0) {
        planes[d].set(index, (int) (window & DIGIT_MASK) * number.signum());
      }
      window >>>= DIGIT_BITS;
      filled -= DIGIT_BITS;
    }
  }

  /** Carries, which leaves the sign in the last column, and writes out the two's complement. */
  private static BigInteger pack(long[] columns) {
    for (int c = 0; c < columns.length - 1; c++) {
      columns[c + 1] += columns[c] >> DIGIT_BITS;
      columns[c] &= DIGIT_MASK;
    }
    byte[] bytes = new byte[columns.length * DIGIT_BITS / Byte.SIZE + 1];
    long window = 0;
    int filled = 0;
    int column = 0;
    for (int i = bytes.length - 1; i >= 0; i--) {
      if (filled < Byte.SIZE && column < columns.length) {
        window |= columns[column++] << filled;
        filled += DIGIT_BITS;
      }
      bytes[i] = (byte) window;
      window >>= Byte.SIZE;
      filled -= Byte.SIZE;
    }
    return new BigInteger(bytes);
  }
}
