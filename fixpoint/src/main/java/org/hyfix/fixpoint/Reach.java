package org.hyfix.fixpoint;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.domain.DyadicInterval;
import org.hyfix.core.domain.StateSet;
import org.hyfix.core.number.Dyadic;
import org.jspecify.annotations.Nullable;

/**
 * Enclosures of ⟦H⟧ at some times. They are sound whether or not the computation was complete: from
 * {@link #validUntil} on, a mode that could not be explored is its whole invariant.
 */
public final class Reach {
  /**
   * Values of a variable that proved runs attain, each within an enclosure.
   *
   * @param lowest encloses the lowest such value that was found
   * @param highest encloses the highest one
   */
  public record Attained(DyadicInterval lowest, DyadicInterval highest) {}

  /** The states at one time. */
  public static final class Snapshot {
    private final BigFraction time;
    private final StateSet states;
    private final @Nullable Dyadic error;

    private final Map<String, Attained> attained;

    Snapshot(BigFraction time, StateSet states, @Nullable Dyadic error) {
      this(time, states, error, Map.of());
    }

    private Snapshot(
        BigFraction time, StateSet states, @Nullable Dyadic error, Map<String, Attained> attained) {
      this.attained = Collections.unmodifiableMap(attained);
      this.error = error;
      this.time = time;
      this.states = states;
    }

    Snapshot with(Map<String, Attained> values) {
      return new Snapshot(time, states, error, values);
    }

    /** Returns, under a tolerance, the attained values that show how tight the bounds are. */
    public Map<String, Attained> attained() {
      return attained;
    }

    /** Returns the time, as it was asked for. */
    public BigFraction time() {
      return time;
    }

    /** Returns a set that contains every state of the automaton at this time. */
    public StateSet states() {
      return states;
    }

    /**
     * Returns a proved bound on the Hausdorff distance to the true set, in the maximum norm. There
     * is one only at a resolution N, and it is then at most 2^(1−N).
     */
    public Optional<Dyadic> error() {
      return Optional.ofNullable(error);
    }

    @Override
    public String toString() {
      String bound = error == null ? "" : ", error ≤ " + error.ceilDecimal(3);
      return "t = " + time.doubleValue() + bound + "\n" + states;
    }
  }

  private final List<Snapshot> snapshots;
  private final boolean complete;
  private final BigFraction validUntil;
  private final @Nullable String reason;

  Reach(
      List<Snapshot> snapshots, boolean complete, BigFraction validUntil, @Nullable String reason) {
    this.snapshots = List.copyOf(snapshots);
    this.complete = complete;
    this.validUntil = validUntil;
    this.reason = reason;
  }

  static Reach complete(List<Snapshot> snapshots, BigFraction last, boolean isCut, long maxJumps) {
    String cut = "runs with more than " + maxJumps + (maxJumps == 1 ? " jump" : " jumps");
    return new Reach(snapshots, true, last, isCut ? cut + " are left out" : null);
  }

  /** Tells whether every snapshot has a proved error. */
  boolean isProved() {
    for (Snapshot snapshot : snapshots) {
      if (snapshot.error == null) {
        return false;
      }
    }
    return true;
  }

  /** Returns this with other snapshots; a shortfall makes it partial. */
  Reach with(List<Snapshot> others, @Nullable String shortfall) {
    return new Reach(
        others, complete && shortfall == null, validUntil, shortfall == null ? reason : shortfall);
  }

  /** Returns one snapshot for each time, in the order asked for. */
  public List<Snapshot> snapshots() {
    return snapshots;
  }

  /** Tells whether every run was followed up to the last time, and any tolerance was met. */
  public boolean isComplete() {
    return complete;
  }

  /** Returns the last time if the result is complete, and else the time until which it informs. */
  public BigFraction validUntil() {
    return validUntil;
  }

  /**
   * Says why the result is partial, that a bound on the number of jumps cut some runs, or why a
   * grid too fine for doubles has no proved error.
   */
  public Optional<String> reason() {
    return Optional.ofNullable(reason);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(complete ? "complete" : "partial");
    if (reason != null) {
      text.append(": ").append(reason);
    }
    snapshots.forEach(snapshot -> text.append('\n').append(snapshot));
    return text.toString();
  }
}
