package org.hyfix.fixpoint.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.hyfix.core.interval.Interval;

/** Operations on boxes, which are arrays of intervals. */
final class Boxes {
  private Boxes() {}

  static Interval[] bottom(int dimension) {
    Interval[] box = new Interval[dimension];
    Arrays.fill(box, Interval.BOTTOM);
    return box;
  }

  /** Intersects two boxes in the coordinates of the second. */
  static Optional<Interval[]> intersect(Interval[] box, Interval[] limits) {
    for (int i = 0; i < limits.length; i++) {
      if (!box[i].intersects(limits[i])) {
        return Optional.empty();
      }
    }
    return Optional.of(tighten(box, limits));
  }

  /** Like {@link #intersect}, but keeps the second's side where the two are disjoint. */
  static Interval[] tighten(Interval[] box, Interval[] limits) {
    Interval[] common = new Interval[limits.length];
    for (int i = 0; i < common.length; i++) {
      common[i] = box[i].intersect(limits[i]).orElse(limits[i]);
    }
    return common;
  }

  static Interval[] hull(List<Interval[]> boxes) {
    Interval[] hull = boxes.get(0).clone();
    for (Interval[] box : boxes) {
      for (int i = 0; i < hull.length; i++) {
        hull[i] = hull[i].hull(box[i]);
      }
    }
    return hull;
  }

  static boolean contains(Interval[] outer, Interval[] inner) {
    for (int i = 0; i < outer.length; i++) {
      if (!outer[i].contains(inner[i])) {
        return false;
      }
    }
    return true;
  }

  static boolean isBounded(Interval[] box) {
    return Arrays.stream(box).allMatch(Interval::isBounded);
  }

  /** Sorts items into at most so many groups of neighbours, by halving their spread. */
  static <T> List<List<T>> cluster(List<T> items, Function<T, Interval[]> boxOf, int groups) {
    if (groups == 1 || items.size() <= 1) {
      return List.of(items);
    }
    Interval[] hull = hull(items.stream().map(boxOf).toList());
    List<T> best = items;
    int bestCut = items.size() / 2;
    double bestScore = 0;
    for (int i = 0; i < hull.length; i++) {
      int side = i;
      List<T> sorted = new ArrayList<>(items);
      sorted.sort(Comparator.comparingDouble(item -> boxOf.apply(item)[side].mid()));
      double first = boxOf.apply(sorted.get(0))[i].mid();
      double last = boxOf.apply(sorted.get(sorted.size() - 1))[i].mid();
      double score = (last - first) / (hull[i].width() + 1e-9 * hull[i].magnitude());
      if (score > bestScore) {
        bestScore = score;
        best = sorted;
        bestCut = 1;
        while (bestCut < sorted.size() - 1
            && boxOf.apply(sorted.get(bestCut))[i].mid() < first / 2 + last / 2) {
          bestCut++;
        }
      }
    }
    List<List<T>> result = new ArrayList<>(cluster(best.subList(0, bestCut), boxOf, groups / 2));
    result.addAll(cluster(best.subList(bestCut, best.size()), boxOf, groups - result.size()));
    return result;
  }
}
