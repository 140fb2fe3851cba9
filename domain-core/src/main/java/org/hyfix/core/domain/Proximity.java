package org.hyfix.core.domain;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.hyfix.core.number.Dyadic;

/** Exact answers on how one non-empty union of rectangles lies in or near another. */
final class Proximity {
  private final List<Rectangle> inner;
  private final RectangleTree outer;

  /** Every end is an even multiple of 2^−bits, so every distance is a multiple of it. */
  private int bits;

  /** No finite distance is above this. */
  private Dyadic farthest = Dyadic.ONE;

  Proximity(List<Rectangle> inner, List<Rectangle> outer) {
    this.inner = new ArrayList<>(inner);
    this.outer = new RectangleTree(outer);
    for (List<Rectangle> rectangles : List.of(inner, outer)) {
      for (Rectangle rectangle : rectangles) {
        for (DyadicInterval side : rectangle.sides()) {
          side.lower().ifPresent(this::note);
          side.upper().ifPresent(this::note);
        }
      }
    }
  }

  private void note(Dyadic end) {
    bits = Math.max(bits, 1 - end.exponent());
    Dyadic twice = Dyadic.of(end.mantissa().abs(), end.exponent() + 1);
    farthest = twice.compareTo(farthest) > 0 ? twice : farthest;
  }

  /** Tells whether the inner set lies in the interior of the outer one. */
  boolean isInterior() {
    Dyadic unit = Dyadic.of(1, -bits);
    return inner.stream().allMatch(rectangle -> isNear(rectangle.widen(unit), Dyadic.ZERO));
  }

  /** Returns the greatest distance of an inner point from the outer set, rounded up. */
  double excess() {
    // In a random order, only a logarithmic number of rectangles raises the maximum.
    Collections.shuffle(inner, new Random(1));
    Dyadic excess = Dyadic.ZERO;
    for (Rectangle rectangle : inner) {
      if (!isNear(rectangle, excess)) {
        if (!isNear(rectangle, farthest)) {
          return Double.POSITIVE_INFINITY;
        }
        excess = bisect(rectangle, excess);
      }
    }
    return excess.ceilDouble();
  }

  private Dyadic bisect(Rectangle rectangle, Dyadic tooSmall) {
    Dyadic low = tooSmall;
    Dyadic high = farthest;
    while (true) {
      Dyadic middle = low.add(high).multiply(Dyadic.of(1, -1)).floor(bits);
      if (middle.equals(low)) {
        return high;
      } else if (isNear(rectangle, middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
  }

  private boolean isNear(Rectangle rectangle, Dyadic margin) {
    return outer.uncovered(rectangle, margin, 1).isEmpty();
  }
}
