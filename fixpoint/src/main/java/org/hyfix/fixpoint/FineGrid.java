package org.hyfix.fixpoint;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.automaton.HybridAutomaton;
import org.hyfix.core.number.Dyadic;
import org.hyfix.fixpoint.internal.exact.ExactSystem;
import org.hyfix.fixpoint.internal.exact.PointReach;

/** The answer of the exact-real solver to a query on a grid, or why it has none. */
final class FineGrid {
  private final List<Reach.Snapshot> snapshots = new ArrayList<>();
  private final long maxJumps;
  private Optional<String> obstacle;
  private boolean isCut;

  FineGrid(
      HybridAutomaton automaton,
      List<String> axes,
      List<BigFraction> times,
      int bits,
      long maxJumps,
      long deadline) {
    this.maxJumps = maxJumps;
    ExactSystem system;
    try {
      system = new ExactSystem(automaton, times);
    } catch (IllegalArgumentException refusal) {
      obstacle = Optional.of(String.valueOf(refusal.getMessage()));
      return;
    }
    PointReach runs = PointReach.of(system, maxJumps, bits, deadline);
    obstacle = runs.obstacle();
    isCut = runs.isCut();
    for (int i = 0; obstacle.isEmpty() && i < times.size(); i++) {
      snapshots.add(new Reach.Snapshot(times.get(i), runs.at(i, axes), Dyadic.of(1, 1 - bits)));
    }
  }

  /** Returns the answer, which is complete up to the last of the times, if there is one. */
  Optional<Reach> reach(BigFraction last) {
    return obstacle.isPresent()
        ? Optional.empty()
        : Optional.of(Reach.complete(snapshots, last, isCut, maxJumps));
  }

  /** Adds to an answer from doubles why this solver did not give a better one. */
  Reach explain(Reach rough) {
    if (rough.isProved()) {
      return rough;
    }
    String note = "the exact-real solver does not apply (" + obstacle.orElseThrow() + ")";
    String reason = rough.reason().map(first -> first + "; " + note).orElse(note);
    return new Reach(rough.snapshots(), rough.isComplete(), rough.validUntil(), reason);
  }
}
