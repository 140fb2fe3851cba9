package org.hyfix.fixpoint;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.automaton.HybridAutomaton;
import org.hyfix.automaton.Model;
import org.hyfix.automaton.Region;
import org.hyfix.core.domain.StateSet;
import org.hyfix.core.expr.Constraint;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.interval.Interval;
import org.hyfix.core.syntax.Syntax;
import org.hyfix.fixpoint.internal.dynamics.Dynamics;
import org.hyfix.fixpoint.internal.engine.Meter;
import org.hyfix.fixpoint.internal.engine.View;
import org.hyfix.fixpoint.internal.engine.View.Span;
import org.hyfix.fixpoint.internal.search.Checker;
import org.hyfix.fixpoint.internal.search.Hunt;
import org.jspecify.annotations.Nullable;

/**
 * ⟦H⟧, the least fixpoint of the forward action of a hybrid automaton: for each time, the states
 * that the automaton can be in.
 *
 * <p>An instance is immutable and holds only settings. Each query computes what it needs, and its
 * result does not depend on the number of threads. Times are exact: "0.1" is 1/10.
 */
public final class Semantics {
  private static final long UNBOUNDED = Long.MAX_VALUE;
  private static final int NO_GRID = -1;

  /** On a finer grid, the rounding errors of doubles are seldom below a cell. */
  private static final int DOUBLE_BITS = 40;

  private static final int MAX_SLICES = 100_000;

  private final Dynamics dynamics;

  private final Settings settings;

  /** Changed only on a fresh copy, before a final field publishes it. */
  private static final class Settings {
    List<String> axes = List.of();
    @Nullable BigFraction horizon;
    long maxJumps = UNBOUNDED;
    int threads = Runtime.getRuntime().availableProcessors();
    @Nullable Duration timeout;
    double tolerance = Double.POSITIVE_INFINITY;
    @Nullable DoubleConsumer listener;
  }

  private Semantics(Dynamics dynamics, Settings settings) {
    this.dynamics = dynamics;
    this.settings = settings;
  }

  private Semantics with(Consumer<Settings> change) {
    Settings copy = new Settings();
    copy.axes = settings.axes;
    copy.horizon = settings.horizon;
    copy.maxJumps = settings.maxJumps;
    copy.threads = settings.threads;
    copy.timeout = settings.timeout;
    copy.tolerance = settings.tolerance;
    copy.listener = settings.listener;
    change.accept(copy);
    return new Semantics(dynamics, copy);
  }

  /** Returns the semantics of an automaton, with no horizon, on all processors. */
  public static Semantics of(HybridAutomaton automaton) {
    return new Semantics(new Dynamics(automaton), new Settings())
        .with(s -> s.axes = automaton.variables());
  }

  /** Returns the semantics of a model, with its horizon and its bound on the jumps. */
  public static Semantics of(Model model) {
    Semantics plain = of(model.automaton());
    Semantics timed = model.horizon().map(plain::upTo).orElse(plain);
    return model.maxJumps().isPresent() ? timed.withMaxJumps(model.maxJumps().getAsInt()) : timed;
  }

  /** Sets the horizon: the last time that may be asked for. */
  public Semantics upTo(BigFraction time) {
    require(time.signum() >= 0, "the horizon must not be negative");
    return with(s -> s.horizon = time);
  }

  /** Sets the horizon. */
  public Semantics upTo(long time) {
    return upTo(BigFraction.of(time));
  }

  /** Sets the horizon, given as a decimal or a fraction. */
  public Semantics upTo(String time) {
    return upTo(parse(time));
  }

  /** Leaves out the runs with more jumps. The result may still hold some of them. */
  public Semantics withMaxJumps(int jumps) {
    require(jumps >= 0, "the number of jumps must not be negative");
    return with(s -> s.maxJumps = jumps);
  }

  /** Limits the number of threads. */
  public Semantics withThreads(int count) {
    require(count >= 1, "at least one thread is needed");
    return with(s -> s.threads = count);
  }

  /** Limits the time that a query takes. It then returns a partial result, as on an interrupt. */
  public Semantics withTimeout(Duration limit) {
    require(!limit.isNegative(), "the timeout must not be negative");
    return with(s -> s.timeout = limit);
  }

  /**
   * Tells a listener the share of the horizon, from 0 to 1, that a query has covered. The share
   * grows, and falls back to 0 when a check or a tolerance needs another pass. The calls of a query
   * come one at a time, but from any of its threads. The approximants make none.
   */
  public Semantics withProgress(DoubleConsumer listener) {
    return with(s -> s.listener = listener);
  }

