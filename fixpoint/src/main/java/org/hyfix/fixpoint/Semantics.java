package org.hyfix.fixpoint;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.automaton.HybridAutomaton;
import org.hyfix.automaton.Model;
import org.hyfix.core.domain.StateSet;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.syntax.Syntax;
import org.hyfix.fixpoint.internal.action.ForwardAction;
import org.hyfix.fixpoint.internal.dynamics.Dynamics;
import org.hyfix.fixpoint.internal.engine.Answers;
import org.hyfix.fixpoint.internal.engine.Findings;
import org.hyfix.fixpoint.internal.engine.GridTooFine;
import org.hyfix.fixpoint.internal.engine.Job;
import org.hyfix.fixpoint.internal.engine.TaylorBasis;
import org.hyfix.fixpoint.internal.engine.ThreadWorkers;
import org.hyfix.fixpoint.internal.engine.View;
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

  private final Dynamics dynamics;
  private final List<String> axes;
  private final @Nullable BigFraction horizon;
  private final long maxJumps;
  private final int threads;
  private final @Nullable Duration timeout;

  private Semantics(
      Dynamics dynamics,
      List<String> axes,
      @Nullable BigFraction horizon,
      long maxJumps,
      int threads,
      @Nullable Duration timeout) {
    this.dynamics = dynamics;
    this.axes = axes;
    this.horizon = horizon;
    this.maxJumps = maxJumps;
    this.threads = threads;
    this.timeout = timeout;
  }

  /** Returns the semantics of an automaton, with no horizon, on all processors. */
  public static Semantics of(HybridAutomaton automaton) {
    int processors = Runtime.getRuntime().availableProcessors();
    return new Semantics(
        new Dynamics(automaton), automaton.variables(), null, UNBOUNDED, processors, null);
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
    return new Semantics(dynamics, axes, time, maxJumps, threads, timeout);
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
    return new Semantics(dynamics, axes, horizon, jumps, threads, timeout);
  }

  /** Limits the number of threads. */
  public Semantics withThreads(int count) {
    require(count >= 1, "at least one thread is needed");
    return new Semantics(dynamics, axes, horizon, maxJumps, count, timeout);
  }

  /** Limits the time that a query takes. It then returns a partial result, as on an interrupt. */
  public Semantics withTimeout(Duration limit) {
    require(!limit.isNegative(), "the timeout must not be negative");
    return new Semantics(dynamics, axes, horizon, maxJumps, threads, limit);
  }

  /** Projects every result onto some of the variables, in the order given. */
  public Semantics onto(String... variables) {
    List<String> kept = List.of(variables);
    List<String> declared = dynamics.automaton().variables();
    require(!kept.isEmpty(), "at least one axis is needed");
    for (String name : kept) {
      require(
          declared.contains(name),
          "unknown variable '" + name + "' (declared: " + String.join(", ", declared) + ")");
      require(kept.indexOf(name) == kept.lastIndexOf(name), "the axis " + name + " is given twice");
    }
    return new Semantics(dynamics, kept, horizon, maxJumps, threads, timeout);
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
    return solve(times, view(false, NO_GRID));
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
    long deadline = Deadline.after(timeout);
    if (bits <= DOUBLE_BITS) {
      Reach rough = solve(times, view(false, bits), deadline);
      return rough.isProved() ? rough : followRuns(times, bits, deadline).reach(last).orElse(rough);
    }
    // Half of the time is kept for doubles, in case the exact solver does not finish.
    long halfway = Deadline.after(timeout == null ? null : timeout.dividedBy(2));
    FineGrid exact = followRuns(times, bits, halfway);
    return exact
        .reach(last)
        .orElseGet(() -> exact.explain(solve(times, view(false, bits), deadline)));
  }

  private FineGrid followRuns(List<BigFraction> times, int bits, long deadline) {
    return new FineGrid(dynamics.automaton(), axes, times, bits, maxJumps, deadline);
  }

  /** Encloses the states that are visited up to a time: the least fixpoint of Ψ. */
  public StateSet visited(String time) {
    return visited(List.of(parse(time))).snapshots().get(0).states();
  }

  /** Encloses the states that are visited up to each of several times. */
  public Reach visited(List<BigFraction> times) {
    return solve(times, view(true, NO_GRID));
  }

  /** Encloses the visited states on a grid. No bound on the error is proved. */
  public Reach visited(List<BigFraction> times, Resolution resolution) {
    return solve(times, view(true, resolution.bits()));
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
    if (horizon == null) {
      throw new IllegalStateException("approximants need a horizon: call upTo(time)");
    }
    return new Iteration(dynamics, last(List.of(horizon)), axes, isVisited, Deadline.after(timeout))
        .chain();
  }

  private View view(boolean isVisited, int bits) {
    List<Integer> indices = new ArrayList<>();
    for (String axis : axes) {
      indices.add(dynamics.coordinates().indexOf(axis));
    }
    return new View(isVisited, indices, bits);
  }

  private Reach solve(List<BigFraction> times, View view) {
    return solve(times, view, Deadline.after(timeout));
  }

  /** Answers a query in the Taylor-model basis. */
  private Reach solve(List<BigFraction> times, View view, long deadline) {
    BigFraction last = last(times);
    Job job = Job.of(dynamics, times, view, deadline);
    ForwardAction.Layers<Findings> layers;
    try (ThreadWorkers workers = new ThreadWorkers(threads)) {
      layers = new ForwardAction<>(new TaylorBasis(job, workers, maxJumps)).layers(maxJumps);
    } catch (IllegalStateException failure) {
      for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
        if (cause instanceof GridTooFine refusal) {
          throw refusal;
        }
      }
      throw failure;
    }
    Answers answers = new Answers(job, layers.union());
    List<Reach.Snapshot> snapshots = new ArrayList<>();
    for (int i = 0; i < times.size(); i++) {
      snapshots.add(new Reach.Snapshot(times.get(i), answers.at(i), answers.error(i).orElse(null)));
    }
    Optional<Answers.Loss> loss = answers.loss();
    if (loss.isPresent()) {
      return new Reach(snapshots, false, BigFraction.from(loss.get().from()), loss.get().cause());
    }
    return Reach.complete(snapshots, last, layers.isCut(), maxJumps);
  }

  private BigFraction last(List<BigFraction> times) {
    require(!times.isEmpty(), "at least one time is needed");
    BigFraction last = BigFraction.ZERO;
    for (BigFraction time : times) {
      require(time.signum() >= 0, "a time must not be negative");
      require(Double.isFinite(2 * time.doubleValue()), "a time is too large");
      last = time.subtract(last).signum() > 0 ? time : last;
    }
    if (horizon != null && last.subtract(horizon).signum() > 0) {
      throw new IllegalArgumentException(
          "time " + Expr.constant(last) + " is past the horizon " + Expr.constant(horizon));
    }
    return last;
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
