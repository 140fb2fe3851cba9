package org.hyfix.flow.internal.linear;

import static org.hyfix.flow.internal.taylor.Bounds.up;

import org.hyfix.core.interval.Interval;
import org.hyfix.flow.internal.taylor.Accuracy;
import org.hyfix.flow.internal.taylor.FlowFailure;
import org.hyfix.flow.internal.taylor.Flowpipe;
import org.hyfix.flow.internal.taylor.Matrices;
import org.hyfix.flow.internal.taylor.Step;
import org.hyfix.flow.internal.taylor.TaylorFlowpipe;
import org.hyfix.flow.internal.taylor.TaylorSet;
import org.hyfix.flow.internal.taylor.VectorField;
import org.jspecify.annotations.Nullable;

/**
 * The flowpipe of an affine field: equal steps by one matrix exponential. A step is expanded in
 * time only when someone looks into it, as near a guard. A step may be longer than the limit.
 */
public final class LinearFlowpipe implements Flowpipe {
  /** After so many steps that the limit had shortened, a longer one is tried. */
  private static final int PATIENCE = 4;

  private final VectorField field;
  private final AffineSystem system;
  private TaylorSet start;
  private @Nullable Propagator propagator;
  private @Nullable Orbit orbit;
  private BallMatrix curvature = BallMatrix.identity(1);
  private double duration;
  private boolean isLongest;
  private long steps;

  /** Starts from a set that has one coordinate for each variable of the field. */
  public LinearFlowpipe(VectorField field, TaylorSet start, Accuracy accuracy) {
    this.field = field;
    this.system = new AffineSystem(field, 1, accuracy);
    this.start = start;
  }

  @Override
  public Step next(double limit) throws FlowFailure {
    if (propagator == null || (!isLongest && ++steps % PATIENCE == 0)) {
      double wanted = propagator == null ? limit : Math.min(limit, 16 * duration);
      double power = Math.scalb(2.0, Math.getExponent(wanted));
      int halvings = system.halvings(Interval.of(power));
      if (halvings < 0) {
        throw new FlowFailure(Leap.TOO_FAST);
      }
      isLongest = halvings > 0;
      duration = Math.scalb(power, -halvings);
      propagator = Propagator.of(system, Interval.of(duration));
      BallMatrix drift = system.drift(Interval.of(duration));
      curvature = drift.times(drift, 1);
      continueFrom(orbit == null ? start : orbit.position().set());
    }
    if (orbit == null) {
      orbit = new Orbit(propagator, start);
    }
    Orbit.Position from = orbit.position();
    orbit.advance();
    LinearStep step = new LinearStep(propagator, from, orbit.position());
    Leap.requireBounded(field, step.endBox);
    return step;
  }

  @Override
  public void continueFrom(TaylorSet next) {
    start = next;
    orbit = null;
  }

  private final class LinearStep implements Step {
    private final Propagator map;
    private final Orbit.Position from;
    private final Orbit.Position to;
    private final Interval[] endBox;
    private @Nullable Step expanded;

    LinearStep(Propagator map, Orbit.Position from, Orbit.Position to) {
      this.map = map;
      this.from = from;
      this.to = to;
      endBox = to.box();
    }

    @Override
    public double duration() {
      return duration;
    }

    /**
     * Without inputs, a solution stays near the chord between its ends, and both are in the boxes,
     * since an input may rest at its centre. The inputs add no more than over the whole step.
     */
    @Override
    public Interval[] box() {
      Interval[] box = from.box();
      double[] bend = Matrices.bound(map.bend, curvature.boundAffine(box));
      double[] driven = Matrices.rowNorms(map.columns);
      for (int i = 0; i < box.length; i++) {
        Interval stray = Interval.around(0, up(bend[i] + driven[i] + map.slop[i]));
        box[i] = box[i].hull(endBox[i]).add(stray);
      }
      return box;
    }

    @Override
    public Interval[] endBox() {
      return endBox.clone();
    }

    @Override
    public TaylorSet at(Interval time) {
      if (time.equals(Interval.ZERO) || time.equals(Interval.ONE)) {
        return (time.lo() == 0 ? from : to).set();
      }
      return expanded().at(time);
    }

    @Override
    public TaylorSet during(Interval time, double pairs) {
      return expanded().during(time, pairs);
    }

    private Step expanded() {
      if (expanded == null) {
        expanded = TaylorFlowpipe.affineStep(field, from.set(), duration);
      }
      return expanded;
    }
  }
}
