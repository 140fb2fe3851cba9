package org.hyfix.fixpoint.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hyfix.automaton.Region;
import org.hyfix.core.interval.Interval;
import org.hyfix.fixpoint.internal.dynamics.Condition;
import org.hyfix.fixpoint.internal.dynamics.Dynamics;
import org.hyfix.fixpoint.internal.dynamics.Facts;

/** Turns initial regions into pieces. */
final class Origins {
  private Origins() {}

  static List<Piece> of(Job job) {
    List<Piece> pieces = new ArrayList<>();
    for (Region region : job.demand().initial()) {
      start(job, region).ifPresent(pieces::add);
    }
    return pieces;
  }

  private static Optional<Piece> start(Job job, Region region) {
    Dynamics dynamics = job.dynamics();
    List<String> modes = List.of(region.mode());
    Condition condition = dynamics.regime(modes).within(region);
    Interval[] everything = Boxes.bottom(dynamics.coordinates().size());
    everything[dynamics.clock()] = Interval.ZERO;
    Facts facts = Facts.NONE.on(condition.equations());
    Effort effort = Effort.first(job.demand().level());
    return condition
        .contract(everything)
        .map(box -> Piece.initial(modes, condition.enclose(box), box, facts, effort));
  }
}
