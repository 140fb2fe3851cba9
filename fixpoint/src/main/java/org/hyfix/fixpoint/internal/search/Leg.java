package org.hyfix.fixpoint.internal.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.hyfix.fixpoint.internal.dynamics.Edge;
import org.hyfix.fixpoint.internal.dynamics.Level;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of a simulated run, in one mode and with constant inputs.
 *
 * @param before the legs so far, as a list that runs backward
 * @param inputs the shares of the inputs
 * @param endsOnSurface whether it ends where an equation of its guard holds, not at a set time
 * @param level a further bound on which it ends, if any
 * @param edge the jump at its end, if there is one
 * @param choices the shares of that jump's uncertain values
 */
record Leg(
    @Nullable Leg before,
    String mode,
    List<Double> inputs,
    double duration,
    boolean endsOnSurface,
    @Nullable Level level,
    @Nullable Edge edge,
    List<Double> choices) {

  /** Returns all legs up to this one, in their order. */
  List<Leg> route() {
    List<Leg> route = new ArrayList<>();
    for (Leg leg = this; leg != null; leg = leg.before) {
      route.add(leg);
    }
    Collections.reverse(route);
    return route;
  }
}
