package org.hyfix.fixpoint.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hyfix.core.internal.Rounding;
import org.hyfix.core.interval.Interval;
import org.hyfix.core.number.Dyadic;
import org.hyfix.flow.internal.taylor.Bounds;
import org.hyfix.flow.internal.taylor.TaylorModel;
import org.hyfix.flow.internal.taylor.TaylorSet;
import org.jspecify.annotations.Nullable;

/**
 * Covers zonotopes c + G·[−1, 1]ᵐ in d dimensions by columns: one cell of a grid on each of the
 * first d − 1 axes, and an interval on the last.
 *
 * <p>On a line along the last axis, the two ends of a zonotope solve linear programs with d − 1
 * equations, so at most d − 1 of their parameters lie strictly within [−1, 1]. It is therefore
 * enough to sweep the faces of the cube that have this dimension. By convexity, all that lies
 * between the points found for a column is near the zonotope too.
 */
final class Columns {
  /** Bounds the patches that are swept for one set. */
  private static final long MAX_PATCHES = 60_000_000;

  /** Below this, the index of a cell and its corners are exact. */
  private static final double MAX_INDEX = 0x1p50;

  private final View view;
  private final double cell;
  private final int last;

  /** For each column, disjoint intervals from all zonotopes so far. */
  private final Map<Column, List<Interval>> covered = new LinkedHashMap<>();

  private double slack;
  private long patches;

  /** The columns of the current zonotope, each with its lowest and highest value. */
  private final Map<Column, double[]> spans = new LinkedHashMap<>();

  private final List<double[]> generators = new ArrayList<>();
  private final double[] margins;

  /** The greatest radius of a patch. */
  private double mesh;

  /** The indices of a cell on the first axes. */
  private static final class Column {
    final long[] index;

    Column(long[] index) {
      this.index = index;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Column that && Arrays.equals(index, that.index);
    }

    @Override
    public int hashCode() {
      long hash = 0;
      for (long i : index) {
        hash = (hash + i) * 0x9E3779B97F4A7C15L;
      }
      return Long.hashCode(hash);
    }
  }

  Columns(View view, double cell) {
    this.view = view;
    this.cell = cell;
    last = view.axes().size() - 1;
    margins = new double[last + 1];
  }

  /** Bounds the distance of a model from its linear terms. */
  static double stray(TaylorModel row) {
    return Rounding.addUp(row.curvature(), row.remainder());
  }

  /** Refuses before any work if one row of columns is too long already. */
  void refuseIfTooWide(TaylorSet set) {
    for (int i = 0; i < last; i++) {
      if ((set.row(i).spread() - set.row(i).curvature()) / cell > GridTooFine.LIMIT) {
        throw new GridTooFine(view);
      }
    }
  }

  /** Covers a set, ignoring its constraints, unless its numbers are too large for the grid. */
  boolean add(TaylorSet part, boolean isTwoSided) {
    double[] centre = new double[last + 1];
    double margin = 0;
    for (int i = 0; i <= last; i++) {
      TaylorModel row = part.row(i);
      double size = row.range().magnitude();
      if (!(size / cell < MAX_INDEX)) {
        return false;
      }
      centre[i] = row.centre();
      // A corner of a patch is a sum of fewer than 4m + 8 rounded terms, whose total is the size.
      margins[i] = Bounds.up(stray(row) + Bounds.rounding(4 * part.parameters() + 8, 2 * size));
    }
    collectGenerators(part);
    spend(0, last > 1 ? Math.scalb(1.0, generators.size()) : 0);
    for (double each : margins) {
      margin = Math.max(margin, each);
    }
    mesh = Math.max(cell / 2, margin / 2);
    if (last == 1 && generators.size() > 1) {
      sweepPolygon(centre);
    } else {
      sweepFaces(0, centre, new ArrayList<>());
    }
    // A point of a column's cell is within cell + mesh + margin of the centre of each patch that
    // touches it. Answers adds the cell. A true state is within the margin of the zonotope.
    slack = Math.max(slack, isTwoSided ? Bounds.up(mesh + 3 * margin) : Double.POSITIVE_INFINITY);
    spans.forEach((column, span) -> insert(column, Interval.of(span[0], span[1])));
    spans.clear();
    return true;
  }

  /** Lists the columns of G, and moves those that hardly matter into the margins. */
  private void collectGenerators(TaylorSet part) {
    generators.clear();
    for (int j = 0; j < part.parameters(); j++) {
      double[] generator = new double[last + 1];
      for (int i = 0; i <= last; i++) {
        generator[i] = part.row(i).slope(j);
      }
      if (length(generator) > cell / (64 * part.parameters())) {
        generators.add(generator);
      } else {
        Arrays.setAll(margins, i -> Rounding.addUp(margins[i], Math.abs(generator[i])));
      }
    }
  }

  private static double length(double[] generator) {
    double length = 0;
    for (double entry : generator) {
      length = Math.max(length, Math.abs(entry));
    }
    return length;
  }

