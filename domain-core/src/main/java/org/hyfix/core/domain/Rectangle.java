package org.hyfix.core.domain;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.hyfix.core.interval.Interval;
import org.hyfix.core.number.Dyadic;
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
    requireDimension(dimension(), other.dimension());
    for (int i = 0; i < dimension(); i++) {
      if (!side(i).contains(other.side(i))) {
        return false;
      }
    }
    return true;
  }

  /** Returns the smallest rectangle around this one whose corners lie on the grid 2^−bits. */
  public Rectangle roundOut(int bits) {
    return of(sides.stream().map(side -> side.roundOut(bits)).toList());
  }

  boolean isBounded() {
    return sides.stream().allMatch(DyadicInterval::isBounded);
  }

  Rectangle with(int axis, DyadicInterval side) {
    DyadicInterval[] changed = sides.toArray(new DyadicInterval[0]);
    changed[axis] = side;
    return of(List.of(changed));
  }

  Rectangle widen(Dyadic margin) {
    return margin.signum() == 0 ? this : of(sides.stream().map(s -> s.widen(margin)).toList());
  }

  /** Tells whether this covers a part of another rectangle that has that one's full dimension. */
  boolean bites(Rectangle other) {
    for (int i = 0; i < dimension(); i++) {
      Optional<DyadicInterval> common = side(i).intersect(other.side(i));
      if (common.isEmpty() || (common.get().isPoint() && !other.side(i).isPoint())) {
        return false;
      }
    }
    return true;
  }

  /** Returns the closure of what is left without a rectangle that bites this one. */
  List<Rectangle> minus(Rectangle other) {
    List<Rectangle> rest = new ArrayList<>();
    Rectangle core = this;
    for (int i = 0; i < dimension(); i++) {
      DyadicInterval common = side(i).intersect(other.side(i)).orElseThrow();
      for (DyadicInterval outside : side(i).minus(common)) {
        rest.add(core.with(i, outside));
      }
      core = core.with(i, common);
    }
    return rest;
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
