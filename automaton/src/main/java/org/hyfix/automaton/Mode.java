package org.hyfix.automaton;

import java.io.Serializable;
import java.util.List;
import org.hyfix.core.expr.Constraint;
import org.hyfix.core.expr.Expr;

/**
 * A discrete state, in which the variables follow x′ = flow(x) for as long as the invariant holds.
 *
 * @param flow the derivative of each variable, in the order of the automaton's variables
 * @param invariant a conjunction; an empty one always holds
 */
public record Mode(String name, List<Expr> flow, List<Constraint> invariant)
    implements Serializable {
  /** Keeps copies of the lists. */
  public Mode {
    flow = List.copyOf(flow);
    invariant = List.copyOf(invariant);
  }
}
