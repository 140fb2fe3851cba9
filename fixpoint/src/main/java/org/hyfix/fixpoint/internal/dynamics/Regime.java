package org.hyfix.fixpoint.internal.dynamics;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hyfix.automaton.HybridAutomaton;
import org.hyfix.automaton.Jump;
import org.hyfix.automaton.Region;
import org.hyfix.core.expr.Constraint;

/**
 * How a piece moves and where it may jump: one mode, or a blend of two.
 *
 * <p>A blend encloses all runs that switch between its two modes without a change of state, any
 * number of times. It carries a set through a graze, where the single jumps cannot be told apart.
 */
public final class Regime {
  private final HybridAutomaton automaton;
  private final Motion motion;
  private final Condition invariant;
  private final Map<String, Condition> members = new LinkedHashMap<>();
  private final List<Edge> edges = new ArrayList<>();
  private final List<Edge> switches = new ArrayList<>();

  Regime(HybridAutomaton automaton, List<String> coordinates, List<String> modes) {
    this.automaton = automaton;
    motion = new Motion(automaton, coordinates, modes);
    List<Constraint> shared = new ArrayList<>(automaton.mode(modes.get(0)).invariant());
    for (String mode : modes) {
      List<Constraint> own = automaton.mode(mode).invariant();
      if (modes.size() > 1) {
        shared.retainAll(own);
      }
      members.put(mode, new Condition(motion, own));
      for (Jump jump : automaton.jumpsFrom(mode)) {
        Edge edge = new Edge(automaton, motion, jump);
        if (!edge.guard().isContradictory()) {
          (edge.keepsState() && modes.contains(edge.target()) ? switches : edges).add(edge);
        }
      }
    }
    invariant = new Condition(motion, shared);
  }

  /** Returns the differential equations. */
  public Motion motion() {
    return motion;
  }

  /** Returns a condition that holds as long as a run stays in this regime. */
  public Condition invariant() {
    return invariant;
  }

  /** Returns each mode with its own invariant. */
  public Map<String, Condition> members() {
    return members;
  }

  /** Returns the jumps that leave this regime or change the state. */
  public List<Edge> edges() {
    return edges;
  }

  /** Returns the other jumps, which lead to no state that the motion does not reach. */
  public List<Edge> switches() {
    return switches;
  }

  /** Returns the part of a region, in one of this regime's modes, that is within its invariant. */
  public Condition within(Region region) {
    List<Constraint> all = new ArrayList<>(region.constraints());
    all.addAll(automaton.mode(region.mode()).invariant());
    return new Condition(motion, all);
  }

  /** Tells whether nothing can stop a run or take it elsewhere. */
  public boolean isFree() {
    return !isBlend()
        && edges.isEmpty()
        && invariant.bounds().isEmpty()
        && !invariant.isContradictory();
  }

  /** Tells whether this is a blend. */
  public boolean isBlend() {
    return members.size() > 1;
  }
}
