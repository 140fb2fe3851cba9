package org.hyfix.automaton;

import java.io.Serializable;
import java.util.List;
import org.hyfix.core.expr.Constraint;

/** The states of one mode that satisfy all of the constraints. */
public record Region(String mode, List<Constraint> constraints) implements Serializable {
  /** Keeps a copy of the constraints. */
  public Region {
    constraints = List.copyOf(constraints);
  }
}
