package org.hyfix.core.domain;

import java.util.Map;
import java.util.Optional;

/**
 * The basis of a continuous domain of sets, ordered by information: a ⊑ b when a contains b.
 *
 * @param <T> the elements
 */
public abstract class Domain<T> {
  private final T bottom;

  private Domain(T bottom) {
    this.bottom = bottom;
  }

  /** Returns the interval domain IRⁿ: the rectangles. It has no ⊤, so a join may not exist. */
  public static Domain<Rectangle> intervals(int dimension) {
    return new Intervals(dimension);
  }

  /** Returns the extended upper space U⊤Rⁿ: the finite unions of rectangles. It is a lattice. */
  public static Domain<CompactSet> upperSpace(int dimension) {
    return new UpperSpace(dimension);
  }

  /** Returns the product over the modes of the upper spaces of their invariants, which are ⊥. */
  public static Domain<StateSet> product(StateSet invariants) {
    return new Product(invariants);
  }

  /** Returns ⊥, which holds no information. */
  public final T bottom() {
    return bottom;
  }

  /** Returns ⊤, the empty set, if it is an element. */
  public abstract Optional<T> top();

  /** Tells whether a ⊑ b. */
  public abstract boolean isBelow(T a, T b);

  /** Tells whether a ≪ b: a is ⊥, or b is bounded and lies in the interior of a. */
  public abstract boolean isWayBelow(T a, T b);

  /** Returns a ⊔ b, the intersection, if it is an element. */
  public abstract Optional<T> join(T a, T b);

  /** Returns a ⊓ b, the least element as a set that contains both. */
  public abstract T meet(T a, T b);

  /** Tells whether a ≪ x for some x. */
  boolean isWayBelowSome(T a) {
    return true;
  }

  private static final class Intervals extends Domain<Rectangle> {
    Intervals(int dimension) {
      super(Rectangle.bottom(dimension));
    }

    @Override
    public Optional<Rectangle> top() {
      return Optional.empty();
    }

    @Override
    public boolean isBelow(Rectangle a, Rectangle b) {
      return a.contains(b);
    }

    @Override
    public boolean isWayBelow(Rectangle a, Rectangle b) {
      Rectangle.requireDimension(a.dimension(), b.dimension());
      for (int i = 0; i < a.dimension(); i++) {
        if (!a.side(i).surrounds(b.side(i))) {
          return a.equals(bottom());
        }
      }
      return true;
    }

    @Override
    public Optional<Rectangle> join(Rectangle a, Rectangle b) {
      return a.intersect(b);
    }

    @Override
    public Rectangle meet(Rectangle a, Rectangle b) {
      return a.hull(b);
    }

    @Override
    boolean isWayBelowSome(Rectangle a) {
      return a.sides().stream().noneMatch(DyadicInterval::isPoint);
    }
  }

  private static final class UpperSpace extends Domain<CompactSet> {
    UpperSpace(int dimension) {
      super(CompactSet.bottom(dimension));
    }

    @Override
    public Optional<CompactSet> top() {
      return Optional.of(CompactSet.top(bottom().dimension()));
    }

    @Override
    public boolean isBelow(CompactSet a, CompactSet b) {
      return a.contains(b);
    }

    @Override
    public boolean isWayBelow(CompactSet a, CompactSet b) {
      return a.surrounds(b);
    }

    @Override
    public Optional<CompactSet> join(CompactSet a, CompactSet b) {
      return Optional.of(a.intersect(b));
    }

    @Override
    public CompactSet meet(CompactSet a, CompactSet b) {
      return a.union(b);
    }
  }

  private static final class Product extends Domain<StateSet> {
    Product(StateSet invariants) {
      super(invariants);
    }

    @Override
    public Optional<StateSet> top() {
      return Optional.of(StateSet.of(bottom().variables(), Map.of()));
    }

    @Override
    public boolean isBelow(StateSet a, StateSet b) {
      return a.contains(b);
    }

    /** The interior is taken within the invariant: b must keep off the rest of the invariant. */
    @Override
    public boolean isWayBelow(StateSet a, StateSet b) {
      for (String mode : b.modes().keySet()) {
        CompactSet rest = bottom().in(mode).minus(a.in(mode));
        CompactSet inner = b.in(mode);
        if (!rest.isEmpty() && !(inner.hull().isBounded() && rest.intersect(inner).isEmpty())) {
          return false;
        }
      }
      return true;
    }

    @Override
    public Optional<StateSet> join(StateSet a, StateSet b) {
      return Optional.of(a.intersect(b));
    }

    @Override
    public StateSet meet(StateSet a, StateSet b) {
      return a.union(b);
    }
  }
}
