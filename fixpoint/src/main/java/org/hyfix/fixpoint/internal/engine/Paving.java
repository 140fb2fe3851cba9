package org.hyfix.fixpoint.internal.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.hyfix.core.interval.Interval;
import org.hyfix.flow.internal.taylor.Bounds;
import org.hyfix.flow.internal.taylor.TaylorModel;
import org.hyfix.flow.internal.taylor.TaylorSet;

/**
 * Covers a set by boxes that follow its shape on a grid.
 *
 * <p>The parameters are halved until each part is a zonotope, up to a small share of a cell. A part
 * is then cut into columns along the last axis, so that its inside costs nothing.
 */
final class Paving {
  /**
   * A box, to be rounded outward to the grid.
   *
   * @param slack bounds the distance of each of its points from a true state, if the set is
   *     two-sided
   */
  record Tile(List<Interval> box, double slack) {}

  /** Bounds the coefficients that halving may handle; the parts left over stay curved. */
  private static final long MAX_WORK = 20_000_000;

  private static final int MAX_PARTS = 40_000;

  private final Job job;
  private final View view;
  private final double cell;
  private final Columns columns;
  private final List<Tile> tiles = new ArrayList<>();

  private Paving(Job job) {
    this.job = job;
    view = job.view();
    cell = Math.scalb(1.0, -Math.min(view.bits(), 1000));
    columns = new Columns(view, cell);
  }

  /** Covers the projection of a set onto the job's axes; after the deadline, by plain boxes. */
  static List<Tile> of(TaylorSet set, Job job) {
    TaylorModel[] rows = job.view().axes().stream().map(set::row).toArray(TaylorModel[]::new);
    Paving paving = new Paving(job);
    paving.subdivide(set.withRows(rows));
    paving.tiles.addAll(paving.columns.tiles());
    return paving.tiles;
  }

  private void subdivide(TaylorSet whole) {
    if (whole.constraints().isEmpty() && !isUpright(whole)) {
      columns.refuseIfTooWide(whole);
    }
    Deque<TaylorSet> waiting = new ArrayDeque<>(List.of(whole));
    long allowed = Math.min(MAX_PARTS, MAX_WORK / (whole.size() + 1));
    while (!waiting.isEmpty()) {
      TaylorSet part = waiting.remove();
      if (job.isOverdue()) {
        addBox(part, Double.POSITIVE_INFINITY);
      } else if (allowed-- > 0 && needsHalving(part)) {
        part.split().forEach(half -> half.contract().ifPresent(waiting::add));
      } else {
        cover(part);
      }
    }
  }

  private boolean needsHalving(TaylorSet part) {
    for (TaylorModel row : part.rows()) {
      double excess = part.constraints().isEmpty() ? row.curvature() : row.spread() / 4;
      if (part.parameters() > 0 && excess > Math.max(cell / 16, row.remainder() / 4)) {
        return true;
      }
    }
    return false;
  }

  private void cover(TaylorSet part) {
    double stray = 0;
    double width = 0;
    for (TaylorModel row : part.rows()) {
      stray = Math.max(stray, Columns.stray(row));
      width = Math.max(width, row.range().width());
    }
    boolean isTwoSided = part.constraints().isEmpty();
    if (isUpright(part)) {
      // The linear terms fill a box. The range exceeds that by the stray and by rounding, and a
      // true state lies within the stray of each value of the linear terms.
      double rounding = 0;
      for (TaylorModel row : part.rows()) {
        Interval linear = Interval.of(row.centre());
        for (int j = 0; j < part.parameters(); j++) {
          linear = linear.add(Interval.around(0, Math.abs(row.slope(j))));
        }
        double excess = Math.max(linear.lo() - row.range().lo(), row.range().hi() - linear.hi());
        rounding =
            Math.max(rounding, excess + (part.parameters() + 1) * Math.ulp(linear.magnitude()));
      }
      addBox(part, isTwoSided ? Bounds.up(stray + rounding) : Double.POSITIVE_INFINITY);
    } else if (width <= cell / 2 || !columns.add(part, isTwoSided)) {
      addBox(part, isTwoSided ? width : Double.POSITIVE_INFINITY);
    }
  }

  private void addBox(TaylorSet part, double slack) {
    tiles.add(new Tile(List.of(part.box()), slack));
    if (tiles.size() > GridTooFine.LIMIT) {
      throw new GridTooFine(view);
    }
  }

  /** Tells whether each parameter has a linear term on one axis at most. */
  private static boolean isUpright(TaylorSet part) {
    for (int j = 0; j < part.parameters(); j++) {
      int moved = 0;
      for (TaylorModel row : part.rows()) {
        moved += row.slope(j) == 0 ? 0 : 1;
      }
      if (moved > 1) {
        return false;
      }
    }
    return true;
  }
}
