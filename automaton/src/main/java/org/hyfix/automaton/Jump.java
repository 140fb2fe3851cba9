package org.hyfix.automaton;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hyfix.core.expr.Constraint;
import org.hyfix.core.expr.Expr;

/**
 * A transition between two modes, which a run may take whenever the guard holds.
 *
 * @param guard a conjunction; an empty one always holds
 * @param reset the new values of the variables that change, all computed from the old state
 */
public record Jump(String from, String to, List<Constraint> guard, Map<String, Expr> reset)
    implements Serializable {
  /** Keeps copies of the guard and the reset. */
  public Jump {
    guard = List.copyOf(guard);
    reset = Collections.unmodifiableMap(new LinkedHashMap<>(reset));
  }
}
