package org.hyfix.core.domain;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.hyfix.core.interval.Interval;
import org.jspecify.annotations.Nullable;

/**
 * A product of dyadic intervals, one for each coordinate. It is never empty.
 *
 * <p>An operand of another dimension raises an {@link IllegalArgumentException}.
 */
public final class Rectangle implements Serializable {
  private static final long serialVersionUID = 1;

  private final List<DyadicInterval> sides;

  private Rectangle(List<DyadicInterval> sides) {
    this.sides = List.copyOf(sides);
  }

  /** Returns the product of the sides. */
  public static Rectangle of(List<DyadicInterval> sides) {
    return new Rectangle(sides);
  }

  /** Returns exactly the product of intervals of doubles. */
  public static Rectangle from(Interval... sides) {
    List<DyadicInterval> exact = new ArrayList<>(sides.length);
    for (Interval side : sides) {
      exact.add(DyadicInterval.from(side));
    }
    return of(exact);
  }

  /** Returns the whole space. */
  public static Rectangle bottom(int dimension) {
    return of(Collections.nCopies(dimension, DyadicInterval.BOTTOM));
  }

  /** Returns the number of coordinates. */
  public int dimension() {
    return sides.size();
  }

  /** Returns the range of a coordinate, counted from 0. */
  public DyadicInterval side(int coordinate) {
    return sides.get(coordinate);
  }

  /** Returns the ranges of all coordinates. */
  public List<DyadicInterval> sides() {
    return sides;
  }

  /** Tells whether a point lies in this rectangle. */
  public boolean contains(double... point) {
    requireDimension(dimension(), point.length);
    for (int i = 0; i < point.length; i++) {
      if (!side(i).contains(point[i])) {
        return false;
      }
    }
    return true;
  }

  /** Tells whether another rectangle is a subset of this one. */
  public boolean contains(Rectangle other) {
    return equals(hull(other));
  }

  /** Returns the smallest rectangle that contains both. */
  public Rectangle hull(Rectangle other) {
    requireDimension(dimension(), other.dimension());
    List<DyadicInterval> wider = new ArrayList<>(dimension());
    for (int i = 0; i < dimension(); i++) {
      wider.add(side(i).hull(other.side(i)));
    }
    return of(wider);
  }

  /** Returns the common points, if there are any. */
  public Optional<Rectangle> intersect(Rectangle other) {
    requireDimension(dimension(), other.dimension());
    List<DyadicInterval> common = new ArrayList<>(dimension());
    for (int i = 0; i < dimension(); i++) {
      Optional<DyadicInterval> side = side(i).intersect(other.side(i));
      if (side.isEmpty()) {
        return Optional.empty();
      }
      common.add(side.get());
    }
    return Optional.of(of(common));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Rectangle that && sides.equals(that.sides);
  }

  @Override
  public int hashCode() {
    return sides.hashCode();
  }

  /** Writes the sides, rounded outward. */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(" × ");
    sides.forEach(side -> text.add(side.toString()));
    return text.toString();
  }

  static void requireDimension(int expected, int actual) {
    if (expected != actual) {
      throw new IllegalArgumentException("expected dimension " + expected + ", not " + actual);
    }
  }
}
