package org.hyfix.core.domain;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hyfix.core.number.Dyadic;

/**
 * A finite, consistent join of steps a ↘ b, each of which is b where a ≪ x and ⊥ elsewhere (Edalat
 * and Pattinson, Definition 8). These functions are a basis of the Scott-continuous ones.
 *
 * <p>A function of real arguments is one on rectangles, applied to points: a ≪ {x} says that x lies
 * in the interior of a.
 *
 * @param <A> the arguments
 * @param <B> the values
 */
public final class StepFunction<A, B> {
  private static final int FINEST_SUBTRACTION = 5;

  private final Domain<A> source;
  private final Domain<B> target;
  private final Map<A, B> steps;

  private StepFunction(Domain<A> source, Domain<B> target, Map<A, B> steps) {
    this.source = source;
    this.target = target;
    this.steps = Collections.unmodifiableMap(steps);
  }

  /** Returns the function with no step, which is ⊥ everywhere. */
  public static <A, B> StepFunction<A, B> bottom(Domain<A> source, Domain<B> target) {
    return new StepFunction<>(source, target, Map.of());
  }

  /**
   * Returns M_k of Lemma 14, which encloses (x, y) ↦ y − x by steps on the grid 2^−k, for x and y
   * from 0 to k. The functions form a chain whose supremum is the subtraction.
   *
   * @throws IllegalArgumentException unless k is from 0 to 5: there are about 4^k·k² steps
   */
  public static StepFunction<Rectangle, Rectangle> subtraction(int k) {
    if (k < 0 || k > FINEST_SUBTRACTION) {
      throw new IllegalArgumentException("k must be from 0 to " + FINEST_SUBTRACTION);
    }
    // Around a point, each longer interval of the grid contains one of one or two cells.
    List<int[]> spans = new ArrayList<>();
    for (int i = -1; i <= k * (1 << k); i++) {
      spans.add(new int[] {i, i + 1});
      spans.add(new int[] {i, i + 2});
    }
    Map<Rectangle, Rectangle> steps = new LinkedHashMap<>();
    for (int[] x : spans) {
      for (int[] y : spans) {
        steps.put(
            Rectangle.of(List.of(span(x[0], x[1], k), span(y[0], y[1], k))),
            Rectangle.of(List.of(span(y[0] - x[1], y[1] - x[0], k))));
      }
    }
    return new StepFunction<>(Domain.intervals(2), Domain.intervals(1), steps);
  }

  private static DyadicInterval span(int from, int to, int bits) {
    return DyadicInterval.of(Dyadic.of(from, -bits), Dyadic.of(to, -bits));
  }

  /** Returns the extension E(f) of Lemma 13, which takes a set to the union of f at its points. */
  public static UnaryOperator<CompactSet> extension(StepFunction<Rectangle, CompactSet> f) {
    return set -> {
      List<Rectangle> image = new ArrayList<>();
      for (Rectangle rectangle : set.rectangles()) {
        for (Rectangle corner : corners(rectangle, f.steps.keySet())) {
          image.addAll(f.apply(corner).rectangles());
        }
      }
      return CompactSet.of(f.target.bottom().dimension(), image);
    };
  }

  /**
   * Returns the corners of the cells into which the steps cut a rectangle. A step that is active at
   * a corner is active in the cells around it, so the values at the corners contain all others.
   */
  private static List<Rectangle> corners(Rectangle whole, Set<Rectangle> steps) {
    List<Rectangle> corners = List.of(whole);
    for (int axis = 0; axis < whole.dimension(); axis++) {
      Set<Dyadic> ends = new TreeSet<>(List.of(Dyadic.ZERO));
      for (Rectangle rectangle : Stream.concat(Stream.of(whole), steps.stream()).toList()) {
        rectangle.side(axis).lower().ifPresent(ends::add);
        rectangle.side(axis).upper().ifPresent(ends::add);
      }
      List<Rectangle> next = new ArrayList<>();
      for (Dyadic end : ends) {
        DyadicInterval point = DyadicInterval.of(end, end);
        if (whole.side(axis).contains(point)) {
          for (Rectangle corner : corners) {
            next.add(corner.with(axis, point));
          }
        }
      }
      corners = next;
    }
    return corners;
  }

  /** Returns the b of each step a ↘ b. */
  public Map<A, B> steps() {
    return steps;
  }

  /**
   * Returns this ⊔ (a ↘ b).
   *
   * @throws IllegalArgumentException if the step is not consistent with this function
   */
  public StepFunction<A, B> with(A a, B b) {
    return join(new StepFunction<>(source, target, Map.of(a, b)))
        .orElseThrow(() -> new IllegalArgumentException("inconsistent step " + a + " ↘ " + b));
  }

  /** Returns the join of the values of the steps that are way below an argument. */
  public B apply(A x) {
    return joinWhere(a -> source.isWayBelow(a, x));
  }

  private B joinWhere(Predicate<A> isActive) {
    B value = target.bottom();
    for (Map.Entry<A, B> step : steps.entrySet()) {
      if (isActive.test(step.getKey())) {
        value = target.join(value, step.getValue()).orElseThrow();
      }
    }
    return value;
  }

  /** Returns the join of the steps that are active wherever a is. */
  private B throughout(A a) {
    return joinWhere(key -> source.isBelow(key, a));
  }

  /**
   * Tells whether the two functions have a join. Testing pairs of steps is enough, because
   * rectangles that meet in pairs have a common point.
   */
  public boolean isConsistentWith(StepFunction<A, B> other) {
    for (Map.Entry<A, B> mine : steps.entrySet()) {
      for (Map.Entry<A, B> theirs : other.steps.entrySet()) {
        if (overlap(mine.getKey(), theirs.getKey()).isPresent()
            && target.join(mine.getValue(), theirs.getValue()).isEmpty()) {
          return false;
        }
      }
    }
    return true;
  }

  private Optional<A> overlap(A first, A second) {
    return source.join(first, second).filter(source::isWayBelowSome);
  }

  /** Returns this ⊔ other, if the two are consistent. */
  public Optional<StepFunction<A, B>> join(StepFunction<A, B> other) {
    if (!isConsistentWith(other)) {
      return Optional.empty();
    }
    Map<A, B> all = new LinkedHashMap<>(steps);
    other.steps.forEach((a, b) -> all.merge(a, b, (x, y) -> target.join(x, y).orElse(x)));
    all.keySet().removeIf(a -> !source.isWayBelowSome(a));
    return Optional.of(new StepFunction<>(source, target, all));
  }

  /** Returns g ∘ this, which is again a step function (Lemma 13). */
  public <C> StepFunction<A, C> andThen(StepFunction<B, C> g) {
    // The value depends only on which steps are active, and so on the join of their arguments.
    Set<A> regions = new LinkedHashSet<>(List.of(source.bottom()));
    for (A a : steps.keySet()) {
      for (A region : List.copyOf(regions)) {
        overlap(a, region).ifPresent(regions::add);
      }
    }
    Map<A, C> composed = new LinkedHashMap<>();
    regions.forEach(region -> composed.put(region, g.apply(throughout(region))));
    composed.values().removeIf(g.target.bottom()::equals);
    return new StepFunction<>(source, g.target, composed);
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(" ⊔ ").setEmptyValue("⊥");
    steps.entrySet().stream()
        .limit(8)
        .forEach(step -> text.add("(" + step.getKey() + " ↘ " + step.getValue() + ")"));
    return steps.size() > 8 ? text + " ⊔ … (" + steps.size() + " steps)" : text.toString();
  }
}
