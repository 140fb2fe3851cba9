package org.hyfix.fixpoint;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
import org.hyfix.fixpoint.internal.engine.Job;
import org.hyfix.fixpoint.internal.engine.TaylorBasis;
import org.hyfix.fixpoint.internal.engine.ThreadWorkers;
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

  private final Dynamics dynamics;
  private final @Nullable BigFraction horizon;
  private final long maxJumps;
  private final int threads;
  private final @Nullable Duration timeout;

  private Semantics(
      Dynamics dynamics,
      @Nullable BigFraction horizon,
      long maxJumps,
      int threads,
      @Nullable Duration timeout) {
    this.dynamics = dynamics;
    this.horizon = horizon;
    this.maxJumps = maxJumps;
    this.threads = threads;
    this.timeout = timeout;
  }

  /** Returns the semantics of an automaton, with no horizon, on all processors. */
  public static Semantics of(HybridAutomaton automaton) {
    int processors = Runtime.getRuntime().availableProcessors();
    return new Semantics(new Dynamics(automaton), null, UNBOUNDED, processors, null);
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
    return new Semantics(dynamics, time, maxJumps, threads, timeout);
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
    return new Semantics(dynamics, horizon, jumps, threads, timeout);
  }

  /** Limits the number of threads. */
  public Semantics withThreads(int count) {
    require(count >= 1, "at least one thread is needed");
    return new Semantics(dynamics, horizon, maxJumps, count, timeout);
  }

  /** Limits the time that a query takes. It then returns a partial result, as on an interrupt. */
  public Semantics withTimeout(Duration limit) {
    require(!limit.isNegative(), "the timeout must not be negative");
    return new Semantics(dynamics, horizon, maxJumps, threads, limit);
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

  /**
   * Encloses ⟦H⟧ at several times, in one computation.
   *
   * @throws IllegalArgumentException if there is no time, or one is negative or past the horizon
   */
  public Reach reach(List<BigFraction> times) {
    BigFraction last = last(times);
    Job job = Job.of(dynamics, times, deadline());
    ForwardAction.Layers<Findings> layers;
    try (ThreadWorkers workers = new ThreadWorkers(threads)) {
      layers = new ForwardAction<>(new TaylorBasis(job, workers, maxJumps)).layers(maxJumps);
    }
    Answers answers = new Answers(job, layers.union());
    List<Reach.Snapshot> snapshots = new ArrayList<>();
    for (int i = 0; i < times.size(); i++) {
      snapshots.add(new Reach.Snapshot(times.get(i), answers.at(i)));
    }
    Optional<Answers.Loss> loss = answers.loss();
    if (loss.isPresent()) {
      return new Reach(snapshots, false, BigFraction.from(loss.get().from()), loss.get().cause());
    }
    String cut = "runs with more than " + maxJumps + (maxJumps == 1 ? " jump" : " jumps");
    return new Reach(snapshots, true, last, layers.isCut() ? cut + " are left out" : null);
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

  private long deadline() {
    if (timeout == null || timeout.toSeconds() > Integer.MAX_VALUE) {
      return UNBOUNDED;
    }
    return System.currentTimeMillis() + timeout.toMillis();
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
