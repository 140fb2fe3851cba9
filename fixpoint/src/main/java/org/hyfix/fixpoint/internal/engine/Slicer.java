package org.hyfix.fixpoint.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hyfix.core.interval.Interval;
import org.hyfix.flow.internal.taylor.TaylorModel;
import org.hyfix.flow.internal.taylor.TaylorSet;

/** Deals the states of a piece out to the job's times, where those are adjacent, equal slices. */
final class Slicer {
  /** The subdivisions for one bound. There are many slices, and each set is short. */
  private static final int BUDGET = 10;

  /** Runs whose clocks are far apart are told apart into about so many groups of slices. */
  private static final int GROUPS = 48;

  /** The same where each group is cut into parts as well. */
  private static final int CUT_GROUPS = 6;

  /** A slanted set is halved so many times, if it has few axes and few coefficients. */
  private static final int HALVINGS = 4;

  private static final int MAX_AXES = 3;
  private static final int MAX_SIZE = 20_000;

  /** A parameter slants a set if it makes up this share of the width on two axes. */
  private static final double SLANT = 0.2;

  private final Voyage voyage;
  private final Sampler sampler;
  private final List<Interval> slices;
  private final int clock;

  /** Whether jumps come faster than slices, as near a Zeno point: detail is then not worthwhile. */
  private final boolean isHurried;

  Slicer(Voyage voyage, Sampler sampler) {
    this.voyage = voyage;
    this.sampler = sampler;
    slices = voyage.job.times();
    clock = voyage.job.dynamics().clock();
    Lineage lineage = voyage.piece.lineage();
    isHurried =
        lineage.isStalled() || (lineage.pace() > 0 && lineage.pace() < slices.get(0).width());
  }

  /** Records the states of a set that does not flow. */
  void sample(TaylorSet set) {
    Interval during = set.row(clock).range();
    for (List<Integer> group : groups(during, during.width())) {
      record(group, set);
    }
  }

  /** Records the states of a cell, in which the clock may have the rate 1. */
  void sample(Cell cell, boolean inRealTime) {
    boolean isShort = cell.clock().width() <= slices.get(0).width() / 2;
    if ((isShort && sampler.isBriefAndAffine(cell)) || voyage.job.isOverdue()) {
      sampler.record(touched(cell.clock()), cell);
    } else if (!inRealTime) {
      TaylorSet all = cell.slice();
      for (List<Integer> group : groups(cell.clock(), cell.start().row(clock).range().width())) {
        record(group, all);
      }
    } else {
      Interval before = cell.step().at(Interval.ZERO).row(clock).range();
      Interval duration = Interval.of(cell.step().duration());
      for (List<Integer> group : groups(cell.clock(), before.width())) {
        // A run whose clock showed c at the start of the step is at time t after (t − c)/duration.
        Optional<Interval> share =
            span(group).subtract(before).divide(duration).intersect(cell.time());
        if (share.isPresent() && voyage.job.isOverdue()) {
          sampler.record(group, cell);
        } else if (share.isPresent() && before.width() <= slices.get(0).width() / 16) {
          cut(group, cell.slice(share.get()), HALVINGS);
        } else if (share.isPresent()) {
          record(group, cell.slice(share.get()));
        }
      }
    }
  }

  /** Returns the indices of all slices that share a time with an interval. */
  private List<Integer> touched(Interval times) {
    int first = 0;
    for (int beyond = slices.size(); first < beyond; ) {
      int middle = (first + beyond) / 2;
      if (slices.get(middle).hi() < times.lo()) {
        first = middle + 1;
      } else {
        beyond = middle;
      }
    }
    return IntStream.range(first, slices.size())
        .takeWhile(index -> slices.get(index).lo() <= times.hi())
        .boxed()
        .toList();
  }

  private List<List<Integer>> groups(Interval times, double spread) {
    List<Integer> all = touched(times);
    double wanted =
        spread / slices.get(0).width() / (isHurried ? 1 : cutsSets() ? CUT_GROUPS : GROUPS);
    int size = Math.max(1, (int) Math.min(all.size(), wanted));
    List<List<Integer>> groups = new ArrayList<>();
    for (int from = 0; from < all.size(); from += size) {
      groups.add(all.subList(from, Math.min(all.size(), from + size)));
    }
    return groups;
  }

  private boolean cutsSets() {
    int axes = voyage.job.view().axes().size();
    return axes >= 2 && axes <= MAX_AXES;
  }

  private Interval span(List<Integer> group) {
    return slices.get(group.get(0)).hull(slices.get(group.get(group.size() - 1)));
  }

  /** Records those states of a set whose clocks lie in some slices. */
  private void record(List<Integer> group, TaylorSet set) {
    TaylorSet named = set.correlate();
    named
        .constrain(named.row(clock), span(group))
        .contract()
        .ifPresent(part -> cut(group, part, HALVINGS));
  }

  /** Records a set in parts, whose boxes follow its shape better than one box does. */
  private void cut(List<Integer> group, TaylorSet set, int halvings) {
    int parameter = halvings == 0 || isHurried ? -1 : mostSlanting(set);
    if (parameter < 0) {
      sampler.record(group, set, false, BUDGET);
    } else {
      for (TaylorSet half : set.split(parameter)) {
        half.contract().ifPresent(part -> cut(group, part, halvings - 1));
      }
    }
  }

  /** Returns the parameter that moves a set most on two axes at once, or −1. */
  private int mostSlanting(TaylorSet set) {
    List<Integer> axes = voyage.job.view().axes();
    if (!cutsSets() || set.size() > MAX_SIZE) {
      return -1;
    }
    double[][] shares = new double[set.parameters()][axes.size()];
    for (int i = 0; i < axes.size(); i++) {
      TaylorModel row = set.row(axes.get(i));
      double radius = row.radius() + Double.MIN_NORMAL;
      for (int parameter = 0; parameter < shares.length; parameter++) {
        shares[parameter][i] = Math.abs(row.slope(parameter)) / radius;
      }
    }
    int best = -1;
    double most = SLANT;
    for (int parameter = 0; parameter < shares.length; parameter++) {
      Arrays.sort(shares[parameter]);
      double second = shares[parameter][axes.size() - 2];
      if (second > most) {
        most = second;
        best = parameter;
      }
    }
    return best;
  }
}
