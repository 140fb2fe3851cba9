package org.hyfix.flow.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hyfix.core.interval.Interval;
import org.hyfix.core.syntax.Syntax;
import org.hyfix.flow.internal.taylor.FlowFailure;
import org.hyfix.flow.internal.taylor.Flowpipe;
import org.hyfix.flow.internal.taylor.Step;
import org.hyfix.flow.internal.taylor.TaylorModel;
import org.hyfix.flow.internal.taylor.TaylorSet;
import org.hyfix.flow.internal.taylor.VectorField;

/** Checks flowpipes against solutions that are known in closed form. */
public final class Solutions {
  /** A solution as a function of time. */
  public interface Curve {
    /** Returns the state at a time. */
    double[] at(double time);
  }

  private Solutions() {}

  /** Compiles a field over x, y and z, as far as needed, with an input u ∈ [−1, 1]. */
  public static VectorField field(String... rates) {
    List<String> names = List.of("x", "y", "z").subList(0, rates.length);
    return new VectorField(
        names,
        Arrays.stream(rates).map(Syntax::expression).toList(),
        Map.of("u", Interval.of(-1, 1)));
  }

  /**
   * Follows a flowpipe, and asserts that it holds a solution at the solution's own parameters: at
   * the ends of the steps and within them.
   *
   * @return the set at the horizon
   */
  public static TaylorSet follow(Flowpipe pipe, double horizon, Curve curve, double... parameters)
      throws FlowFailure {
    double time = 0;
    while (true) {
      Step step = pipe.next(horizon - time);
      double last = Math.min(1, (horizon - time) / step.duration());
      for (double share : new double[] {0.25 * last, 0.625 * last, last}) {
        double[] state = curve.at(time + share * step.duration());
        assertHolds(step.at(Interval.of(share)), parameters, state);
        double[] timed = Arrays.copyOf(parameters, parameters.length + 1);
        timed[parameters.length] = 2 * share / last - 1;
        assertHolds(step.during(Interval.of(0, last), 500), timed, state);
        Interval[] box = step.box();
        for (int i = 0; i < state.length; i++) {
          assertThat(state[i])
              .isBetween(box[i].lo() - slack(state[i]), box[i].hi() + slack(state[i]));
        }
      }
      time += step.duration();
      if (time >= horizon) {
        return step.at(Interval.of(last));
      }
    }
  }

  /** Asserts that a state is within the remainder of a set's polynomials at some parameters. */
  public static void assertHolds(TaylorSet set, double[] parameters, double[] state) {
    for (int i = 0; i < state.length; i++) {
      TaylorModel row = set.row(i);
      assertThat(Math.abs(row.estimate(parameters) - state[i]))
          .isLessThanOrEqualTo(row.remainder() + slack(state[i]));
    }
  }

  /** Covers the rounding of a closed form. */
  private static double slack(double value) {
    return 2e-14 * (1 + Math.abs(value));
  }
}
