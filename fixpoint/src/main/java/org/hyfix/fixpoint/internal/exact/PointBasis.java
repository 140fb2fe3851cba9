package org.hyfix.fixpoint.internal.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hyfix.fixpoint.internal.action.Basis;
import org.hyfix.flow.internal.exact.Effort;

/**
 * The basis of finitely many runs, each known to any precision.
 *
 * <p>A guard only permits a jump, so a run that meets one both jumps and flows on. That is exact
 * while jumps are enabled at isolated times. If one stays enabled there are infinitely many runs,
 * and the computation halts.
 */
final class PointBasis implements Basis<PointBasis.Runs> {
  /** Runs that branch at every guard soon become too many to follow one by one. */
  private static final int MOST_RUNS = 1000;

  /** The state of a run at the i-th of the times asked for. */
  record Sample(int time, Moment moment) {}

  /** A state, with the number of jumps that led to it since time last passed. */
  record Entry(Moment moment, int jumpsAtOnce) {}

  /** An enabled jump. */
  record Departure(Entry from, ExactMode.Exit exit) {}

  /** Runs, as far as they matter: where they start to flow, are observed, and can jump. */
  record Runs(List<Entry> entries, List<Sample> samples, List<Departure> departures) {}

  private final ExactSystem system;
  private final Effort effort;

  PointBasis(ExactSystem system, Effort effort) {
    this.system = system;
    this.effort = effort;
  }

  @Override
  public Runs initial() {
    List<Entry> entries = new ArrayList<>();
    for (Moment start : system.starts(effort.bits())) {
      if (start.isInside()) {
        entries.add(new Entry(start, 0));
      }
    }
    return new Runs(entries, List.of(), List.of());
  }

  @Override
  public Runs flow(Runs entries) {
    Runs found = new Runs(List.of(), new ArrayList<>(), new ArrayList<>());
    int last = system.last();
    for (Entry entry : entries.entries) {
      Optional<Entry> next = Optional.of(entry);
      while (next.isPresent()) {
        Moment moment = next.get().moment;
        observe(next.get(), found);
        next = moment.isAt(last) ? Optional.empty() : moment.flow(effort).map(m -> new Entry(m, 0));
      }
    }
    return found;
  }

  private void observe(Entry entry, Runs found) {
    Moment moment = entry.moment;
    if (effort.isOver()) {
      throw Halt.cancelled(moment);
    }
    for (int i = 0; i < system.times().size(); i++) {
      if (moment.isAt(i)) {
        found.samples.add(new Sample(i, moment));
      }
    }
    for (ExactMode.Exit exit : moment.mode.exits) {
      if (moment.takes(exit)) {
        found.departures.add(new Departure(entry, exit));
      }
    }
    if (found.departures.size() > MOST_RUNS || entry.jumpsAtOnce > Attempt.MOST_JUMPS_AT_ONCE) {
      throw new Halt(Halt.Kind.MODEL, moment, "there are too many runs to follow each one");
    }
  }

  @Override
  public Runs reset(Runs states) {
    List<Entry> entries = new ArrayList<>();
    for (Departure departure : states.departures) {
      Moment next = departure.from.moment.jump(departure.exit, system);
      entries.add(new Entry(next, departure.from.jumpsAtOnce + 1));
    }
    return new Runs(entries, List.of(), List.of());
  }

  @Override
  public Runs union(Runs first, Runs second) {
    return new Runs(
        both(first.entries, second.entries),
        both(first.samples, second.samples),
        both(first.departures, second.departures));
  }

  private static <T> List<T> both(List<T> first, List<T> second) {
    List<T> all = new ArrayList<>(first);
    all.addAll(second);
    return all;
  }

  @Override
  public boolean canJump(Runs states) {
    return !states.departures.isEmpty();
  }
}
