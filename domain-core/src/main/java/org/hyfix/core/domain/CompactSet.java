package org.hyfix.core.domain;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.StringJoiner;
import org.hyfix.core.number.Dyadic;
import org.jspecify.annotations.Nullable;

/**
 * A finite union of rectangles: an element of the extended upper space.
 *
 * <p>The order is reverse inclusion, so ⊥ is the whole space and ⊤ is the empty set. Invariants may
 * be unbounded, and so may the rectangles. Two values are equal if they hold the same points. An
 * operand of another dimension raises an {@link IllegalArgumentException}.
 *
 * <p>The rectangles are kept in a normal form: none contains another, no two form one rectangle,
 * and there are never more than were given. All operations are exact.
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
    return new CompactSet(dimension, NormalForm.of(dimension, rectangles));
  }

  /** Returns the union of one or more rectangles. */
  public static CompactSet of(Rectangle first, Rectangle... others) {
    List<Rectangle> all = new ArrayList<>(List.of(first));
    all.addAll(List.of(others));
    return of(first.dimension(), all);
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

  /** Returns the rectangles of the normal form. */
  public List<Rectangle> rectangles() {
    return rectangles;
  }

  /** Tells whether this is ⊤. */
  public boolean isEmpty() {
    return rectangles.isEmpty();
  }

  /** Tells whether this is ⊥, the whole space. */
  public boolean isBottom() {
    return contains(bottom(dimension));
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
    if (isEmpty() || other.isEmpty()) {
      return top(dimension);
    }
    RectangleTree tree = new RectangleTree(other.rectangles);
    List<Rectangle> common = new ArrayList<>();
    for (Rectangle rectangle : rectangles) {
      boolean isCovered = tree.uncovered(rectangle, Dyadic.ZERO, 1).isEmpty();
      common.addAll(isCovered ? List.of(rectangle) : tree.cut(rectangle));
    }
    return of(dimension, common);
  }

  /** Returns the closure of the difference. */
  CompactSet minus(CompactSet other) {
    if (other.isEmpty()) {
      return this;
    }
    RectangleTree tree = new RectangleTree(other.rectangles);
    List<Rectangle> rest = new ArrayList<>();
    rectangles.forEach(each -> rest.addAll(tree.uncovered(each, Dyadic.ZERO, Integer.MAX_VALUE)));
    return of(dimension, rest);
  }

  /** Tells whether another set is a subset of this one, which is to say this ⊑ other. */
  public boolean contains(CompactSet other) {
    Rectangle.requireDimension(dimension, other.dimension);
    if (isEmpty() || other.isEmpty()) {
      return other.isEmpty();
    }
    RectangleTree tree = new RectangleTree(rectangles);
    return other.rectangles.stream()
        .allMatch(rectangle -> tree.uncovered(rectangle, Dyadic.ZERO, 1).isEmpty());
  }

  /** Tells whether this ≪ other. */
  boolean surrounds(CompactSet other) {
    Rectangle.requireDimension(dimension, other.dimension);
    if (isEmpty() || other.isEmpty()) {
      return other.isEmpty();
    }
    return other.hull().isBounded()
        ? new Proximity(other.rectangles, rectangles).isInterior()
        : isBottom();
  }

  /**
   * Returns the Hausdorff distance in the maximum norm, rounded up to a double. The empty set is
   * infinitely far from any other.
   */
  public double distance(CompactSet other) {
    Rectangle.requireDimension(dimension, other.dimension);
    if (isEmpty() || other.isEmpty()) {
      return isEmpty() && other.isEmpty() ? 0 : Double.POSITIVE_INFINITY;
    }
    return Math.max(
        new Proximity(rectangles, other.rectangles).excess(),
        new Proximity(other.rectangles, rectangles).excess());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CompactSet that
        && dimension == that.dimension
        && (rectangles.equals(that.rectangles) || (contains(that) && that.contains(this)));
  }

  @Override
  public int hashCode() {
    return isEmpty() ? dimension : hull().hashCode();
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
