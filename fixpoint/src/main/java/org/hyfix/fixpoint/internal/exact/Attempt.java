package org.hyfix.fixpoint.internal.exact;

import java.util.Optional;
import java.util.function.Function;
import org.hyfix.core.real.internal.Magnitude;
import org.hyfix.flow.internal.exact.Effort;
import org.jspecify.annotations.Nullable;

/** A computation at one working precision, which is repeated with more bits until it succeeds. */
abstract class Attempt {
  /** So many jumps in a row without a flow are taken for a loop. */
  static final int MOST_JUMPS_AT_ONCE = 10_000;

  private static final int GUARD_BITS = 48;

  /** No contact is called undecided with fewer bits. */
  private static final int PATIENT_BITS = 512;

  private static final int MOST_EXTRA_BITS = 1 << 18;

  /** A run that stops within this many leading bits of where it stopped before has not advanced. */
  private static final int PROGRESS_BITS = 24;

  final Effort effort;

  /** The largest radius of a result. */
  Magnitude radius = Magnitude.ZERO;

  @Nullable Halt halt;

  /** Why no further attempt was made, if that was for lack of time. */
  @Nullable String cancellation;

  Attempt(Effort effort) {
    this.effort = effort;
  }

  /** Returns the first attempt whose radii are at most 2^−bits, or else the best one. */
  static <A extends Attempt> A refine(
      ExactSystem system, int bits, long deadline, Function<Effort, A> attempt) {
    // The error of a passage grows about like its number of steps, unless the flow magnifies it.
    double horizon = system.times().get(system.last()).doubleValue();
    int working = bits + GUARD_BITS + Math.getExponent(2 + Math.min(horizon, Long.MAX_VALUE));
    A previous = null;
    while (true) {
      A current = attempt.apply(new Effort(working, deadline));
      Halt halt = current.halt;
      if (halt != null && halt.kind == Halt.Kind.CANCELLED) {
        A best = previous == null || current.isBeyond(previous) ? current : previous;
        best.cancellation = halt.reason();
        return best;
      }
      if (halt != null && halt.kind == Halt.Kind.PRECISION) {
        if (working >= PATIENT_BITS && previous != null && !current.isBeyond(previous)) {
          return current;
        }
        working *= 2;
      } else if (current.radius.exceeds(Magnitude.power(-bits))) {
        working += (int) Math.min(current.radius.log2() + bits, MOST_EXTRA_BITS) + GUARD_BITS / 2;
      } else {
        return current;
      }
      if (working - 4L * bits > MOST_EXTRA_BITS) {
        return current;
      }
      previous = current;
    }
  }

  /** Tells whether this got further than another attempt. */
  boolean isBeyond(Attempt other) {
    if (halt == null || other.halt == null) {
      return halt == null;
    }
    Magnitude mine = halt.moment.time().size();
    return mine.subtractDown(other.halt.moment.time().size()).shift(PROGRESS_BITS).exceeds(mine);
  }

  /** Says why the result is partial or too wide, if it is. */
  final Optional<String> shortfall(int bits) {
    if (cancellation != null) {
      return Optional.of(cancellation);
    }
    if (halt != null) {
      return Optional.of(halt.reason());
    }
    return radius.exceeds(Magnitude.power(-bits))
        ? Optional.of("a working precision of " + effort.bits() + " bits was not enough")
        : Optional.empty();
  }
}
