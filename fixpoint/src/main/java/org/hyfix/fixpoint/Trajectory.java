package org.hyfix.fixpoint;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.automaton.HybridAutomaton;
import org.hyfix.automaton.Model;
import org.hyfix.core.domain.DyadicInterval;
import org.hyfix.core.domain.Rectangle;
import org.hyfix.core.syntax.Syntax;
import org.hyfix.fixpoint.internal.exact.EagerRun;
import org.hyfix.fixpoint.internal.exact.ExactSystem;
import org.hyfix.flow.internal.exact.Effort;
import org.jspecify.annotations.Nullable;

/**
 * The run of an automaton from one point that takes each jump when it is first enabled, to any
 * number of bits (Müller and Korovina, "Making big steps in trajectories").
 *
 * <pre>{@code
 * Trajectory run = Trajectory.of(thermostat).upTo(10).toBits(200);
 * run.jumps().get(0).time();   // ln(3/2), within 2^-200
 * }</pre>
 *
 * <p>Every interval contains the true value. If the result is complete, none is wider than 2^−bits.
 */
public final class Trajectory {
  /** A jump of the run. */
  public record Event(String from, String to, DyadicInterval time) {
    @Override
    public String toString() {
      return from + " -> " + to + " at t ∈ " + time;
    }
  }

  /**
   * The work of the attempt that gave the result.
   *
   * @param workingBits the number of bits after the point
   * @param bigSteps the number of Taylor expansions at that precision
   * @param smallSteps the number of time intervals that were searched for a contact
   * @param order the highest order of an expansion
   */
  public record Work(int workingBits, long bigSteps, long smallSteps, int order) {}

  /** The immutable settings of a run. Times are exact: "0.1" is 1/10. */
  public static final class Query {
    private static final int MOST_BITS = 1_000_000;

    private final HybridAutomaton automaton;
    private final @Nullable BigFraction horizon;
    private final long maxJumps;
    private final @Nullable Duration timeout;

    private Query(
        HybridAutomaton automaton,
        @Nullable BigFraction horizon,
        long maxJumps,
        @Nullable Duration timeout) {
      this.automaton = automaton;
      this.horizon = horizon;
      this.maxJumps = maxJumps;
      this.timeout = timeout;
    }

    /** Sets the time at which the run ends. */
    public Query upTo(BigFraction time) {
      require(time.signum() >= 0, "the horizon must not be negative");
      return new Query(automaton, time, maxJumps, timeout);
    }

    /** Sets the time at which the run ends. */
    public Query upTo(long time) {
      return upTo(BigFraction.of(time));
    }

    /** Sets the time at which the run ends, given as a decimal or a fraction. */
    public Query upTo(String time) {
      return upTo(Syntax.number(time));
    }

    /** Ends the run where it would take one jump more. */
    public Query withMaxJumps(int jumps) {
      require(jumps >= 0, "the number of jumps must not be negative");
      return new Query(automaton, horizon, jumps, timeout);
    }

    /** Limits the time of the computation. It then gives a partial result, as on an interrupt. */
    public Query withTimeout(Duration limit) {
      require(!limit.isNegative(), "the timeout must not be negative");
      return new Query(automaton, horizon, maxJumps, limit);
    }

    /**
     * Computes the run, with as high a working precision as it needs.
     *
     * @throws IllegalArgumentException unless bits is from 0 to 1,000,000, the start is one point
     *     of its invariant, and no flow or reset holds an uncertain value
     * @throws IllegalStateException if no horizon is set
     */
    public Trajectory toBits(int bits) {
      if (horizon == null) {
        throw new IllegalStateException("a trajectory needs a horizon: call upTo(time)");
      }
      require(bits >= 0 && bits <= MOST_BITS, "the bits must be from 0 to " + MOST_BITS);
      int starts = automaton.initial().size();
      require(starts == 1, "the start is not one point: there are " + starts + " initial sets");
      long deadline = Deadline.after(timeout);
      ExactSystem system = new ExactSystem(automaton, List.of(horizon));
      return new Trajectory(automaton, EagerRun.of(system, maxJumps, bits, deadline));
    }

    private static void require(boolean condition, String message) {
      if (!condition) {
        throw new IllegalArgumentException(message);
      }
    }
  }

  private final List<String> variables;
  private final EagerRun run;
  private final List<Event> jumps;

  private Trajectory(HybridAutomaton automaton, EagerRun run) {
    this.variables = automaton.variables();
    this.run = run;
    List<Event> events = new ArrayList<>();
    for (EagerRun.Taken jump : run.jumps()) {
      events.add(new Event(jump.from(), jump.to(), jump.time()));
    }
    this.jumps = List.copyOf(events);
  }

  /** Asks for the run of an automaton. */
  public static Query of(HybridAutomaton automaton) {
    return new Query(automaton, null, Long.MAX_VALUE, null);
  }

  /** Asks for the run of a model, with its horizon and its bound on the jumps. */
  public static Query of(Model model) {
    Query plain = of(model.automaton());
    Query timed = model.horizon().map(plain::upTo).orElse(plain);
    return model.maxJumps().isPresent() ? timed.withMaxJumps(model.maxJumps().getAsInt()) : timed;
  }

  /** Returns the jumps up to the end, in their order. */
  public List<Event> jumps() {
    return jumps;
  }

  /** Encloses the time of the end. At an undecided contact it is a left bound of the contact. */
  public DyadicInterval endTime() {
    return run.time();
  }

  /** Returns the mode at the end. */
  public String endMode() {
    return run.mode();
  }

  /** Encloses the variables at the end. */
  public Rectangle endState() {
    return run.state();
  }

  /** Tells whether the run was followed for as long as it lasts, to the bits asked for. */
  public boolean isComplete() {
    return run.shortfall().isEmpty();
  }

  /** Says why the result is partial, or why the run ends before the horizon. */
  public Optional<String> reason() {
    if (!isComplete()) {
      return run.shortfall();
    }
    return switch (run.ending()) {
      case HORIZON -> Optional.empty();
      case BLOCKED -> Optional.of("the run leaves the invariant, and no jump is enabled");
      case JUMP_LIMIT -> Optional.of("the next jump would exceed the bound on the jumps");
    };
  }

  /** Returns what the computation took. */
  public Work work() {
    Effort effort = run.effort();
    return new Work(effort.bits(), effort.bigSteps(), effort.smallSteps(), effort.order());
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    jumps.forEach(jump -> text.append(jump).append('\n'));
    text.append("in ").append(endMode()).append(" at t ∈ ").append(endTime()).append('\n');
    Rectangle state = endState();
    for (int i = 0; i < variables.size(); i++) {
      text.append("  ").append(variables.get(i)).append(" ∈ ").append(state.side(i)).append('\n');
    }
    text.append(isComplete() ? "complete" : "partial");
    reason().ifPresent(reason -> text.append(": ").append(reason));
    return text.toString();
  }
}
