package org.hyfix.fixpoint.internal.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hyfix.core.interval.Interval;
import org.hyfix.flow.internal.taylor.TaylorSet;

/**
 * Turns the successors of one layer into the pieces of the next, and keeps their number bounded.
 *
 * <p>A successor inside a box that has been explored adds nothing. Too many successors are merged.
 * Where time has stalled, as before a Zeno point, one box for each mode is widened, its clock up to
 * the horizon, until the jumps map the boxes into themselves. They then enclose the whole tail.
 */
final class Frontier {
  private static final int MAX_SHARP = 128;
  private static final int MAX_COARSE = 4;
  private static final int MAX_WIDENINGS = 60;
  private static final int MAX_EXPLORED = 256;

  /** Parameters beyond the dimension, by more than this, are not worth their cost. */
  private static final int SPARE_PARAMETERS = 1;

  private record Widened(Piece piece, int times) {}

  private final Job job;
  private final boolean mayWiden;
  private final Map<List<String>, List<Piece>> explored = new HashMap<>();
  private final Map<List<Object>, Widened> widened = new HashMap<>();

  /** Without widening, only a bound on the number of jumps ends a Zeno run. */
  Frontier(Job job, boolean mayWiden) {
    this.job = job;
    this.mayWiden = mayWiden;
  }

  /**
   * Returns pieces whose runs, with those explored before, include all of the successors'.
   *
   * @param keepParts whether a set of which only a part has jumped is worth keeping apart
   */
  Findings admit(List<Piece> successors, boolean keepParts) {
    Map<List<Object>, List<Piece>> groups = new LinkedHashMap<>();
    for (Piece piece : successors) {
      if (!isExplored(piece)) {
        List<Object> key = List.of(piece.modes(), piece.facts().values(), isStalled(piece));
        groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(piece);
      }
    }
    Findings admitted = new Findings();
    groups.forEach(
        (key, group) -> {
          if (isStalled(group.get(0))) {
            widen(key, group, admitted);
          } else {
            thin(group, keepParts, admitted.pending);
          }
        });
    return admitted;
  }

  private boolean isStalled(Piece piece) {
    return mayWiden && piece.lineage().isStalled();
  }

  /** An explored piece may have relied on its facts, and on the jumps that it could skip. */
  private boolean isExplored(Piece piece) {
    Interval[] box = boxWithinHorizon(piece);
    for (Piece earlier : explored.getOrDefault(piece.modes(), List.of())) {
      if (Boxes.contains(earlier.box(), box)
          && piece.facts().includes(earlier.facts())
          && piece.justLeft().containsAll(earlier.justLeft())) {
        return true;
      }
    }
    return false;
  }

  private Interval[] boxWithinHorizon(Piece piece) {
    Interval[] box = piece.box();
    int clock = job.dynamics().clock();
    box[clock] = box[clock].intersect(job.span()).orElse(box[clock]);
    return box;
  }

  private void thin(List<Piece> group, boolean keepParts, List<Piece> pieces) {
    List<Piece> sharp = new ArrayList<>();
    List<Piece> coarse = new ArrayList<>();
    for (Piece piece : group) {
      boolean keep = keepParts || piece.set().constraints().isEmpty();
      (keep && piece.effort().kind() != Effort.Kind.COARSE ? sharp : coarse).add(piece);
    }
    (sharp.size() > MAX_SHARP ? coarse : pieces).addAll(sharp);
    if (coarse.isEmpty()) {
      return;
    }
    for (List<Piece> cluster :
        Boxes.cluster(coarse, Piece::box, MAX_COARSE * job.demand().scale())) {
      TaylorSet first = cluster.get(0).set();
      boolean lean = first.parameters() <= first.dimension() + SPARE_PARAMETERS;
      pieces.add(cluster.size() == 1 && lean ? cluster.get(0) : merge(cluster));
    }
  }

  private Piece merge(List<Piece> cluster) {
    Interval[] box = hull(cluster);
    if (!Boxes.isBounded(box) || job.isOverdue()) {
      return enclose(cluster, box, TaylorSet.ofBox(box));
    }
    Hulls.Hull hull = Hulls.of(cluster.stream().map(Piece::set).toList(), box);
    Piece merged = enclose(cluster, box, hull.set());
    if (hull.isBox()) {
      remember(merged);
    }
    return merged;
  }

  private Interval[] hull(List<Piece> pieces) {
    return Boxes.hull(pieces.stream().map(this::boxWithinHorizon).toList());
  }

  /** Returns the piece of a set that encloses some pieces with the same mode and facts. */
  private static Piece enclose(List<Piece> pieces, Interval[] box, TaylorSet set) {
    Piece first =
        pieces.stream().min((a, b) -> Double.compare(a.earliest(), b.earliest())).orElseThrow();
    Set<String> justLeft = new HashSet<>(first.justLeft());
    pieces.forEach(piece -> justLeft.retainAll(piece.justLeft()));
    return new Piece(
        first.modes(),
        set,
        List.of(box),
        first.facts(),
        Set.copyOf(justLeft),
        Effort.COARSE,
        first.lineage(),
        false);
  }

  private void remember(Piece piece) {
    List<Piece> earlier = explored.computeIfAbsent(piece.modes(), unused -> new ArrayList<>());
    earlier.add(piece);
    if (earlier.size() > MAX_EXPLORED) {
      earlier.remove(0);
    }
  }

  private void widen(List<Object> key, List<Piece> group, Findings admitted) {
    Interval[] box = hull(group);
    Widened before = widened.get(key);
    int times = before == null ? 0 : before.times + 1;
    if (before != null) {
      box = extrapolate(before.piece.box(), box);
      Interval[] wide = box;
      box = job.dynamics().regime(group.get(0).modes()).invariant().contract(wide).orElse(wide);
    }
    Piece piece = enclose(group, box, TaylorSet.ofBox(box));
    widened.put(key, new Widened(piece, times));
    if (times > MAX_WIDENINGS) {
      String cause = "jumps pile up, and no bounded set encloses them";
      admitted.gaps.add(new Findings.Gap(piece.modes(), piece.earliest(), cause));
    } else {
      remember(piece);
      admitted.pending.add(piece);
    }
  }

  /** Returns a box around both that reaches further on each side that has moved. */
  private Interval[] extrapolate(Interval[] old, Interval[] added) {
    Interval[] box = Boxes.hull(List.of(old, added));
    int clock = job.dynamics().clock();
    for (int i = 0; i < clock; i++) {
      double leap = box[i].width() / 2;
      double lo = box[i].lo() - (box[i].lo() < old[i].lo() ? leap : 0);
      double hi = box[i].hi() + (box[i].hi() > old[i].hi() ? leap : 0);
      box[i] = Interval.of(lo, hi);
    }
    box[clock] = box[clock].hull(Interval.of(job.horizon()));
    return box;
  }
}
