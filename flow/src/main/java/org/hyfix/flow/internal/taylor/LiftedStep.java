package org.hyfix.flow.internal.taylor;

import org.hyfix.core.interval.Interval;

/** A step from the set of a {@link Lift}, which shows none of the extra parameters. */
final class LiftedStep implements Step {
  private final Step step;
  private final Lift lift;
  private final TaylorSet end;

  LiftedStep(Step step, Lift lift) {
    this.step = step;
    this.lift = lift;
    end = lift.plain.withRows(lift.lower(step.at(Interval.ONE)));
  }

  @Override
  public double duration() {
    return step.duration();
  }

  @Override
  public Interval[] box() {
    return step.box();
  }

  @Override
  public Interval[] endBox() {
    return end.box();
  }

  @Override
  public TaylorSet at(Interval time) {
    if (time.equals(Interval.ZERO)) {
      return lift.plain;
    }
    return time.equals(Interval.ONE) ? end : end.withRows(lift.lower(step.at(time)));
  }

  @Override
  public TaylorSet during(Interval time, double pairs) {
    // The degree is the one that suits the result, which has fewer parameters.
    int degree = Monomials.of(lift.plain.parameters() + 1).degreeWithin(pairs);
    TaylorSet tube = step.during(time, Monomials.count(2 * (lift.set.parameters() + 1), degree));
    return Parameters.extendConstraints(lift.plain, degree).withRows(lift.lower(tube));
  }
}
