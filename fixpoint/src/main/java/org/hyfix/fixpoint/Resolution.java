package org.hyfix.fixpoint;

import org.jspecify.annotations.Nullable;

/** The grid of the multiples of 2^−N, on which the corners of a result are to lie. */
public final class Resolution {
  private static final int MAX_BITS = 1_000_000;

  private final int bits;

  private Resolution(int bits) {
    this.bits = bits;
  }

  /**
   * Returns the grid 2^−bits.
   *
   * @throws IllegalArgumentException unless bits is from 0 to 1,000,000
   */
  public static Resolution bits(int bits) {
    if (bits < 0 || bits > MAX_BITS) {
      throw new IllegalArgumentException("a resolution must be from 0 to " + MAX_BITS + " bits");
    }
    return new Resolution(bits);
  }

  /** Returns N. */
  public int bits() {
    return bits;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Resolution that && bits == that.bits;
  }

  @Override
  public int hashCode() {
    return bits;
  }

  @Override
  public String toString() {
    return "2^-" + bits;
  }
}