  /**
   * Refines each result until the lowest and the highest bound of each variable are within a
   * tolerance of values that proved runs attain. If that fails, the result is partial.
   */
  public Semantics withTolerance(BigFraction tolerance) {
    double below = Interval.from(tolerance).lo();
    require(below > 0, "the tolerance must be positive");
    return with(s -> s.tolerance = below);
  }

  /** Sets the tolerance, given as a decimal or a fraction. */
  public Semantics withTolerance(String tolerance) {
    return withTolerance(parse(tolerance));
  }

  /** Projects every result onto some of the variables, in the order given. */
  public Semantics onto(String... variables) {
    List<String> kept = List.of(variables);
    require(!kept.isEmpty(), "at least one axis is needed");
    for (String name : kept) {
      requireVariable(name);
      require(kept.indexOf(name) == kept.lastIndexOf(name), "the axis " + name + " is given twice");
    }
    return with(s -> s.axes = kept);
  }

  /** Encloses ⟦H⟧(time). Use {@link #reach} to learn whether and why the result is partial. */
  public StateSet at(BigFraction time) {
    return reach(List.of(time)).snapshots().get(0).states();
  }

  /** Encloses ⟦H⟧(time). */
  public StateSet at(long time) {
    return at(BigFraction.of(time));
  }

  /** Encloses ⟦H⟧(time), for a time given as a decimal or a fraction. */
  public StateSet at(String time) {
    return at(parse(time));
  }

  /** Encloses ⟦H⟧(time) on a grid. {@link #reach(List, Resolution)} also gives the error. */
  public StateSet at(String time, Resolution resolution) {
    return reach(List.of(parse(time)), resolution).snapshots().get(0).states();
  }

  /**
   * Encloses ⟦H⟧ at several times, in one computation.
   *
   * @throws IllegalArgumentException if there is no time, or one is negative or past the horizon
   */
  public Reach reach(List<BigFraction> times) {
    return solve(times, view(Span.INSTANT, NO_GRID));
  }

  /**
   * Encloses ⟦H⟧ at several times by rectangles on a grid, which follow the shape of the set. If
   * doubles cannot prove the resolution and the runs are finitely many, each is followed in exact
   * real arithmetic.
   *
   * @throws IllegalArgumentException also if a time needs more than 200,000 rectangles
   */
  public Reach reach(List<BigFraction> times, Resolution resolution) {
    BigFraction last = last(times);
    int bits = resolution.bits();
    long deadline = deadline();
    if (Double.isFinite(settings.tolerance)) {
      return solve(times, view(Span.INSTANT, bits), deadline);
    } else if (bits <= DOUBLE_BITS) {
      Reach rough = solve(times, view(Span.INSTANT, bits), deadline);
      return rough.isProved() ? rough : followRuns(times, bits, deadline).reach(last).orElse(rough);
    }
    // Half of the time is kept for doubles, in case the exact solver does not finish.
    Duration timeout = settings.timeout;
    long halfway = Deadline.after(timeout == null ? null : timeout.dividedBy(2));
    FineGrid exact = followRuns(times, bits, halfway);
    return exact
        .reach(last)
        .orElseGet(() -> exact.explain(solve(times, view(Span.INSTANT, bits), deadline)));
  }

  private FineGrid followRuns(List<BigFraction> times, int bits, long deadline) {
    return new FineGrid(
        dynamics.automaton(), settings.axes, times, bits, settings.maxJumps, deadline);
  }

  /** Encloses the states that are visited up to a time: the least fixpoint of Ψ. */
  public StateSet visited(String time) {
    return visited(List.of(parse(time))).snapshots().get(0).states();
  }

  /** Encloses the states that are visited up to each of several times. */
  public Reach visited(List<BigFraction> times) {
    return solve(times, view(Span.VISITED, NO_GRID));
  }

  /** Encloses the visited states on a grid. No bound on the error is proved. */
  public Reach visited(List<BigFraction> times, Resolution resolution) {
    return solve(times, view(Span.VISITED, resolution.bits()));
  }

  /**
   * Encloses ⟦H⟧ at all times up to the horizon, in slices of equal length. A tolerance has no
   * effect on it.
   *
   * @throws IllegalArgumentException unless there are from 1 to 100,000 slices
   * @throws IllegalStateException if no horizon is set
   */
  public Flowpipe flowpipe(int slices) {
    require(
        slices >= 1 && slices <= MAX_SLICES, "there must be from 1 to " + MAX_SLICES + " slices");
    BigFraction horizon = horizon();
    List<BigFraction> ends = new ArrayList<>();
    for (int i = 1; i <= slices; i++) {
      ends.add(horizon.multiply(i).divide(slices));
    }
    View view = view(Span.SLICE, NO_GRID);
    return new Flowpipe(new Enquiry(hunt(deadline()), ends, horizon, view).answer());
  }

