package org.hyfix.cli.plot.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hyfix.automaton.Region;
import org.hyfix.cli.plot.internal.Figure.Box;
import org.hyfix.core.expr.Constraint;
import org.hyfix.core.expr.internal.Conjunction;
import org.hyfix.core.interval.Interval;

/** Encloses the projection of unsafe regions onto the axes, by contracting ever smaller boxes. */
final class Shadow {
  /** A box is halved along each axis at most so many times, which leaves about a pixel. */
  private static final int DEPTH = 9;

  /** The depth for regions in further variables, of which no inside can be proved. */
  private static final int ROUGH_DEPTH = 7;

  /** How far off the unsafe set is still brought into view, in widths of the view. */
  private static final double REACH = 1.5;

  private final List<Region> regions;
  private final List<String> names;
  private final List<Conjunction> sets;

  Shadow(List<Region> regions, Axes axes) {
    this.regions = regions;
    Set<String> all = new LinkedHashSet<>(List.of(axes.horizontal(), axes.vertical()));
    List<List<Constraint>> distinct = regions.stream().map(Region::constraints).distinct().toList();
    distinct.forEach(each -> each.forEach(bound -> all.addAll(bound.expr().variables())));
    names = List.copyOf(all);
    sets = distinct.stream().map(constraints -> Conjunction.of(names, constraints)).toList();
  }

  /** Tells whether the regions depend on the axes alone. */
  boolean isExact() {
    return names.size() == 2;
  }

  /** Names the set, and its modes unless it is the same in all that are drawn. */
  String label(List<String> drawn) {
    List<String> modes = regions.stream().map(Region::mode).distinct().toList();
    String where =
        !modes.containsAll(drawn)
            ? " in " + String.join(", ", modes)
            : sets.size() > 1 && modes.size() > 1 ? " in some mode" : "";
    return (isExact() ? "unsafe" : "shadow of the unsafe set") + where;
  }

  /** Returns a point a little inside the set where that is nearest to a view, if it is near. */
  List<Box> nearest(Box view) {
    Box far = new Box(widen(view.x()), widen(view.y()));
    return cover(far, ROUGH_DEPTH).stream()
        .map(box -> new Box(nearest(box.x(), view.x()), nearest(box.y(), view.y())))
        .min(Comparator.comparingDouble(at -> off(at.x(), view.x()) + off(at.y(), view.y())))
        .stream()
        .toList();
  }

  private static Interval nearest(Interval side, Interval view) {
    double point = Math.max(side.lo(), Math.min(side.hi(), view.mid()));
    return Interval.of(point + Math.signum(point - view.mid()) * 0.04 * view.width());
  }

  private static double off(Interval point, Interval view) {
    return Math.abs(point.mid() - view.mid()) / view.width();
  }

  private static Interval widen(Interval side) {
    return Interval.around(side.mid(), (0.5 + REACH) * side.width());
  }

  /** Covers the part of the projection that lies in a view. */
  List<Box> within(Box view) {
    return cover(view, isExact() ? DEPTH : ROUGH_DEPTH);
  }

  private List<Box> cover(Box view, int depth) {
    List<Box> boxes = new ArrayList<>();
    sets.forEach(set -> boxes.addAll(cover(set, view, depth)));
    return boxes.contains(view) ? List.of(view) : boxes;
  }

  private List<Box> cover(Conjunction set, Box part, int depth) {
    Interval[] box = new Interval[names.size()];
    Arrays.setAll(box, i -> i == 0 ? part.x() : i == 1 ? part.y() : Interval.BOTTOM);
    Optional<Interval[]> contracted = set.contract(box);
    if (contracted.isEmpty()) {
      return List.of();
    }
    Box kept = new Box(contracted.get()[0], contracted.get()[1]);
    if (depth == 0 || set.surelyHolds(contracted.get())) {
      return List.of(kept);
    }
    List<Box> quarters = new ArrayList<>();
    halves(kept.x()).forEach(x -> halves(kept.y()).forEach(y -> quarters.add(new Box(x, y))));
    List<Box> boxes = new ArrayList<>();
    quarters.forEach(quarter -> boxes.addAll(cover(set, quarter, depth - 1)));
    return boxes.equals(quarters) ? List.of(kept) : boxes;
  }

  private static List<Interval> halves(Interval side) {
    return side.width() == 0
        ? List.of(side)
        : List.of(Interval.of(side.lo(), side.mid()), Interval.of(side.mid(), side.hi()));
  }
}
