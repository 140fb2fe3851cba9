package org.hyfix.fixpoint.internal.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.automaton.Region;
import org.hyfix.core.internal.Rounding;
import org.hyfix.core.interval.Interval;
import org.hyfix.flow.internal.taylor.Work;

/** The lowest and highest values that proved runs are known to attain, improved on demand. */
public final class Extremes {
  private final Hunt hunt;
  private final boolean isAnyTime;
  private final List<Start> starts = new ArrayList<>();

  /** Each enclosure holds a value that a run attains. */
  private final Map<Target.Push, Interval> attained = new HashMap<>();

  private long work;

  /** Prepares for the values at a time, or at any time up to it. */
  public Extremes(Hunt hunt, boolean isAnyTime) {
    this.hunt = hunt;
    this.isAnyTime = isAnyTime;
    for (Region region : hunt.dynamics().automaton().initial()) {
      Start.of(hunt.dynamics(), region).ifPresent(starts::add);
    }
  }

  /** Encloses the highest (sign 1) or lowest (sign −1) value known to be attained. */
  public Optional<Interval> known(BigFraction time, int variable, int sign) {
    return Optional.ofNullable(attained.get(new Target.Push(variable, sign, time, isAnyTime)));
  }

  /** Tells whether a value within a tolerance of a bound is attained, after a search if need be. */
  public boolean approach(
      BigFraction time, int variable, int sign, double bound, double tolerance, int level) {
    Target.Push push = new Target.Push(variable, sign, time, isAnyTime);
    double needed = Rounding.addUp(sign * bound, -tolerance);
    long before = Work.done();
    for (int i = 0; i < starts.size() && !(score(push) >= needed); i++) {
      hunt.find(starts.get(i), push, level, score(push), needed + tolerance / 4)
          .map(witness -> witness.end().get(variable))
          .filter(value -> signed(value, sign) > score(push))
          .ifPresent(value -> attained.put(push, value));
    }
    work += Work.done() - before;
    return Double.isFinite(needed) && score(push) >= needed;
  }

  private double score(Target.Push push) {
    Interval value = attained.get(push);
    return value == null ? Double.NEGATIVE_INFINITY : signed(value, push.sign());
  }

  /** Returns a lower bound of sign·value. */
  private static double signed(Interval value, int sign) {
    return sign > 0 ? value.lo() : -value.hi();
  }

  /** Tells whether refinement has to end, given the work that the enclosures have taken. */
  public boolean isSpent(long otherWork) {
    return hunt.isSpent(work + otherWork);
  }
}
