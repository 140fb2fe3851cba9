package org.hyfix.flow.internal.exact;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.hyfix.core.real.internal.Ball;
import org.hyfix.core.real.internal.Magnitude;
import org.hyfix.core.real.internal.Undefined;
import org.hyfix.flow.internal.exact.Arrival.Cause;
import org.hyfix.flow.internal.exact.SmallSteps.Finding;
import org.jspecify.annotations.Nullable;

/**
 * Follows one solution in big steps until it first meets a target.
 *
 * <p>The state is a centre and an ellipsoid of errors. Each step is first taken from a box around
 * both, with few bits. That pilot finds a good length, clears the step of contacts, and encloses
 * the Jacobian that carries the error. Only the centre is then moved at the working precision,
 * unless a target is near.
 */
public final class Passage {
  private static final int PILOT_BITS = 56;
  private static final int PILOT_DEPTH = 16;
  private static final int PRECISE_DEPTH = 24;
  private static final int ZOOM_DOUBLINGS = -16;
  private static final int RETREAT_DOUBLINGS = -2;
  private static final int JACOBIAN_BITS = 16;

  /** Steps below 2^−48 of the time already covered are taken for a singularity. */
  private static final int COLLAPSE_BITS = 48;

  /** A step has so few bits that multiplying by it is cheap. */
  private static final int STEP_BITS = 5;

  /** With few different lengths, a linear flow meets the same Jacobians again. */
  private static final int LENGTHS_PER_DOUBLING = 4;

  private final ExactField field;
  private final Watch watch;
  private final Effort effort;
  private final int bits;
  private final Ellipsoid error;
  private Ball[] centre;
  private Ball[] box;
  private Magnitude elapsed = Magnitude.ZERO;
  private int pilotBits;

  /** The binary logarithm of the length of the next step. */
  private double length;

  private boolean mayLengthen = true;

  private Passage(ExactField field, Ball[] start, Watch watch, Effort effort) {
    this.field = field;
    this.watch = watch;
    this.effort = effort;
    this.bits = effort.bits();
    this.pilotBits = Math.min(bits, PILOT_BITS);
    this.box = new Ball[start.length];
    for (int i = 0; i < box.length; i++) {
      box[i] = start[i].withBits(bits);
    }
    this.centre = centres(box);
    this.error = new Ellipsoid(box, bits);
  }

  /** Follows the solution from a point of a box. Some target has to end it, such as a deadline. */
  public static Arrival follow(ExactField field, Ball[] start, Watch watch, Effort effort) {
    Passage passage = new Passage(field, start, watch, effort);
    Arrival arrival = null;
    while (arrival == null) {
      try {
        arrival = passage.tryStep();
      } catch (Undefined e) {
        arrival = passage.sharpenPilot();
      } catch (CancellationException e) {
        arrival = passage.stop(Cause.CANCELLED);
      }
    }
    return arrival;
  }

  /** Takes a step or changes the plan for it. Returns null unless the passage ends. */
  private @Nullable Arrival tryStep() {
    double rounded = Math.ceil(length * LENGTHS_PER_DOUBLING) / LENGTHS_PER_DOUBLING;
    int exponent = (int) Math.floor(rounded) - STEP_BITS;
    Ball step = Ball.of(Math.round(StrictMath.pow(2, rounded - exponent)), 0).shift(exponent);
    Optional<Pilot> pilot = Pilot.of(field, box, step, pilotBits, effort);
    if (pilot.isEmpty()) {
      return resize(RETREAT_DOUBLINGS);
    }
    SmallSteps rough =
        new SmallSteps(pilot.get().series(), watch, elapsed.isZero(), pilotBits, effort);
    Finding finding = rough.search(PILOT_DEPTH);
    if (finding == Finding.CLEAR) {
      if (mayLengthen && pilot.get().doublings() > 1) {
        length += pilot.get().doublings();
        return null;
      }
      return advance(pilot.get(), step, SmallSteps.WHOLE);
    }
    mayLengthen = false;
    if (finding == Finding.CROSSING && rough.end() < SmallSteps.WHOLE / 2) {
      // A step that ends soon after the crossing needs a lower order.
      length += SmallSteps.position(rough.end()).most().log2() + 0.1;
      return null;
    }
    return approach(pilot.get(), step, rough);
  }

