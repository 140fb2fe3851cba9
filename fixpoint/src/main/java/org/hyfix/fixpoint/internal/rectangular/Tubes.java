package org.hyfix.fixpoint.internal.rectangular;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.hyfix.automaton.HybridAutomaton;
import org.hyfix.core.expr.internal.Tape;
import org.hyfix.core.interval.Interval;
import org.hyfix.fixpoint.internal.dynamics.Dynamics;
import org.hyfix.fixpoint.internal.dynamics.Regime;
import org.hyfix.flow.internal.taylor.Accuracy;
import org.hyfix.flow.internal.taylor.FlowFailure;
import org.hyfix.flow.internal.taylor.Flowpipe;
import org.hyfix.flow.internal.taylor.Step;
import org.hyfix.flow.internal.taylor.TaylorFlowpipe;
import org.hyfix.flow.internal.taylor.TaylorSet;
import org.jspecify.annotations.Nullable;

/**
 * The flow of one mode as a step function of the duration. It is the explicit flow if the mode has
 * one, and else the flow that the vector field induces (Edalat and Pattinson, Theorem 16).
 */
final class Tubes {
  /** Bounds the solver's steps for one cell; what follows them is ⊥. */
  private static final int MAX_STEPS = 2_000;

  /**
   * Where the runs from a cell are.
   *
   * @param boxes box j holds the states of the live runs after j to j + 1 units of time
   * @param isLost whether nothing is known after the last box; if not, no run is alive then
   */
  record Tube(List<Interval[]> boxes, boolean isLost) {}

  private final Regime regime;
  private final @Nullable Tape explicit;
  private final Grid grid;

  Tubes(Dynamics dynamics, String mode, Grid grid) {
    this.grid = grid;
    regime = dynamics.regime(List.of(mode));
    List<String> names = new ArrayList<>(dynamics.automaton().variables());
    names.add(HybridAutomaton.DURATION);
    explicit =
        dynamics.automaton().explicitFlow(mode).map(f -> Tape.compile(names, f)).orElse(null);
  }

  /** Follows a cell for so many units of time. */
  Tube from(List<Interval> cell, int slices) {
    Interval[] start = cell.toArray(new Interval[cell.size() + 1]);
    start[cell.size()] = Interval.ZERO;
    Optional<Interval[]> inside = regime.invariant().contract(start);
    List<Interval[]> boxes = new ArrayList<>();
    try {
      if (inside.isPresent()) {
        follow(inside.get(), slices, boxes);
      }
      return new Tube(boxes, false);
    } catch (FlowFailure failure) {
      return new Tube(boxes, true);
    }
  }

  private void follow(Interval[] start, int slices, List<Interval[]> boxes) throws FlowFailure {
    Solver solver = explicit == null ? new Solver(start, slices * grid.unit()) : null;
    for (int j = 0; j < slices; j++) {
      Interval duration = Interval.of(j * grid.unit(), (j + 1) * grid.unit());
      Interval[] box = start.clone();
      box[box.length - 1] = duration;
      Interval[] states =
          solver != null ? solver.during(duration) : Objects.requireNonNull(explicit).evaluate(box);
      System.arraycopy(states, 0, box, 0, box.length - 1);
      // A run that is outside the invariant for a whole slice is dead, even if its flow returns.
      Optional<Interval[]> alive = regime.invariant().contract(box);
      if (alive.isEmpty()) {
        return;
      }
      Interval[] rounded = alive.get().clone();
      Arrays.setAll(rounded, i -> grid.roundOut(rounded[i]));
      boxes.add(regime.invariant().contract(rounded).orElse(alive.get()));
    }
  }

  /** Reads one slice of time after another off the validated integrator. */
  private final class Solver {
    private final Flowpipe pipe;
    private final double horizon;
    private Step step;
    private Interval start = Interval.ZERO;
    private int steps;

    /** Encloses a step that was left behind although, by rounding, it may reach the next slice. */
    private Interval @Nullable [] overlap;

    Solver(Interval[] box, double horizon) throws FlowFailure {
      this.horizon = horizon;
      pipe = new TaylorFlowpipe(regime.motion().field(), TaylorSet.ofBox(box), Accuracy.ROUGH);
      step = pipe.next(Math.min(1, horizon));
    }

    Interval[] during(Interval slice) throws FlowFailure {
      Interval[] hull = overlap;
      overlap = null;
      while (true) {
        Interval duration = Interval.of(step.duration());
        Interval end = start.add(duration);
        boolean straddles = end.lo() < slice.hi() && slice.hi() < end.hi();
        Interval covered = straddles ? slice.hull(end) : slice;
        Optional<Interval> share =
            covered.subtract(start).divide(duration).intersect(Interval.of(0, 1));
        if (share.isPresent()) {
          Interval[] box = step.at(share.get()).box();
          Interval[] whole = step.box();
          for (int i = 0; i < whole.length; i++) {
            box[i] = box[i].intersect(whole[i]).orElse(whole[i]);
            box[i] = hull == null ? box[i] : box[i].hull(hull[i]);
          }
          hull = box;
        }
        if (hull != null && end.lo() >= slice.hi()) {
          return hull;
        }
        if (++steps > MAX_STEPS) {
          throw new FlowFailure("too many steps");
        }
        overlap = straddles ? hull : overlap;
        start = end;
        step = pipe.next(Math.max(horizon - end.lo(), grid.unit()));
      }
    }
  }
}
