package org.hyfix.core.domain;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.hyfix.core.interval.Interval;
import org.hyfix.core.number.Dyadic;
import org.jspecify.annotations.Nullable;

/**
 * A hierarchy of bounding boxes over at least one rectangle, so that a search visits few of them.
 *
 * <p>The boxes are doubles, rounded outward, and only rule rectangles out. Each answer is exact.
 */
final class RectangleTree {
  /** A leaf has a rectangle, and any other node has two children. */
  private static final class Node {
    final double[] bounds;
    final @Nullable Rectangle rectangle;
    final List<Node> children;

    Node(double[] bounds, @Nullable Rectangle rectangle, List<Node> children) {
      this.bounds = bounds;
      this.rectangle = rectangle;
      this.children = children;
    }
  }

  private final Node root;

  RectangleTree(List<Rectangle> rectangles) {
    Node[] leaves = new Node[rectangles.size()];
    Arrays.setAll(leaves, i -> new Node(bounds(rectangles.get(i)), rectangles.get(i), List.of()));
    root = build(leaves, 0, leaves.length);
  }

  /** Lists the lower and the upper end of each side in turn. */
  private static double[] bounds(Rectangle rectangle) {
    double[] bounds = new double[2 * rectangle.dimension()];
    for (int i = 0; i < bounds.length; i += 2) {
      Interval side = rectangle.side(i / 2).toInterval();
      bounds[i] = side.lo();
      bounds[i + 1] = side.hi();
    }
    return bounds;
  }

  /** Splits at the median of the end that varies most. */
  private static Node build(Node[] leaves, int from, int to) {
    if (to - from == 1) {
      return leaves[from];
    }
    double[] hull = new double[leaves[from].bounds.length];
    int widest = 0;
    double spread = 0;
    for (int end = 0; end < hull.length; end++) {
      double least = Double.POSITIVE_INFINITY;
      double most = Double.NEGATIVE_INFINITY;
      for (int i = from; i < to; i++) {
        least = Math.min(least, leaves[i].bounds[end]);
        most = Math.max(most, leaves[i].bounds[end]);
      }
      hull[end] = end % 2 == 0 ? least : most;
      if (most - least > spread) {
        spread = most - least;
        widest = end;
      }
    }
    int key = widest;
    Arrays.sort(leaves, from, to, (a, b) -> Double.compare(a.bounds[key], b.bounds[key]));
    int middle = (from + to) >>> 1;
    return new Node(hull, null, List.of(build(leaves, from, middle), build(leaves, middle, to)));
  }

  /** Tells whether a rectangle is a proper subset of one in the tree. */
  boolean hasLarger(Rectangle small) {
    return find(root, bounds(small), 1, other -> other.contains(small) && !other.equals(small))
        != null;
  }

  /** Returns the non-empty intersections with a rectangle. */
  List<Rectangle> cut(Rectangle window) {
    List<Rectangle> parts = new ArrayList<>();
    find(
        root,
        bounds(window),
        0,
        other -> {
          other.intersect(window).ifPresent(parts::add);
          return false;
        });
    return parts;
  }

  /**
   * Returns the closure of the part of a rectangle that is farther than a margin from the tree's.
   *
   * @param limit the number of pieces after which to stop
   */
  List<Rectangle> uncovered(Rectangle whole, Dyadic margin, int limit) {
    List<Rectangle> bare = new ArrayList<>();
    Deque<Rectangle> open = new ArrayDeque<>(List.of(whole));
    while (!open.isEmpty() && bare.size() < limit) {
      Rectangle piece = open.pop();
      // Closed sets that only touch a piece cover a nowhere dense part of it, and cannot help.
      Rectangle cover =
          find(root, bounds(piece.widen(margin)), 0, other -> other.widen(margin).bites(piece));
      if (cover == null) {
        bare.add(piece);
      } else {
        piece.minus(cover.widen(margin)).forEach(open::push);
      }
    }
    return bare;
  }

  /**
   * Returns a rectangle that passes a test, trying first those near the middle of the window.
   *
   * @param within 1 to try only boxes that contain the window, 0 to try all that meet it
   */
  private static @Nullable Rectangle find(
      Node node, double[] window, int within, Predicate<Rectangle> test) {
    for (int i = 0; i < window.length; i += 2) {
      if (node.bounds[i] > window[i + 1 - within] || node.bounds[i + 1] < window[i + within]) {
        return null;
      }
    }
    if (node.rectangle != null) {
      return test.test(node.rectangle) ? node.rectangle : null;
    }
    int first = gap(node.children.get(1), window) < gap(node.children.get(0), window) ? 1 : 0;
    Rectangle found = find(node.children.get(first), window, within, test);
    return found != null ? found : find(node.children.get(1 - first), window, within, test);
  }

  private static double gap(Node node, double[] window) {
    double gap = 0;
    for (int i = 0; i < window.length; i += 2) {
      double middle = (window[i] + window[i + 1]) / 2;
      gap += Math.max(0, Math.max(node.bounds[i] - middle, middle - node.bounds[i + 1]));
    }
    return gap;
  }
}