  /** Searches the step at the working precision, from where the pilot stopped. */
  private @Nullable Arrival approach(Pilot pilot, Ball step, SmallSteps rough) {
    Optional<BigStep> precise = expand(field.watched, box, step);
    if (precise.isEmpty()) {
      return resize(RETREAT_DOUBLINGS);
    }
    SmallSteps fine = new SmallSteps(precise.get(), watch, elapsed.isZero(), bits, effort);
    fine.resume(rough);
    Finding finding = fine.search(PRECISE_DEPTH);
    if (finding == Finding.CROSSING) {
      Ball[] state = stateAt(precise.get(), fine.root());
      return new Arrival(Cause.CROSSING, state, fine.signs(), fine.crossed());
    }
    if (finding == Finding.INSIDE) {
      return new Arrival(Cause.INSIDE, box, fine.signs(), -1);
    }
    return fine.cleared() > 0 ? advance(pilot, step, fine.cleared()) : zoom();
  }

  /** Moves to a position in the step, up to which no target holds. */
  private @Nullable Arrival advance(Pilot pilot, Ball step, long position) {
    Ball fraction = SmallSteps.position(position);
    Optional<Ball[][]> jacobian = pilot.jacobian(position, effort);
    if (jacobian.isEmpty()) {
      return resize(RETREAT_DOUBLINGS);
    }
    if (isBlurred(jacobian.get())) {
      return sharpenPilot();
    }
    Optional<BigStep> precise = expand(field.motion, centre, step);
    if (precise.isEmpty()) {
      return resize(RETREAT_DOUBLINGS);
    }
    // The mean value theorem on the box: the true state moves to the image of the centre + J·e.
    Ball[] image = stateAt(precise.get(), fraction);
    error.advance(jacobian.get(), image);
    centre = centres(image);
    box = error.around(centre);
    elapsed = elapsed.add(step.most().multiply(fraction.most()));
    return position < SmallSteps.WHOLE
        ? zoom()
        : resize(Math.min(pilot.doublings(), precise.get().doublings()));
  }

  private Optional<BigStep> expand(Program program, Ball[] start, Ball step) {
    Optional<BigStep> expansion = BigStep.of(program, start, step, bits, effort);
    expansion.ifPresent(done -> effort.countBigStep(done.order()));
    return expansion;
  }

  private Ball[] stateAt(BigStep step, Ball fraction) {
    Ball[] state = new Ball[box.length];
    for (int i = 0; i < state.length; i++) {
      state[i] = step.variable(i).at(fraction, bits).withBits(bits);
    }
    return state;
  }

  /** Looks at what lies just ahead with a much shorter step, whose series are short too. */
  private @Nullable Arrival zoom() {
    length += ZOOM_DOUBLINGS;
    return length < -bits ? stop(Cause.UNDECIDED) : null;
  }

  private @Nullable Arrival resize(double doublings) {
    mayLengthen = false;
    length += doublings;
    if (doublings < 0 && length < elapsed.log2() - COLLAPSE_BITS) {
      return stop(Cause.SINGULAR);
    }
    return length < -bits ? stop(Cause.IMPRECISE) : null;
  }

  private @Nullable Arrival sharpenPilot() {
    if (pilotBits == bits) {
      return stop(Cause.IMPRECISE);
    }
    pilotBits = Math.min(bits, 2 * pilotBits);
    return null;
  }

  private Arrival stop(Cause cause) {
    return new Arrival(cause, box, new int[0], -1);
  }

  private static boolean isBlurred(Ball[][] jacobian) {
    Magnitude size = Magnitude.ONE;
    Magnitude blur = Magnitude.ZERO;
    for (Ball[] row : jacobian) {
      for (Ball entry : row) {
        size = size.max(entry.size());
        blur = blur.max(entry.radius());
      }
    }
    return blur.shift(JACOBIAN_BITS).exceeds(size);
  }

  private static Ball[] centres(Ball[] box) {
    Ball[] centres = new Ball[box.length];
    for (int i = 0; i < centres.length; i++) {
      centres[i] = box[i].centre();
    }
    return centres;
  }
}
