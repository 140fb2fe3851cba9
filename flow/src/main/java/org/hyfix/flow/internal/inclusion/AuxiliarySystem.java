package org.hyfix.flow.internal.inclusion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hyfix.core.expr.Elementary;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.interval.Interval;
import org.hyfix.flow.internal.taylor.Accuracy;
import org.hyfix.flow.internal.taylor.FlowFailure;
import org.hyfix.flow.internal.taylor.Flowpipe;
import org.hyfix.flow.internal.taylor.Step;
import org.hyfix.flow.internal.taylor.TaylorFlowpipe;
import org.hyfix.flow.internal.taylor.TaylorModel;
import org.hyfix.flow.internal.taylor.TaylorSet;
import org.hyfix.flow.internal.taylor.VectorField;

/**
 * The ordinary differential equation in which an {@link Approximation} replaces each input.
 *
 * <p>An input becomes level + swing·q. The level and the swing are further variables that stay
 * constant, and the shape q is a phase, or its sine, that moves at a constant pace.
 */
final class AuxiliarySystem {
  private static final int MAX_STEPS = 64;

  final Approximation approximation;

  private final VectorField original;
  private final VectorField field;
  private final Accuracy accuracy;

  AuxiliarySystem(VectorField original, Approximation approximation, Accuracy accuracy) {
    this.original = original;
    this.approximation = approximation;
    this.accuracy = accuracy;
    int n = original.dimension();
    List<String> variables = new ArrayList<>(original.names().subList(0, n));
    Expr phase = Expr.variable("@phase");
    Expr shape =
        approximation == Approximation.SINUSOIDAL ? new Expr.Call(Elementary.SIN, phase) : phase;
    Map<String, Expr> inputs = new HashMap<>();
    for (int i = 0; i < original.inputCount(); i++) {
      variables.addAll(List.of("@level" + i, "@swing" + i));
      Expr swinging = Expr.variable("@swing" + i).multiply(shape);
      inputs.put(original.name(n + i), Expr.variable("@level" + i).add(swinging));
    }
    variables.addAll(List.of("@pace", "@phase"));
    List<Expr> rates = new ArrayList<>();
    original.rates().forEach(rate -> rates.add(rate.substitute(inputs)));
    while (rates.size() < variables.size() - 1) {
      rates.add(Expr.constant(0));
    }
    rates.add(Expr.variable("@pace"));
    field = new VectorField(variables, rates, Map.of());
  }

  /**
   * Encloses the solutions after a duration, with new last parameters for the inputs.
   *
   * @param box is widened to hold the solutions at all times
   */
  TaylorSet flow(TaylorSet start, double duration, Interval[] box) throws FlowFailure {
    TaylorSet set = start;
    for (int i = 0; i < original.inputCount(); i++) {
      set = withInput(set, original.input(i));
    }
    if (approximation == Approximation.PIECEWISE) {
      set = follow(withPhase(set, Interval.ZERO, -1), duration / 2, box);
      set = follow(withPhase(set, Interval.ZERO, 1), duration - duration / 2, box);
    } else {
      double sweep = approximation == Approximation.SINUSOIDAL ? Approximation.GAMMA : 1;
      Interval pace = Interval.of(sweep).divide(Interval.of(duration));
      set = follow(withPhase(set, pace, -sweep / 2), duration, box);
    }
    return set.project(original.dimension());
  }

  /** Appends an input's level and swing. */
  private TaylorSet withInput(TaylorSet start, Interval range) {
    TaylorSet set = start;
    for (int c = 0; c < 2; c++) {
      set = set.append(c < approximation.parameters ? Interval.of(-1, 1) : Interval.ZERO);
    }
    TaylorModel[] rows = set.rows();
    TaylorModel mean = rows[rows.length - 2];
    TaylorModel tilt = mean.multiply(mean).scale(-1, Interval.ONE).multiply(rows[rows.length - 1]);
    Interval[] weight = {approximation.gain().multiply(Interval.of(range.radius()))};
    rows[rows.length - 2] = mean.scale(range.radius(), Interval.of(range.mid()));
    rows[rows.length - 1] = TaylorModel.combine(Interval.ZERO, weight, tilt);
    return set.withRows(rows);
  }

  private TaylorSet withPhase(TaylorSet set, Interval pace, double phase) {
    return set.project(field.dimension() - 2)
        .append(TaylorModel.constant(set.parameters(), pace))
        .append(TaylorModel.constant(set.parameters(), Interval.of(phase)));
  }

  private TaylorSet follow(TaylorSet start, double duration, Interval[] box) throws FlowFailure {
    Flowpipe pipe = new TaylorFlowpipe(field, start, accuracy);
    Interval left = Interval.of(duration);
    // The moments match only if the steps add up to the duration exactly.
    for (int steps = 0; steps < MAX_STEPS && left.width() == 0; steps++) {
      Step step = pipe.next(left.lo());
      Interval[] visited = step.box();
      Arrays.setAll(box, i -> box[i].hull(visited[i]));
      if (step.duration() == left.lo()) {
        return step.at(Interval.ONE);
      }
      left = left.subtract(Interval.of(step.duration()));
    }
    throw new FlowFailure("the step is too long for the approximated inputs");
  }
}