  /**
   * Returns the endless, lazy chain ⊥ = σ_0 ⊑ σ_1 ⊑ … of Φ on the rectangular basis, up to the
   * horizon. It ignores the bound on the jumps, and a timeout counts from this call.
   *
   * @throws IllegalStateException if no horizon is set
   */
  public Stream<Approximant> approximants() {
    return chain(false);
  }

  /** Returns the same chain for Ψ, whose members enclose the visited states. */
  public Stream<Approximant> visitedApproximants() {
    return chain(true);
  }

  private Stream<Approximant> chain(boolean isVisited) {
    return new Iteration(dynamics, horizon(), settings.axes, isVisited, deadline()).chain();
  }

  /**
   * Decides whether a run enters one of some regions by the horizon. It refines by itself, until
   * the timeout, or without one for about half a minute.
   *
   * @throws IllegalStateException if no horizon is set
   */
  public Verdict check(List<Region> unsafe) {
    HybridAutomaton automaton = dynamics.automaton();
    for (Region region : unsafe) {
      require(
          automaton.modeNames().contains(region.mode()), "unknown mode '" + region.mode() + "'");
      region
          .constraints()
          .forEach(constraint -> constraint.expr().variables().forEach(this::requireVariable));
    }
    Checker.Outcome outcome = new Checker(hunt(deadline()), unsafe, horizon()).run();
    return new Verdict(
        unsafe,
        horizon(),
        settings.maxJumps == UNBOUNDED ? null : (int) settings.maxJumps,
        outcome.witness().map(witness -> new Counterexample(dynamics, witness)).orElse(null),
        outcome.doubt().orElse(null));
  }

  /** Decides whether a run, in any mode, meets constraints such as {@code "x >= 3, v <= 0"}. */
  public Verdict check(String unsafe) {
    List<Constraint> constraints = Syntax.constraints(unsafe);
    return check(
        dynamics.automaton().modeNames().stream()
            .map(mode -> new Region(mode, constraints))
            .toList());
  }

  /**
   * Returns ⟦H⟧(time) of an affine system as tests, which suits an initial set that is unbounded or
   * given by polynomial constraints.
   *
   * @throws IllegalStateException unless there is one affine mode, without invariant or jumps
   */
  public ImplicitSet implicitlyAt(String time) {
    return new ImplicitSet(dynamics, last(List.of(parse(time))), hunt(deadline())::isOverdue);
  }

  private BigFraction horizon() {
    if (settings.horizon == null) {
      throw new IllegalStateException("this needs a horizon: call upTo(time)");
    }
    return last(List.of(settings.horizon));
  }

  private Hunt hunt(long deadline) {
    return new Hunt(
        dynamics, settings.maxJumps, settings.threads, deadline, new Meter(settings.listener));
  }

  private void requireVariable(String name) {
    List<String> declared = dynamics.automaton().variables();
    if (!declared.contains(name)) {
      throw new IllegalArgumentException(
          "unknown variable '" + name + "' (declared: " + String.join(", ", declared) + ")");
    }
  }

  private View view(Span span, int bits) {
    List<Integer> indices = new ArrayList<>();
    for (String axis : settings.axes) {
      indices.add(dynamics.coordinates().indexOf(axis));
    }
    return new View(span, indices, bits);
  }

  private Reach solve(List<BigFraction> times, View view) {
    return solve(times, view, deadline());
  }

  /** Answers a query in the Taylor-model basis. */
  private Reach solve(List<BigFraction> times, View view, long deadline) {
    Enquiry enquiry = new Enquiry(hunt(deadline), times, last(times), view);
    return Double.isInfinite(settings.tolerance)
        ? enquiry.answer()
        : new Tightening(enquiry, settings.tolerance).run();
  }

  private BigFraction last(List<BigFraction> times) {
    require(!times.isEmpty(), "at least one time is needed");
    BigFraction last = BigFraction.ZERO;
    for (BigFraction time : times) {
      require(time.signum() >= 0, "a time must not be negative");
      require(Double.isFinite(2 * time.doubleValue()), "a time is too large");
      last = time.subtract(last).signum() > 0 ? time : last;
    }
    BigFraction horizon = settings.horizon;
    if (horizon != null && last.subtract(horizon).signum() > 0) {
      throw new IllegalArgumentException(
          "time " + Expr.constant(last) + " is past the horizon " + Expr.constant(horizon));
    }
    return last;
  }

  private long deadline() {
    return Deadline.after(settings.timeout);
  }

  private static BigFraction parse(String time) {
    return Syntax.number(time);
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }
}
