package org.hyfix.fixpoint.internal.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hyfix.core.domain.DyadicInterval;
import org.hyfix.core.domain.Rectangle;
import org.hyfix.flow.internal.exact.Effort;

/** The run that takes each jump when it is first enabled, and of several the first one listed. */
public final class EagerRun extends Attempt {
  /** Radii and roundings of 2^−(N + 3) leave a width of 2^−(N + 1), and so room for decimals. */
  private static final int SPARE_BITS = 3;

  /** A jump that was taken. */
  public record Taken(String from, String to, DyadicInterval time) {}

  /** How a run that was followed to its end ends. */
  public enum Ending {
    /** At the last time. */
    HORIZON,
    /** Where it must leave the invariant and cannot jump. */
    BLOCKED,
    /** Before a jump too many. */
    JUMP_LIMIT
  }

  private final int grid;
  private final List<Taken> jumps = new ArrayList<>();
  private Moment end;
  private Ending ending = Ending.HORIZON;

  private EagerRun(ExactSystem system, long maxJumps, int grid, Effort effort) {
    super(effort);
    this.grid = grid;
    this.end = system.starts(effort.bits()).get(0);
    try {
      if (!end.isInside()) {
        throw new IllegalArgumentException(
            "the start is outside the invariant of mode " + end.mode.name);
      }
      ending = follow(system, maxJumps);
      radius = radius.max(end.radius());
    } catch (Halt stop) {
      halt = stop;
      end = stop.moment;
    }
  }

  /** Follows the run from the first start up to the one time of the system, to so many bits. */
  public static EagerRun of(ExactSystem system, long maxJumps, int bits, long deadline) {
    int grid = bits + SPARE_BITS;
    return refine(system, grid, deadline, effort -> new EagerRun(system, maxJumps, grid, effort));
  }

  private Ending follow(ExactSystem system, long maxJumps) {
    int atOnce = 0;
    while (true) {
      if (effort.isOver()) {
        throw Halt.cancelled(end);
      }
      Optional<ExactMode.Exit> exit = end.mode.exits.stream().filter(end::takes).findFirst();
      if (exit.isEmpty()) {
        if (end.isAt(0)) {
          return Ending.HORIZON;
        }
        Optional<Moment> next = end.flow(effort);
        if (next.isEmpty()) {
          return Ending.BLOCKED;
        }
        end = next.get();
        atOnce = 0;
      } else if (jumps.size() >= maxJumps) {
        // The run ends here only if the jump has somewhere to land.
        end.jump(exit.get(), system);
        return Ending.JUMP_LIMIT;
      } else if (++atOnce > MOST_JUMPS_AT_ONCE) {
        throw new Halt(Halt.Kind.MODEL, end, "the run keeps jumping while no time passes");
      } else {
        Moment next = end.jump(exit.get(), system);
        jumps.add(new Taken(end.mode.name, next.mode.name, time()));
        radius = radius.max(end.time().radius());
        end = next;
      }
    }
  }

  /** Returns the jumps in their order. */
  public List<Taken> jumps() {
    return List.copyOf(jumps);
  }

  /** Returns the last mode. */
  public String mode() {
    return end.mode.name;
  }

  /** Encloses the last time. */
  public DyadicInterval time() {
    return end.time().toInterval(grid);
  }

  /** Encloses the last state. */
  public Rectangle state() {
    return end.rectangle(grid);
  }

  /** Returns how the run ends, which has a meaning only without a shortfall. */
  public Ending ending() {
    return ending;
  }

  /** Says why the result is partial, if it is. */
  public Optional<String> shortfall() {
    return shortfall(grid);
  }

  /** Returns the precision and the work of the attempt that gave this result. */
  public Effort effort() {
    return effort;
  }
}
