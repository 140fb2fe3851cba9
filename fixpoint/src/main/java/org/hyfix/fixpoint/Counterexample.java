package org.hyfix.fixpoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.automaton.HybridAutomaton;
import org.hyfix.automaton.Jump;
import org.hyfix.core.domain.CompactSet;
import org.hyfix.core.domain.DyadicInterval;
import org.hyfix.core.domain.Rectangle;
import org.hyfix.core.domain.StateSet;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.interval.Interval;
import org.hyfix.fixpoint.internal.dynamics.Dynamics;
import org.hyfix.fixpoint.internal.search.Sketch;
import org.hyfix.fixpoint.internal.search.Witness;
import org.jspecify.annotations.Nullable;

/**
 * A run that is proved to exist and to end in the unsafe set, with its invariants and guards.
 *
 * <p>Its start and its uncertain values are exact. The k-th range written in the equation of x has
 * the name {@code x'#k}, and the k-th in a reset of x the name {@code x:=#k}.
 */
public final class Counterexample {
  /** The text shows at most so many stays. */
  private static final int SHOWN = 12;

  /** A time in one mode with constant inputs. It starts when the one before it ends, or at 0. */
  public static final class Stay {
    private final Witness.Stretch stretch;
    private final @Nullable Jump jump;

    private Stay(Witness.Stretch stretch, @Nullable Jump jump) {
      this.stretch = stretch;
      this.jump = jump;
    }

    /** Returns the mode. */
    public String mode() {
      return stretch.mode();
    }

    /** Returns the value of each input of the mode. */
    public Map<String, BigFraction> inputs() {
      return Collections.unmodifiableMap(stretch.inputs());
    }

    /** Encloses the time at which the stay ends. */
    public DyadicInterval until() {
      return DyadicInterval.from(stretch.until());
    }

    /** Returns the jump at its end. There is none where only the inputs change, and at the last. */
    public Optional<Jump> jump() {
      return Optional.ofNullable(jump);
    }

    /** Returns the uncertain values of that jump's reset. */
    public Map<String, BigFraction> choices() {
      return Collections.unmodifiableMap(stretch.choices());
    }

    @Override
    public String toString() {
      String with = inputs().isEmpty() ? "" : " with " + describe(inputs());
      String choosing = choices().isEmpty() ? "" : " with " + describe(choices());
      String then = jump == null ? "" : ", then jump to " + jump.to() + choosing;
      return "flow in " + mode() + with + " until t ∈ " + until() + then;
    }
  }

  /** A state near the run, in floating point. */
  public record Sample(double time, String mode, List<Double> state) {}

  private final Dynamics dynamics;
  private final Witness witness;
  private final Map<String, BigFraction> start = new LinkedHashMap<>();
  private final List<Stay> stays = new ArrayList<>();
  private final StateSet end;

  Counterexample(Dynamics dynamics, Witness witness) {
    this.dynamics = dynamics;
    this.witness = witness;
    HybridAutomaton automaton = dynamics.automaton();
    List<String> variables = automaton.variables();
    for (int i = 0; i < variables.size(); i++) {
      start.put(variables.get(i), witness.start().get(i));
    }
    for (Witness.Stretch stretch : witness.stretches()) {
      int index = stretch.jump();
      stays.add(
          new Stay(stretch, index < 0 ? null : automaton.jumpsFrom(stretch.mode()).get(index)));
    }
    Rectangle box = Rectangle.from(witness.end().toArray(new Interval[0]));
    CompactSet last = CompactSet.of(variables.size(), List.of(box));
    end = StateSet.of(variables, Map.of(stays.get(stays.size() - 1).mode(), last));
  }

  /** Returns the initial mode. */
  public String mode() {
    return stays.get(0).mode();
  }

  /** Returns the initial value of each variable. */
  public Map<String, BigFraction> start() {
    return Collections.unmodifiableMap(start);
  }

  /** Returns the stays, in their order; there is at least one. */
  public List<Stay> stays() {
    return Collections.unmodifiableList(stays);
  }

  /** Encloses the time at which the run is in the unsafe set. */
  public DyadicInterval time() {
    return stays.get(stays.size() - 1).until();
  }

  /** Encloses the unsafe state that the run is in then. */
  public StateSet end() {
    return end;
  }

  /**
   * Retraces the run in floating point, for drawing: nothing is proved of these states. A jump lies
   * between two samples with the same time.
   */
  public List<Sample> sketch() {
    List<List<double[]>> paths = Sketch.of(dynamics, witness);
    int clock = dynamics.clock();
    List<Sample> samples = new ArrayList<>();
    for (int i = 0; i < paths.size(); i++) {
      List<double[]> path = paths.get(i);
      boolean goesOn = i > 0 && stays.get(i - 1).jump == null;
      for (double[] point : path.subList(goesOn ? 1 : 0, path.size())) {
        List<Double> state = Arrays.stream(point, 0, clock).boxed().toList();
        samples.add(new Sample(point[clock], stays.get(i).mode(), state));
      }
    }
    return List.copyOf(samples);
  }

  private static String describe(Map<String, BigFraction> values) {
    StringJoiner text = new StringJoiner(", ");
    values.forEach((name, value) -> text.add(name + " = " + Expr.constant(value)));
    return text.toString();
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner("\n").add("start in " + mode() + " at " + describe(start));
    for (int i = 0; i < stays.size(); i++) {
      if (i < SHOWN - 1 || i == stays.size() - 1) {
        text.add(stays.get(i).toString());
      } else if (i == SHOWN - 1) {
        text.add("… " + (stays.size() - SHOWN) + " more");
      }
    }
    return text.add("end in " + end).toString();
  }
}
