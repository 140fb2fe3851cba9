package org.hyfix.fixpoint.internal.rectangular;

import java.util.ArrayList;
import java.util.List;
import org.hyfix.core.domain.DyadicInterval;
import org.hyfix.core.interval.Interval;

/** The multiples of 2^−bits, in time and in each variable. A box has time as its last side. */
record Grid(int bits) {
  /** Beyond this many cells from 0, neighbouring multiples may be the same double. */
  private static final double MAX_INDEX = 0x1p50;

  double unit() {
    return Math.scalb(1.0, -bits);
  }

  Interval roundOut(Interval side) {
    return DyadicInterval.from(side).roundOut(bits).toInterval();
  }

  /** Returns the number of cells that cover the states of a box, which may be infinite. */
  double count(Interval[] box) {
    double count = 1;
    for (int i = 0; i < box.length - 1; i++) {
      if (!(box[i].magnitude() / unit() < MAX_INDEX)) {
        return Double.POSITIVE_INFINITY;
      }
      count *= Math.max(1, roundOut(box[i]).width() / unit());
    }
    return count;
  }

  /** Covers the states of a box by cells. A side that is one point of the grid stays a point. */
  List<List<Interval>> cells(Interval[] box) {
    List<List<Interval>> cells = List.of(List.of());
    for (int i = 0; i < box.length - 1; i++) {
      Interval side = roundOut(box[i]);
      List<List<Interval>> longer = new ArrayList<>();
      double from = side.lo();
      do {
        Interval part = Interval.of(from, Math.min(from + unit(), side.hi()));
        for (List<Interval> cell : cells) {
          List<Interval> extended = new ArrayList<>(cell);
          extended.add(part);
          longer.add(extended);
        }
        from = part.hi();
      } while (from < side.hi());
      cells = longer;
    }
    return cells;
  }
}
