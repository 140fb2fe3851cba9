package org.hyfix.fixpoint.internal.engine;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hyfix.core.interval.Interval;
import org.hyfix.fixpoint.internal.dynamics.Dynamics;
import org.hyfix.fixpoint.internal.dynamics.Edge;
import org.hyfix.fixpoint.internal.dynamics.Facts;
import org.hyfix.fixpoint.internal.dynamics.Level;
import org.hyfix.fixpoint.internal.dynamics.Regime;
import org.hyfix.fixpoint.internal.engine.Refinement.Retry;
import org.hyfix.flow.internal.taylor.Step;
import org.hyfix.flow.internal.taylor.TaylorSet;

/**
 * Hands a piece over to a blend where it grazes the surface between two modes, and back to the
 * single modes afterwards. Either is sound at any moment, so this only weighs the tightness.
 */
final class Blending {
  /** A blend of different fields is given up after so many steps. */
  private static final int MAX_STEPS = 24;

  /** Its first step is this share of an ordinary one, and each is longer by a factor. */
  private static final double FIRST_STEP = 1.0 / 1024;

  private static final double GROWTH = 1.4;

  private final Voyage voyage;
  private final Dynamics dynamics;
  private int steps;
  private boolean hasTouched;

  Blending(Voyage voyage) {
    this.voyage = voyage;
    dynamics = voyage.job.dynamics();
  }

  /**
   * Starts a blend at the start of a cell in which a crossing could not be proved, if that promises
   * more than slices do, and tells whether it did.
   */
  boolean starts(Cell cell, Watch watch) throws Retry {
    Edge edge = watch.edge;
    Optional<Level> surface = voyage.regime.isBlend() ? Optional.empty() : wayBack(edge);
    if (surface.isEmpty()) {
      return false;
    }
    List<String> modes = Stream.of(edge.source(), edge.target()).sorted().toList();
    if (!hasOneField(modes)) {
      voyage.refinement.afterGraze();
      boolean grazes = watch.transversal(cell) == null && cell.mayGraze(surface.get().surface());
      if (voyage.effort().kind() == Effort.Kind.COARSE || !(grazes || voyage.effort().isSliver())) {
        return false;
      }
    }
    voyage.doubt();
    Piece blend = voyage.piece.continued(modes, cell.start(), voyage.lasting, false);
    voyage.findings.pending.add(blend.withPace(cell.step().duration() * FIRST_STEP));
    return true;
  }

  private boolean hasOneField(List<String> modes) {
    return dynamics
        .automaton()
        .mode(modes.get(0))
        .flow()
        .equals(dynamics.automaton().mode(modes.get(1)).flow());
  }

  /** Returns the surface, under the target's motion, across which a jump leads straight back. */
  private Optional<Level> wayBack(Edge edge) {
    return dynamics.regime(List.of(edge.target())).edges().stream()
        .filter(
            back -> edge.keepsState() && back.keepsState() && back.target().equals(edge.source()))
        .flatMap(back -> back.guard().equations().stream())
        .filter(level -> edge.guard().levels().stream().anyMatch(level::coincidesWith))
        .findFirst();
  }

  /** Keeps the steps of a blend short where staying in it costs tightness. */
  double longestStep() {
    boolean costly = voyage.regime.isBlend() && !hasOneField(voyage.piece.modes());
    return costly
        ? voyage.piece.lineage().pace() * Math.pow(GROWTH, steps)
        : Double.POSITIVE_INFINITY;
  }

  /** Takes note of whether the runs of a blend have come to the surface yet. */
  void see(Cell cell) {
    if (voyage.regime.isBlend() && !hasTouched) {
      hasTouched = voyage.regime.switches().stream().anyMatch(edge -> cell.mayMeet(edge.guard()));
    }
  }

  /** Ends a blend after a step if no switch is possible any more, and tells whether it did. */
  boolean ends(Step step) {
    Regime regime = voyage.regime;
    if (!regime.isBlend()) {
      return false;
    }
    TaylorSet end = step.at(Interval.ONE).correlate();
    boolean clear =
        regime.switches().stream()
            .noneMatch(
                e -> e.guard().restrict(end, Facts.NONE).filter(Cell::mayHavePoint).isPresent());
    boolean goesOn = ++steps < MAX_STEPS || (hasOneField(voyage.piece.modes()) && !clear);
    if (goesOn && !(clear && (hasTouched || hasOneField(voyage.piece.modes())))) {
      return false;
    }
    for (String mode : regime.members().keySet()) {
      Piece single = voyage.piece.continued(List.of(mode), end, voyage.lasting, false);
      voyage.findings.pending.add(clear ? single : single.with(end, Effort.COARSE));
    }
    return true;
  }
}
