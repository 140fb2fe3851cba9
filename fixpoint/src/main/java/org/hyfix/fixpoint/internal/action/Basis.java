package org.hyfix.fixpoint.internal.action;

/**
 * A way to represent enclosures of an automaton's states over time. Each operation may enlarge its
 * exact result, and none may lose a state.
 *
 * @param <E> an enclosure: for each time, a set of states
 */
public interface Basis<E> {
  /** Encloses the initial states at time 0. */
  E initial();

  /** Encloses ⋃ f(ρ(s), t − s) over s ≤ t: where the states get to within their invariants. */
  E flow(E entries);

  /** Encloses r(ρ(t)): where one jump leads, at the same time. */
  E reset(E states);

  /** Encloses both. */
  E union(E first, E second);

  /** Tells whether some state may be able to jump; false only if none can. */
  boolean canJump(E states);

  /** A basis that holds whole functions of time, as Ψ needs. */
  interface Cumulative<E> extends Basis<E> {
    /** Encloses ⋃ ρ(s) over s ≤ t. */
    E accumulate(E states);
  }
}
