package org.hyfix.core.domain;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A finite union of rectangles: an element of the extended upper space.
 *
 * <p>The order is reverse inclusion, so ⊥ is the whole space and ⊤ is the empty set. Invariants may
 * be unbounded, and so may the rectangles. Two values are equal if they hold the same rectangles,
 * in any order. An operand of another dimension raises an {@link IllegalArgumentException}.
 */
public final class CompactSet implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int PRINTED_RECTANGLES = 4;

  private final int dimension;
  private final List<Rectangle> rectangles;

  private CompactSet(int dimension, List<Rectangle> rectangles) {
    this.dimension = dimension;
    this.rectangles = rectangles;
  }

  /** Returns the union of rectangles, which may overlap. */
  public static CompactSet of(int dimension, List<Rectangle> rectangles) {
    for (Rectangle rectangle : rectangles) {
      Rectangle.requireDimension(dimension, rectangle.dimension());
    }
    Set<Rectangle> distinct = new LinkedHashSet<>(rectangles);
    return distinct.contains(Rectangle.bottom(dimension))
        ? bottom(dimension)
        : new CompactSet(dimension, List.copyOf(distinct));
  }

  /** Returns ⊥, the whole space, as one rectangle with infinite sides. */
  public static CompactSet bottom(int dimension) {
    return new CompactSet(dimension, List.of(Rectangle.bottom(dimension)));
  }

  /** Returns ⊤, the empty set. */
  public static CompactSet top(int dimension) {
    return of(dimension, List.of());
  }

  /** Returns the number of coordinates. */
  public int dimension() {
    return dimension;
  }

  /** Returns the distinct rectangles, in the order given. */
  public List<Rectangle> rectangles() {
    return rectangles;
  }

  /** Tells whether this is ⊤. */
  public boolean isEmpty() {
    return rectangles.isEmpty();
  }

  /** Tells whether this is the symbolic ⊥. A cover of the space by several rectangles is not. */
  public boolean isBottom() {
    return equals(bottom(dimension));
  }

  /**
   * Returns the smallest rectangle that contains this set.
   *
   * @throws NoSuchElementException if the set is empty
   */
  public Rectangle hull() {
    if (isEmpty()) {
      throw new NoSuchElementException("the empty set has no hull");
    }
    Rectangle hull = rectangles.get(0);
    for (Rectangle rectangle : rectangles) {
      hull = hull.hull(rectangle);
    }
    return hull;
  }

  /** Tells whether a point lies in this set. */
  public boolean contains(double... point) {
    Rectangle.requireDimension(dimension, point.length);
    return rectangles.stream().anyMatch(rectangle -> rectangle.contains(point));
  }

  /** Returns the union, which is the meet in the information order. */
  public CompactSet union(CompactSet other) {
    Rectangle.requireDimension(dimension, other.dimension);
    List<Rectangle> all = new ArrayList<>(rectangles);
    all.addAll(other.rectangles);
    return of(dimension, all);
  }

  /** Returns the intersection, which is the join in the information order. */
  public CompactSet intersect(CompactSet other) {
    Rectangle.requireDimension(dimension, other.dimension);
    List<Rectangle> common = new ArrayList<>();
    for (Rectangle first : rectangles) {
      for (Rectangle second : other.rectangles) {
        first.intersect(second).ifPresent(common::add);
      }
    }
    return of(dimension, common);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CompactSet that
        && dimension == that.dimension
        && Set.copyOf(rectangles).equals(Set.copyOf(that.rectangles));
  }

  @Override
  public int hashCode() {
    return 31 * dimension + Set.copyOf(rectangles).hashCode();
  }

  /** Writes the rectangles, or the hull of many, rounded outward. */
  @Override
  public String toString() {
    if (isEmpty() || isBottom()) {
      return isEmpty() ? "∅" : "⊥";
    }
    if (rectangles.size() > PRINTED_RECTANGLES) {
      return rectangles.size() + " rectangles within " + hull();
    }
    StringJoiner text = new StringJoiner(" ∪ ");
    rectangles.forEach(rectangle -> text.add(rectangle.toString()));
    return text.toString();
  }
}