  /**
   * Sweeps only the 2m edges of the cube that bound a plane zonotope. On the edge along a
   * generator, each other generator points to the same side of it, and parallel ones follow each
   * other.
   */
  private void sweepPolygon(double[] centre) {
    for (int i = 0; i < generators.size(); i++) {
      double[] along = generators.get(i);
      double[] offset = new double[2];
      for (int j = 0; j < generators.size(); j++) {
        double[] other = generators.get(j);
        int side = compareProducts(along[0], other[1], along[1], other[0]);
        if (side == 0) {
          side = Integer.signum(i - j) * compareProducts(along[0], other[0], -along[1], other[1]);
        }
        offset = moved(offset, side, other);
      }
      sweep(moved(centre, 1, offset), List.of(along));
      sweep(moved(centre, -1, offset), List.of(along));
    }
  }

  /** Returns the exact sign of a·b − c·d. Rounding is monotone, so it can only make a tie. */
  private static int compareProducts(double a, double b, double c, double d) {
    if (a * b != c * d) {
      return a * b > c * d ? 1 : -1;
    }
    Dyadic first = Dyadic.from(a).multiply(Dyadic.from(b));
    return first.subtract(Dyadic.from(c).multiply(Dyadic.from(d))).signum();
  }

  /** Makes each remaining parameter free, or fixes it at an end. */
  private void sweepFaces(int parameter, double[] point, List<double[]> free) {
    if (parameter == generators.size()) {
      sweep(point, free);
      return;
    }
    double[] generator = generators.get(parameter);
    if (free.size() < last) {
      free.add(generator);
      sweepFaces(parameter + 1, point, free);
      free.remove(free.size() - 1);
    }
    if (generators.size() - parameter > last - free.size()) {
      sweepFaces(parameter + 1, moved(point, -1, generator), free);
      sweepFaces(parameter + 1, moved(point, 1, generator), free);
    }
  }

  private static double[] moved(double[] point, double factor, double[] direction) {
    double[] moved = new double[point.length];
    for (int i = 0; i < moved.length; i++) {
      moved[i] = point[i] + factor * direction[i];
    }
    return moved;
  }

  /** Cuts a face into equal patches, none of which has a radius above the mesh. */
  private void sweep(double[] centre, List<double[]> free) {
    long[] counts = new long[free.size()];
    double[] radii = margins.clone();
    double total = 1;
    for (int j = 0; j < counts.length; j++) {
      double[] generator = free.get(j);
      counts[j] = (long) Math.floor(Bounds.up(length(generator) * counts.length / mesh)) + 1;
      total *= (double) counts[j];
      for (int i = 0; i <= last; i++) {
        radii[i] += Math.abs(generator[i]) / (double) counts[j];
      }
    }
    spend(0, total);
    sweepPatches(0, centre, free, counts, radii);
  }

  private void sweepPatches(
      int level, double[] point, List<double[]> free, long[] counts, double[] radii) {
    if (level == counts.length) {
      touch(0, new long[last], point, radii);
      return;
    }
    for (long k = 0; k < counts[level]; k++) {
      double parameter = (double) (2 * k + 1 - counts[level]) / (double) counts[level];
      sweepPatches(level + 1, moved(point, parameter, free.get(level)), free, counts, radii);
    }
  }

  /** Extends the span of each column that a patch meets. */
  private void touch(int axis, long[] index, double[] point, double[] radii) {
    double lo = point[axis] - radii[axis];
    double hi = point[axis] + radii[axis];
    if (axis == last) {
      double[] span = spans.get(new Column(index));
      if (span == null) {
        spans.put(new Column(index.clone()), new double[] {lo, hi});
      } else {
        span[0] = Math.min(span[0], lo);
        span[1] = Math.max(span[1], hi);
      }
      spend(1, 0);
      return;
    }
    for (long i = (long) Math.floor(lo / cell); i <= (long) Math.floor(hi / cell); i++) {
      index[axis] = i;
      touch(axis + 1, index, point, radii);
    }
  }

  private void spend(int done, double planned) {
    patches += done;
    if (Math.max(spans.size(), covered.size()) > GridTooFine.LIMIT) {
      throw new GridTooFine(view);
    }
    if (planned > (double) (MAX_PATCHES - patches)) {
      throw new GridTooFine(view, "takes too long to pave");
    }
  }

  private void insert(Column column, Interval span) {
    List<Interval> intervals = covered.computeIfAbsent(column, unused -> new ArrayList<>(1));
    Interval joined = span;
    for (Iterator<Interval> each = intervals.iterator(); each.hasNext(); ) {
      Interval other = each.next();
      if (other.intersects(span)) {
        joined = joined.hull(other);
        each.remove();
      }
    }
    intervals.add(joined);
  }

  /** Returns the columns. Their first sides are whole cells, which the slack does not count. */
  List<Paving.Tile> tiles() {
    List<Paving.Tile> tiles = new ArrayList<>();
    covered.forEach(
        (column, intervals) -> {
          for (Interval interval : intervals) {
            List<Interval> box = new ArrayList<>();
            for (long i : column.index) {
              box.add(Interval.of((double) i * cell, (double) (i + 1) * cell));
            }
            box.add(interval);
            tiles.add(new Paving.Tile(box, slack));
          }
        });
    return tiles;
  }
}
