package org.hyfix.fixpoint.internal.action;

/**
 * The forward action Φ(ρ) = base ∪ J(ρ) (Edalat and Pattinson, Definition 6).
 *
 * <p>If ρ encloses every run of the automaton, so does Φ(ρ). J distributes over unions, so Φᵏ(⊥) =
 * base ∪ J(base) ∪ … ∪ Jᵏ⁻¹(base) ∪ Jᵏ(⊥), and layer Jʲ(base) holds the runs with j jumps.
 *
 * @param <E> an enclosure
 */
public final class ForwardAction<E> {
  /**
   * A union of layers.
   *
   * @param isCut whether a further layer may have held states
   */
  public record Layers<E>(E union, boolean isCut) {}

  private final Basis<E> basis;
  private final E base;

  /** Prepares the action, which computes the flow of the initial states. */
  public ForwardAction(Basis<E> basis) {
    this.basis = basis;
    this.base = basis.flow(basis.initial());
  }

  /** Returns J(ρ): the runs that jump once from ρ and then flow. */
  private E jumpAndFlow(E rho) {
    return basis.flow(basis.reset(rho));
  }

  /** Returns Φ(ρ). */
  public E apply(E rho) {
    return basis.union(base, jumpAndFlow(rho));
  }

  /**
   * Returns Ψ(ρ) (Definition 7), which flows for all durations in [0, t − s] where Φ flows for t −
   * s. So Ψ(ρ)(t) = ⋃ Φ(ρ)(u) over u ≤ t, and its least fixpoint is the same union of Φ's.
   */
  public E visit(E rho, Basis.Cumulative<E> cumulative) {
    return cumulative.accumulate(apply(rho));
  }

  /** Sums the layers until one has no successor, so that the tail is empty, or up to a limit. */
  public Layers<E> layers(long maxJumps) {
    E layer = base;
    E union = base;
    for (long jumps = 0; jumps < maxJumps && basis.canJump(layer); jumps++) {
      layer = jumpAndFlow(layer);
      union = basis.union(union, layer);
    }
    return new Layers<>(union, basis.canJump(layer));
  }
}
