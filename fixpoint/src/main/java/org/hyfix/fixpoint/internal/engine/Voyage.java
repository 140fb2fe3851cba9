package org.hyfix.fixpoint.internal.engine;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hyfix.core.interval.Interval;
import org.hyfix.fixpoint.internal.dynamics.Edge;
import org.hyfix.fixpoint.internal.dynamics.Facts;
import org.hyfix.fixpoint.internal.dynamics.Regime;
import org.hyfix.fixpoint.internal.dynamics.Surface;
import org.hyfix.fixpoint.internal.engine.Refinement.Retry;
import org.hyfix.flow.internal.taylor.Accuracy;
import org.hyfix.flow.internal.taylor.FlowFailure;
import org.hyfix.flow.internal.taylor.Step;
import org.hyfix.flow.internal.taylor.TaylorModel;
import org.hyfix.flow.internal.taylor.TaylorSet;

/** What the parts of one {@link Traversal} share: the piece, its findings, and ways to add some. */
final class Voyage {
  private static final int BUDGET = 12;
  private static final int MAX_CONSTRAINTS = 16;

  /** The outcome of an approach; if it is proved, no landing means that no run crosses. */
  record Crossing(boolean isProved, Optional<TaylorSet> landing) {}

  /** When a jump is taken, and how well its states are known. */
  enum Timing {
    /** At the piece's entry, before any flow. */
    AT_ONCE,
    /** At a crossing that keeps the set's shape. */
    CROSSING,
    /** At any time of a cell. */
    SLICE
  }

  final Job job;
  final Piece piece;
  final Regime regime;
  final Findings findings = new Findings();
  final Refinement refinement;

  /** A box that holds all states of the piece's runs while they flow. */
  final Interval[] lasting;

  /** The facts that stay true while they flow. */
  private final Facts conserved;

  private boolean certain;

  /** The latest time of a crossing, which may lie beyond the cells that have been visited. */
  private double lookedAhead = Double.NEGATIVE_INFINITY;

  Voyage(Job job, Piece entry, Refinement.Allowance allowance) {
    this.job = job;
    regime = job.dynamics().regime(entry.modes());
    boolean driven = regime.motion().field().inputCount() > 0;
    piece = driven ? entry.with(entry.set(), entry.effort().atLeast(Effort.Kind.DRIVEN)) : entry;
    refinement = new Refinement(job, piece, findings, allowance);
    lasting = regime.motion().lasting(piece.box());
    conserved = regime.motion().conserved(piece.facts());
    certain = piece.isCertain();
  }

  /** Tells, once the traversal has ended, whether all its unconstrained sets are two-sided. */
  boolean isCertain() {
    return certain;
  }

  /** Takes note that some value of the parameters may not belong to a true run. */
  void doubt() {
    certain = false;
  }

  /** Takes note that the invariant will not be checked from a time on. */
  void stopAt(double time) {
    certain &= lookedAhead < time;
  }

  Accuracy accuracy() {
    return effort().accuracy(piece.set());
  }

  Effort effort() {
    return piece.effort();
  }

  /** Returns the cell of a part of a step. */
  Cell cell(Step step, Interval part) {
    return new Cell(job, regime.invariant(), step, part, Boxes.tighten(step.box(), lasting));
  }

  /** Tries to take the runs from the start of a cell to their first crossing of a level. */
  Crossing cross(Cell cell, Surface surface, Interval level, int direction) throws Retry {
    try {
      Approach approach = Approach.to(cell.start(), surface, level, direction, accuracy());
      Optional<TaylorSet> landing = approach.land();
      landing.ifPresent(
          set -> lookedAhead = Math.max(lookedAhead, set.row(job.dynamics().clock()).range().hi()));
      return new Crossing(
          landing.isEmpty() || refinement.checkCrossing(cell.start(), landing.get()), landing);
    } catch (FlowFailure notTransversal) {
      return new Crossing(false, Optional.empty());
    }
  }

  /** Adds the piece to which a jump takes those states of a set that meet its guard. */
  void jump(Edge edge, TaylorSet states, Facts present, Timing timing) {
    boolean atOnce = timing == Timing.AT_ONCE;
    if (atOnce && edge.keepsState() && piece.justLeft().contains(edge.target())) {
      return;
    }
    Facts known = present.and(conserved);
    List<String> coordinates = job.dynamics().coordinates();
    TaylorSet named = known.snap(states, coordinates).correlate();
    Optional<TaylorSet> enabled =
        edge.guard()
            .restrict(named.constrain(named.row(job.dynamics().clock()), job.span()), known)
            .flatMap(TaylorSet::contract)
            .filter(set -> !set.isProvedEmpty(BUDGET));
    Optional<Interval[]> box =
        enabled
            .flatMap(set -> set.constraints().isEmpty() ? Optional.of(set.box()) : set.hull(BUDGET))
            .flatMap(hull -> Boxes.intersect(hull, atOnce ? piece.box() : lasting))
            .flatMap(edge.guard()::contract);
    if (enabled.isEmpty() || box.isEmpty()) {
      return;
    }
    Facts facts = known.on(edge.guard().equations());
    TaylorSet before = facts.snap(enabled.get(), coordinates);
    boolean isTrueRun = timing != Timing.SLICE && before.constraints().isEmpty();
    if (timing != Timing.SLICE && cutsNoise(before, box.get())) {
      before = Hulls.of(List.of(before), box.get()).set();
    }
    TaylorSet after = edge.reset(before);
    after = after.withFewConstraints(MAX_CONSTRAINTS).prune(Integer.MAX_VALUE);
    Interval[] bounds = Boxes.tighten(after.box(), edge.reset(box.get()));
    Set<String> justLeft = new HashSet<>();
    if (edge.keepsState()) {
      justLeft.addAll(atOnce ? piece.justLeft() : Set.of());
      justLeft.add(edge.source());
    }
    Effort effort = effort().afterJump(timing == Timing.SLICE);
    double time = bounds[job.dynamics().clock()].lo();
    findings.successors.add(
        new Piece(
            List.of(edge.target()),
            after,
            List.of(bounds),
            edge.reset(facts),
            Set.copyOf(justLeft),
            effort,
            piece.lineage().enter(edge.target(), time, job.horizon()),
            isTrueRun));
  }

  /** Tells whether constraints cut off much noise. The next flow would forget that they do. */
  private static boolean cutsNoise(TaylorSet set, Interval[] box) {
    boolean cuts = false;
    for (int i = 0; i < box.length; i++) {
      TaylorModel row = set.row(i);
      double significant = row.spread() / 2 + 1e-6 * Math.abs(row.centre());
      cuts |= row.remainder() > significant && box[i].radius() < 0.9 * row.radius();
    }
    return cuts && !set.constraints().isEmpty() && Boxes.isBounded(box);
  }
}
