package org.hyfix.fixpoint.internal.engine;

import java.util.ArrayList;
import java.util.List;
import org.hyfix.core.interval.Interval;
import org.hyfix.flow.internal.taylor.TaylorModel;
import org.hyfix.flow.internal.taylor.TaylorSet;

/**
 * Decides when following a piece is worth another try, at a finer accuracy or in two halves, and
 * keeps the last good state to try from. Nothing here affects soundness.
 */
final class Refinement {
  /** Abandons the traversal of a piece for another try. */
  static final class Retry extends Exception {
    private static final long serialVersionUID = 1;

    private final boolean needsSplit;

    private Retry(boolean needsSplit) {
      super(null, null, false, false);
      this.needsSplit = needsSplit;
    }
  }

  /** Which troubles are worth another try. */
  enum Allowance {
    /** All of them. */
    ANY,
    /** Only those of the flow itself, and not those at a guard. */
    FLOWS,
    /** None. */
    NONE
  }

  /** The share of its width that a set's remainder may reach. */
  private static final double ACCEPTABLE = 0.02;

  /** A state is good enough to go on from while its looseness is this far below the limit. */
  private static final double MARGIN = 1e-5;

  private static final int MAX_SPLITS = 12;
  private static final int MAX_DRIVEN_SPLITS = 5;
  private static final int MAX_FUTILE = 3;

  /** The share of its size that the curvature of a noisy set may reach. */
  private static final double BEND = 0.02;

  private final Effort effort;
  private final Findings findings;
  private final Looseness looseness;
  private final boolean isAllowed;
  private final boolean isAllowedAtGuards;
  private final double limit;
  private final double bendLimit;
  private final double precision;
  private Piece checkpoint;
  private Findings.Mark mark;
  private double now;
  private double lastStep;
  private double lastRatio;

  Refinement(Job job, Piece piece, Findings findings, Allowance allowance) {
    precision = job.precision();
    bendLimit = BEND / job.demand().scale();
    this.findings = findings;
    effort = piece.effort();
    checkpoint = piece;
    mark = findings.mark();
    now = piece.earliest();
    TaylorSet set = piece.set();
    looseness = new Looseness(set.dimension());
    isAllowed = allowance != Allowance.NONE && set.parameters() > 0 && effort.splits() < MAX_SPLITS;
    isAllowedAtGuards =
        isAllowed && allowance == Allowance.ANY && effort.kind() != Effort.Kind.COARSE;
    // A part of a split set may be looser against its own width, which is not the whole width.
    // So may any set once the computation has become costly.
    double share = Math.pow(2, effort.splits() / (double) Math.max(1, set.parameters()));
    limit =
        Math.max(
            ACCEPTABLE * Math.min(3, allowance == Allowance.ANY ? share : 3) / job.demand().scale(),
            4 * looseness.record(set));
  }

  private boolean isWatching() {
    return isAllowed && effort.kind() == Effort.Kind.SHARP && effort.futileTries() < MAX_FUTILE;
  }

  /** Tells whether the ends of the steps are of interest. */
  boolean wantsSteps() {
    return isWatching() || mayStraighten();
  }

  /** Under inputs, a remainder is no fault. But noise grows faster on a set that is much bent. */
  private boolean mayStraighten() {
    return isAllowedAtGuards
        && effort.kind() == Effort.Kind.DRIVEN
        && effort.splits() < MAX_DRIVEN_SPLITS;
  }

  /** Takes note of the time that the flow has reached. */
  void advanceTo(double time) {
    lastStep = time - now;
    now = time;
  }

  /**
   * Checks the end of a step.
   *
   * @param isQuiet whether no jump is under way, so that the flow could start afresh from here
   */
  void checkStep(TaylorSet end, boolean isQuiet, Interval[] lasting, boolean certain) throws Retry {
    double ratio = looseness.record(end);
    if (mayStraighten()) {
      if (looseness.bend(end) > bendLimit) {
        throw new Retry(true);
      }
      return;
    }
    lastRatio = ratio;
    if (!(ratio <= limit) || isImprecise(end)) {
      throw new Retry(false);
    }
    if (isQuiet && ratio <= MARGIN * ACCEPTABLE && Double.isInfinite(precision)) {
      checkpoint = checkpoint.continued(checkpoint.modes(), end, lasting, certain);
      mark = findings.mark();
    }
  }

  /** Checks the states at a crossing, and tells whether they are of any use. */
  boolean checkCrossing(TaylorSet start, TaylorSet landing) throws Retry {
    Looseness local = new Looseness(start.dimension());
    double allowed = Math.max(limit / 8, 4 * local.record(start));
    double ratio = local.of(landing);
    if (isWatching() && isAllowedAtGuards && (!(ratio <= allowed) || isImprecise(landing))) {
      throw new Retry(false);
    }
    return effort.kind() == Effort.Kind.DRIVEN || ratio <= Math.max(1, allowed);
  }

  /** Tells whether a remainder uses up much of the precision, and is more than rounding. */
  private boolean isImprecise(TaylorSet set) {
    for (TaylorModel row : set.rows()) {
      if (row.remainder() > precision / 8 + 1e-11 * (Math.abs(row.centre()) + row.spread())) {
        return true;
      }
    }
    return false;
  }

  /** Asks for another try after the enclosure has met the unsafe set, if one may help. */
  void afterTouch() throws Retry {
    if (isWatching() && lastRatio > ACCEPTABLE / 20) {
      throw new Retry(false);
    }
  }

  /** Asks for another try after the solver has failed, if one may help. */
  void afterFailure() throws Retry {
    if (isAllowed && effort.futileTries() < MAX_FUTILE) {
      throw new Retry(effort.kind() != Effort.Kind.SHARP);
    }
  }

  /** Asks for halves of a set that does not cross a guard as a whole, if that may help. */
  void afterGraze() throws Retry {
    int parameters = checkpoint.set().parameters();
    // In many parameters, halving cannot isolate the grazing part.
    if (isAllowedAtGuards
        && effort.splits() * parameters < (effort.kind() == Effort.Kind.SHARP ? 12 : 6)) {
      throw new Retry(true);
    }
  }

  /** Takes back what was found since the checkpoint, and returns the pieces to follow instead. */
  List<Piece> retry(Retry retry, double reached) {
    double until =
        findings.successors.stream().mapToDouble(Piece::earliest).reduce(reached, Math::min);
    Effort.Fallback proved = new Effort.Fallback(List.copyOf(findings.sightings), until);
    findings.rollBack(mark);
    TaylorSet set = checkpoint.set();
    int refinements = (set.parameters() <= 3 ? 1 : 2) + (Double.isFinite(precision) ? 2 : 0);
    boolean split = retry.needsSplit || effort.refinements() >= refinements;
    Effort next = effort.after(now, now > effort.troubleAt() + lastStep / 2, split, proved);
    List<Piece> pieces = new ArrayList<>();
    for (TaylorSet part : split ? set.split() : List.of(set)) {
      pieces.add(checkpoint.with(part, next));
    }
    return pieces;
  }
}
