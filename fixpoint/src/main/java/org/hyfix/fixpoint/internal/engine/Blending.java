package org.hyfix.fixpoint.internal.engine;

import java.util.List;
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

  private final Voyage voyage;
  private final Dynamics dynamics;
  private int steps;

  Blending(Voyage voyage) {
    this.voyage = voyage;
    dynamics = voyage.job.dynamics();
  }

  /** Starts a blend at the start of a cell if a jump grazes there, and tells whether it did. */
  boolean starts(Cell cell, List<Watch> watches) throws Retry {
    if (voyage.regime.isBlend()) {
      return false;
    }
    for (Watch watch : watches) {
      Edge edge = watch.edge;
      if (edge.keepsState() && watch.isDue(cell) && watch.transversal(cell) == null) {
        List<String> modes = Stream.of(edge.source(), edge.target()).sorted().toList();
        boolean lossless = hasOneField(modes);
        if ((lossless || voyage.effort().kind() != Effort.Kind.COARSE) && grazesBoth(cell, edge)) {
          if (!lossless) {
            voyage.refinement.afterGraze();
          }
          voyage.doubt();
          Piece blend = voyage.piece.continued(modes, cell.start(), voyage.lasting, false);
          double duration = cell.step().duration() * cell.time().width();
          voyage.findings.pending.add(blend.withPace(duration));
          return true;
        }
      }
    }
    return false;
  }

  private boolean hasOneField(List<String> modes) {
    return dynamics
        .automaton()
        .mode(modes.get(0))
        .flow()
        .equals(dynamics.automaton().mode(modes.get(1)).flow());
  }

  /** Tells whether a jump leads back across the same surface, which its mode grazes too. */
  private boolean grazesBoth(Cell cell, Edge edge) {
    for (Edge back : dynamics.regime(List.of(edge.target())).edges()) {
      if (back.keepsState() && back.target().equals(edge.source())) {
        for (Level level : back.guard().equations()) {
          if (edge.guard().levels().stream().anyMatch(level::coincidesWith)
              && cell.mayGraze(level.surface())) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** Keeps the steps of a blend short where staying in it costs tightness. */
  double longestStep() {
    boolean costly = voyage.regime.isBlend() && !hasOneField(voyage.piece.modes());
    return costly ? voyage.piece.lineage().pace() : Double.POSITIVE_INFINITY;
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
    if (!clear && (++steps < MAX_STEPS || hasOneField(voyage.piece.modes()))) {
      return false;
    }
    for (String mode : regime.members().keySet()) {
      Piece single = voyage.piece.continued(List.of(mode), end, voyage.lasting, false);
      voyage.findings.pending.add(clear ? single : single.with(end, Effort.COARSE));
    }
    return true;
  }
}
