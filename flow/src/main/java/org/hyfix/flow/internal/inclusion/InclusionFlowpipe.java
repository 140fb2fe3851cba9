package org.hyfix.flow.internal.inclusion;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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
 * Algorithm 1 of Gonzalez et al.: each step ends in the flow of an {@link AuxiliarySystem}, plus
 * the {@link LocalError}. The parameters of the inputs stay inside the flowpipe.
 *
 * <p>The errors of higher order hold only at the end of a step. The times before it are enclosed by
 * a step of the linearised flow from the same set, which also gives the box that the errors need.
 */
public final class InclusionFlowpipe implements Flowpipe {
  /** The duration times the Lipschitz constant. The error of order h³ is about its square. */
  private static final double STIFFNESS = 0.1;

  /** The number of the inputs' parameters that outlive a step. */
  private static final int KEPT_PARAMETERS = 2;

  private final InputAffineSystem system;
  private final Choice choice;
  private final Map<Approximation, AuxiliarySystem> auxiliaries =
      new EnumMap<>(Approximation.class);
  private final Flowpipe between;
  private final int own;

  /** The states over the start's parameters, under its constraints. */
  private TaylorSet shown;

  /** The same states without constraints, over the parameters of some inputs too. */
  private TaylorSet set;

  private InclusionFlowpipe(
      VectorField field,
      InputAffineSystem system,
      TaylorSet start,
      Accuracy accuracy,
      Choice choice) {
    this.system = system;
    this.choice = choice;
    for (Approximation approximation : choice.candidates()) {
      auxiliaries.put(approximation, new AuxiliarySystem(field, approximation, accuracy));
    }
    between = new TaylorFlowpipe(field, start, accuracy);
    own = start.parameters();
    shown = start;
    set = start.withConstraints(List.of());
  }

  /** Starts from a set, or returns nothing if an input is unbounded or does not enter affinely. */
  public static Optional<Flowpipe> of(
      VectorField field, TaylorSet start, Accuracy accuracy, Choice choice) {
    return InputAffineSystem.of(field)
        .map(system -> new InclusionFlowpipe(field, system, start, accuracy, choice));
  }

  @Override
  public void continueFrom(TaylorSet next) {
    shown = next;
    set = next.withConstraints(List.of());
  }

  @Override
  public Step next(double limit) throws FlowFailure {
    Step step = linearisedStep(Math.min(limit, longestStep(set.box())));
    if (step.duration() > 2 * longestStep(step.box())) {
      step = linearisedStep(Math.max(step.duration() / 16, longestStep(step.box())));
    }
    // The step's end has the constraints in the form that survives a change of noise symbols.
    TaylorSet linearised = step.at(Interval.ONE);
    set = recondition(bestEnd(step).orElse(linearised.withConstraints(List.of())));
    shown = linearised.withRows(set.pruneAfter(own, 0).rows());
    return new Ending(step, shown);
  }

  private Step linearisedStep(double limit) throws FlowFailure {
    between.continueFrom(shown);
    return between.next(limit);
  }

  private double longestStep(Interval[] box) {
    double[] ones = new double[box.length];
    Arrays.fill(ones, 1);
    InputAffineSystem.Constants constants = system.on(box);
    double rate = largest(constants.drift.of(ones)) + largest(constants.push.of(ones));
    return rate < 1e12 ? STIFFNESS / rate : Double.POSITIVE_INFINITY;
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).max().orElse(0);
  }

  /** Returns the end with the least volume among the approximations that are due. */
  private Optional<TaylorSet> bestEnd(Step step) {
    Optional<TaylorSet> best = Optional.empty();
    Approximation winner = null;
    double least = Double.POSITIVE_INFINITY;
    for (Approximation approximation : choice.next()) {
      Optional<TaylorSet> end = end(Objects.requireNonNull(auxiliaries.get(approximation)), step);
      double volume = end.map(InclusionFlowpipe::logVolume).orElse(Double.NaN);
      if (volume < least) {
        least = volume;
        best = end;
        winner = approximation;
      }
    }
    if (winner != null) {
      choice.record(winner);
    }
    return best;
  }

  private Optional<TaylorSet> end(AuxiliarySystem auxiliary, Step step) {
    try {
      Interval[] box = step.box();
      TaylorSet end = auxiliary.flow(set, step.duration(), box);
      double[] error = LocalError.of(system, box, step.duration(), auxiliary.approximation);
      TaylorModel[] rows = end.rows();
      Arrays.setAll(rows, i -> rows[i].widen(error[i]));
      return Optional.of(end.withRows(rows));
    } catch (FlowFailure failure) {
      return Optional.empty();
    }
  }

  /** Measures the box of a set, and ignores what is only rounding. */
  private static double logVolume(TaylorSet end) {
    double sum = 0;
    for (Interval side : end.hull(0).orElseGet(end::box)) {
      sum += Math.log(side.width() + 1e-9 * side.magnitude() + 1e-100);
    }
    return sum;
  }

  /**
   * Kühn's reconditioning sweeps away the inputs' parameters that move the set least. Then the
   * uniform error of each coordinate gets a parameter of its own, as a noise symbol.
   */
  private TaylorSet recondition(TaylorSet end) {
    return end.pruneAfter(own, KEPT_PARAMETERS).correlate().withMergedColumns();
  }

  /** A step with another enclosure of its end. */
  private record Ending(Step step, TaylorSet end) implements Step {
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
      return time.equals(Interval.ONE) ? end : step.at(time);
    }

    @Override
    public TaylorSet during(Interval time, double pairs) {
      return step.during(time, pairs);
    }
  }
}
