package org.hyfix.fixpoint;

import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.automaton.Region;
import org.hyfix.core.expr.Expr;
import org.jspecify.annotations.Nullable;

/** The answer to whether an automaton can enter an unsafe set. Both definite answers are proved. */
public final class Verdict {
  /** The three answers. */
  public enum Answer {
    /** No run enters the unsafe set, up to the horizon and within the bound on the jumps. */
    SAFE,
    /** The counterexample enters it. */
    UNSAFE,
    /** Neither could be proved. */
    UNKNOWN
  }

  private final List<Region> unsafe;
  private final BigFraction horizon;
  private final @Nullable Integer maxJumps;
  private final @Nullable Counterexample counterexample;
  private final @Nullable String reason;

  Verdict(
      List<Region> unsafe,
      BigFraction horizon,
      @Nullable Integer maxJumps,
      @Nullable Counterexample counterexample,
      @Nullable String reason) {
    this.unsafe = List.copyOf(unsafe);
    this.horizon = horizon;
    this.maxJumps = maxJumps;
    this.counterexample = counterexample;
    this.reason = reason;
  }

  /** Returns the answer. */
  public Answer answer() {
    return counterexample != null ? Answer.UNSAFE : reason != null ? Answer.UNKNOWN : Answer.SAFE;
  }

  /** Returns the regions that were checked. */
  public List<Region> unsafe() {
    return unsafe;
  }

  /** Returns the last time that was checked. */
  public BigFraction horizon() {
    return horizon;
  }

  /** Returns the bound on the number of jumps of the runs that were checked, if there was one. */
  public Optional<Integer> maxJumps() {
    return Optional.ofNullable(maxJumps);
  }

  /** Returns the proved run into the unsafe set, if the answer is unsafe. */
  public Optional<Counterexample> counterexample() {
    return Optional.ofNullable(counterexample);
  }

  /** Says what stood in the way, if the answer is unknown. */
  public Optional<String> reason() {
    return Optional.ofNullable(reason);
  }

  @Override
  public String toString() {
    if (counterexample != null) {
      return "unsafe\n" + counterexample.toString().indent(2).stripTrailing();
    } else if (reason != null) {
      return "unknown: " + reason;
    }
    String jumps = maxJumps == null ? "" : ", for runs with at most " + maxJumps + " jumps";
    return "safe up to t = " + Expr.constant(horizon) + jumps.replace(" 1 jumps", " 1 jump");
  }
}
