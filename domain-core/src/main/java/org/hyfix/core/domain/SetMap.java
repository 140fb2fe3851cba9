package org.hyfix.core.domain;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * A Scott-continuous map from points to sets of the same dimension, built from the constructors of
 * Edalat and Pattinson's Proposition 2. It can serve as the reset of a jump.
 */
public final class SetMap {
  /**
   * A part of a map, which is the union of its parts.
   *
   * @param where the points at which the part has a value
   * @param value the set that it takes there; nothing stands for the point itself
   */
  public record Clause(Rectangle where, Optional<Rectangle> value) {}

  private final int dimension;
  private final boolean isFinite;
  private final IntFunction<List<Clause>> chain;

  private SetMap(int dimension, boolean isFinite, IntFunction<List<Clause>> chain) {
    this.dimension = dimension;
    this.isFinite = isFinite;
    this.chain = chain;
  }

  private static SetMap of(int dimension, List<Clause> clauses) {
    List<Clause> fixed = List.copyOf(clauses);
    return new SetMap(dimension, true, k -> fixed);
  }

  /** Returns the step a ↘ b, which is b in the interior of a, and ⊥ elsewhere. */
  public static SetMap step(CompactSet a, CompactSet b) {
    CompactSet everything = CompactSet.bottom(a.dimension());
    return coStep(a, b).union(coStep(everything.minus(a), everything));
  }

  /** Returns the co-step a ↙ b, which is b on a, and empty elsewhere. */
  public static SetMap coStep(CompactSet a, CompactSet b) {
    Rectangle.requireDimension(a.dimension(), b.dimension());
    List<Clause> clauses = new ArrayList<>();
    for (Rectangle where : a.rectangles()) {
      b.rectangles().forEach(value -> clauses.add(new Clause(where, Optional.of(value))));
    }
    return of(a.dimension(), clauses);
  }

  /** Returns ⋈b, which takes x to {x} ∩ b. */
  public static SetMap bowtie(CompactSet b) {
    return of(
        b.dimension(),
        b.rectangles().stream().map(where -> new Clause(where, Optional.empty())).toList());
  }

  /**
   * Returns the supremum of a chain f₀ ⊑ f₁ ⊑ …, which takes x to the intersection of all f_k(x).
   * It is known only through its members, each of which encloses it.
   */
  public static SetMap supremum(IntFunction<SetMap> chain) {
    int dimension = chain.apply(0).dimension;
    return new SetMap(
        dimension,
        false,
        k -> {
          SetMap member = chain.apply(k);
          Rectangle.requireDimension(dimension, member.dimension);
          return member.clauses(k);
        });
  }

  /** Returns x ↦ this(x) ∪ other(x). */
  public SetMap union(SetMap other) {
    Rectangle.requireDimension(dimension, other.dimension);
    return new SetMap(
        dimension,
        isFinite && other.isFinite,
        k -> Stream.concat(clauses(k).stream(), other.clauses(k).stream()).toList());
  }

  /** Returns the number of coordinates. */
  public int dimension() {
    return dimension;
  }

  /** Tells whether the map holds no supremum, so that it equals each of its approximants. */
  public boolean isFinite() {
    return isFinite;
  }

  /** Returns the parts of approximant k, in which each supremum is its member k. */
  public List<Clause> clauses(int k) {
    return chain.apply(k);
  }

  /** Returns the union of the values of approximant k at the points of a set. */
  public CompactSet image(CompactSet set, int k) {
    List<Rectangle> image = new ArrayList<>();
    for (Clause clause : clauses(k)) {
      List<Rectangle> part = set.intersect(CompactSet.of(clause.where())).rectangles();
      if (!part.isEmpty()) {
        image.addAll(clause.value().map(List::of).orElse(part));
      }
    }
    return CompactSet.of(dimension, image);
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(" ∪ ").setEmptyValue("∅");
    for (Clause clause : clauses(0)) {
      Rectangle where = clause.where();
      text.add(clause.value().map(b -> "(" + where + " ↙ " + b + ")").orElse("⋈" + where));
    }
    return isFinite ? text.toString() : "the supremum of " + text + " ⊑ …";
  }
}
