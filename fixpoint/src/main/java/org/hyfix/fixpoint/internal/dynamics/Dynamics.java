package org.hyfix.fixpoint.internal.dynamics;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.hyfix.automaton.HybridAutomaton;
import org.hyfix.automaton.Jump;

/** An automaton with a clock as its last coordinate, whose modes are compiled on first use. */
public final class Dynamics implements Serializable {
  /** The name of the clock, which no model can use. */
  static final String CLOCK = "@time";

  private static final long serialVersionUID = 1;

  private final HybridAutomaton automaton;
  private final transient List<String> coordinates;
  private final transient Map<List<String>, Regime> regimes = new ConcurrentHashMap<>();

  /** Wraps an automaton. */
  public Dynamics(HybridAutomaton automaton) {
    this.automaton = automaton;
    List<String> names = new ArrayList<>(automaton.variables());
    names.add(CLOCK);
    coordinates = List.copyOf(names);
  }

  /** Returns the automaton. */
  public HybridAutomaton automaton() {
    return automaton;
  }

  /** Returns the variables, and then the clock. */
  public List<String> coordinates() {
    return coordinates;
  }

  /** Returns the index of the clock, which is the number of variables. */
  public int clock() {
    return coordinates.size() - 1;
  }

  /** Returns the regime of one mode, or the blend of two. */
  public Regime regime(List<String> modes) {
    return regimes.computeIfAbsent(modes, key -> new Regime(automaton, coordinates, key));
  }

  /** Returns the modes to which jumps lead from some modes, whatever the guards, and those too. */
  public Set<String> modesReachableFrom(List<String> modes) {
    Set<String> reached = new LinkedHashSet<>(modes);
    Deque<String> waiting = new ArrayDeque<>(modes);
    while (!waiting.isEmpty()) {
      for (Jump jump : automaton.jumpsFrom(waiting.remove())) {
        if (reached.add(jump.to())) {
          waiting.add(jump.to());
        }
      }
    }
    return reached;
  }

  private Object readResolve() {
    return new Dynamics(automaton);
  }
}
