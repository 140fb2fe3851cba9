package org.hyfix.flow.internal.exact;

import java.util.Arrays;
import java.util.Optional;
import org.hyfix.core.real.internal.Ball;
import org.jspecify.annotations.Nullable;

/** A step from a box with few bits: it encloses the watched functions and the Jacobian. */
final class Pilot {
  /** The Jacobian of a linear flow over a step, which is the same from every state. */
  static final class Transition {
    private final Ball[][] jacobian;
    private final double doublings;

    private Transition(Ball[][] jacobian, double doublings) {
      this.jacobian = jacobian;
      this.doublings = doublings;
    }
  }

  private static final int REMEMBERED_TRANSITIONS = 256;

  private final ExactField field;
  private final Ball step;
  private final int bits;
  private final BigStep series;
  private final @Nullable Transition transition;

  private Pilot(
      ExactField field, Ball step, int bits, BigStep series, @Nullable Transition transition) {
    this.field = field;
    this.step = step;
    this.bits = bits;
    this.series = series;
    this.transition = transition;
  }

  /** Takes the step, unless it is too long. */
  static Optional<Pilot> of(ExactField field, Ball[] box, Ball step, int bits, Effort effort) {
    if (!field.isLinear) {
      return BigStep.of(field.linearised, field.withIdentity(box), step, bits, effort)
          .map(series -> new Pilot(field, step, bits, series, null));
    }
    Optional<BigStep> series = BigStep.of(field.watched, box, step, bits, effort);
    return series
        .flatMap(unused -> transition(field, step, bits, effort))
        .map(transition -> new Pilot(field, step, bits, series.orElseThrow(), transition));
  }

  private static Optional<Transition> transition(
      ExactField field, Ball step, int bits, Effort effort) {
    if (field.transitions.size() > REMEMBERED_TRANSITIONS) {
      field.transitions.clear();
    }
    Ball[] origin = new Ball[field.motion.variables];
    Arrays.fill(origin, Ball.ZERO);
    String key = bits + " " + step.lower().mantissa() + " " + step.lower().exponent();
    return field.transitions.computeIfAbsent(
        key,
        unused ->
            BigStep.of(field.linearised, field.withIdentity(origin), step, bits, effort)
                .map(all -> new Transition(field.jacobian(all, Ball.ONE, bits), all.doublings())));
  }

  BigStep series() {
    return series;
  }

  /** Estimates the binary logarithm of the best factor between this step and the next. */
  double doublings() {
    return Math.min(
        series.doublings(), transition == null ? Double.MAX_VALUE : transition.doublings);
  }

  /** Encloses the Jacobian of the flow on the box, up to a position in the step. */
  Optional<Ball[][]> jacobian(long position, Effort effort) {
    Ball fraction = SmallSteps.position(position);
    if (transition == null) {
      return Optional.of(field.jacobian(series, fraction, bits));
    }
    if (position == SmallSteps.WHOLE) {
      return Optional.of(transition.jacobian);
    }
    Ball part = Ball.from(step.lower().multiply(fraction.lower()));
    return transition(field, part, bits, effort).map(known -> known.jacobian);
  }
}
