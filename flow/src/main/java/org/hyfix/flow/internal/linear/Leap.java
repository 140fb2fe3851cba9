package org.hyfix.flow.internal.linear;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.hyfix.core.interval.Interval;
import org.hyfix.flow.internal.taylor.Accuracy;
import org.hyfix.flow.internal.taylor.FlowFailure;
import org.hyfix.flow.internal.taylor.TaylorSet;
import org.hyfix.flow.internal.taylor.VectorField;

/**
 * The flow map of an affine field over a long duration, with nothing said about the way there. The
 * exponential is squared as long as it stays accurate, so stiffness costs only its logarithm.
 */
public final class Leap {
  static final String TOO_FAST = "the rates are too large for the horizon, or undefined";

  private static final double MAX_INACCURACY = 1e-11;
  private static final int MAX_COLUMNS = 200;

  private final VectorField field;
  private final BooleanSupplier isOverdue;
  private final Propagator step;

  /** The number of steps is 2 to this power. */
  private final int halvings;

  /**
   * Prepares the map for any duration within a narrow interval.
   *
   * @param sign 1 for the forward map, −1 for the backward one
   * @param isOverdue tells when to give up
   */
  public Leap(
      VectorField field, Interval duration, int sign, Accuracy accuracy, BooleanSupplier isOverdue)
      throws FlowFailure {
    this.field = field;
    this.isOverdue = isOverdue;
    AffineSystem system = new AffineSystem(field, sign, accuracy);
    int left = system.halvings(duration);
    if (left < 0) {
      throw new FlowFailure(TOO_FAST);
    }
    Propagator longest =
        Propagator.of(system, duration.multiply(Interval.of(Math.scalb(1.0, -left))));
    while (left > 0
        && longest.exponential.inaccuracy() <= MAX_INACCURACY
        && longest.columns[0].length <= MAX_COLUMNS) {
      longest = longest.twice();
      left--;
    }
    step = longest;
    halvings = left;
  }

  /** Encloses the image of a bounded set. */
  public TaylorSet map(TaylorSet set) throws FlowFailure {
    Orbit orbit = new Orbit(step, set);
    for (long k = 0; k < 1L << halvings; k++) {
      if (isOverdue.getAsBoolean()) {
        throw new FlowFailure("the time is up");
      }
      orbit.advance();
      requireBounded(field, orbit.position().box());
    }
    return orbit.position().set();
  }

  /** Encloses the image of a box, which may be unbounded, when all inputs rest at their centres. */
  public Interval[] mapUndriven(Interval[] box) {
    BallMatrix whole = step.exponential;
    for (int i = 0; i < halvings; i++) {
      whole = whole.times(whole, 1);
    }
    Interval[] extended = Arrays.copyOf(box, box.length + 1);
    extended[box.length] = Interval.ONE;
    return Arrays.copyOf(whole.apply(extended), box.length);
  }

  /** Encloses what the inputs may add to {@link #mapUndriven}. */
  public Interval[] drive() throws FlowFailure {
    Interval[] drive = new Interval[field.dimension()];
    Arrays.fill(drive, Interval.ZERO);
    if (field.inputCount() > 0) {
      TaylorSet image = map(TaylorSet.ofBox(drive));
      Interval[] resting = mapUndriven(drive);
      Arrays.setAll(drive, i -> image.row(i).range().subtract(resting[i]));
    }
    return drive;
  }

  static void requireBounded(VectorField field, Interval[] box) throws FlowFailure {
    for (int i = 0; i < box.length; i++) {
      if (!(box[i].magnitude() < 0x1p900)) {
        throw new FlowFailure(field.name(i) + " outgrows the range of doubles");
      }
    }
  }
}
