package org.hyfix.core.domain;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;

/** Rewrites a union of rectangles into one of the same points, and never of more rectangles. */
final class NormalForm {
  private NormalForm() {}

  /** Returns rectangles of which none contains another, and no two form one rectangle. */
  static List<Rectangle> of(int dimension, List<Rectangle> rectangles) {
    List<Rectangle> current = new ArrayList<>(new LinkedHashSet<>(rectangles));
    int before = Integer.MAX_VALUE;
    while (current.size() > 1 && current.size() < before) {
      before = current.size();
      for (int axis = dimension - 1; axis >= 0; axis--) {
        current = mergeAlong(axis, current);
      }
      if (current.size() == before) {
        current = maximal(current);
      }
    }
    return List.copyOf(current);
  }

  /** Joins the rectangles that touch along an axis and agree on all others. */
  private static List<Rectangle> mergeAlong(int axis, List<Rectangle> rectangles) {
    Map<Rectangle, List<Rectangle>> lines = new LinkedHashMap<>();
    for (Rectangle rectangle : rectangles) {
      Rectangle line = rectangle.with(axis, DyadicInterval.BOTTOM);
      lines.computeIfAbsent(line, unused -> new ArrayList<>(1)).add(rectangle);
    }
    List<Rectangle> merged = new ArrayList<>();
    for (List<Rectangle> line : lines.values()) {
      line.sort((a, b) -> a.side(axis).compareLower(b.side(axis)));
      Rectangle run = line.get(0);
      for (Rectangle next : line.subList(1, line.size())) {
        if (run.side(axis).intersect(next.side(axis)).isPresent()) {
          run = run.with(axis, run.side(axis).hull(next.side(axis)));
        } else {
          merged.add(run);
          run = next;
        }
      }
      merged.add(run);
    }
    return merged;
  }

  private static List<Rectangle> maximal(List<Rectangle> distinct) {
    RectangleTree tree = new RectangleTree(distinct);
    List<Rectangle> kept = new ArrayList<>(distinct);
    kept.removeIf(tree::hasLarger);
    return kept;
  }
}
