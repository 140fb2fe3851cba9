package org.hyfix.fixpoint.internal.exact;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.domain.DyadicInterval;
import org.hyfix.core.domain.Rectangle;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.real.internal.Ball;
import org.hyfix.core.real.internal.Magnitude;
import org.hyfix.core.real.internal.Undefined;
import org.hyfix.flow.internal.exact.Arrival;
import org.hyfix.flow.internal.exact.Effort;
import org.hyfix.flow.internal.exact.Passage;
import org.hyfix.flow.internal.exact.Signs;

/** One state of one run, with its time: an enclosure, and what is known of it exactly. */
final class Moment {
  /** Resets that square a value or its error would soon fill the memory. */
  private static final Magnitude LARGEST = Magnitude.power(1 << 16);

  final ExactMode mode;

  private final Ball[] state;
  private final Equations facts;
  private final int[] signs;
  private final int bits;

  /** The other modes in which the run has had these very values at this very time. */
  private final Set<String> earlier;

  private Moment(
      ExactMode mode, Ball[] state, Equations facts, int[] seen, Set<String> earlier, int bits) {
    this.mode = mode;
    this.state = state;
    this.facts = facts;
    this.earlier = earlier;
    this.bits = bits;
    int index = 0;
    for (String name : mode.rates.keySet()) {
      Optional<BigFraction> exact = facts.value(Expr.variable(name));
      state[index] = exact.isPresent() ? Ball.from(exact.get(), bits) : state[index];
      index++;
    }
    this.signs = Stay.exactSigns(mode, facts);
    for (int i = 0; i < signs.length; i++) {
      signs[i] = i < seen.length && seen[i] != Signs.ANY ? seen[i] : measure(i, signs[i]);
    }
  }

  static Moment entering(
      ExactMode mode, Ball[] state, Equations facts, Set<String> earlier, int bits) {
    return new Moment(mode, state, facts, new int[0], earlier, bits);
  }

  /** Equations take y/x for 0 if y is 0, so their sign counts only where there is a value. */
  private int measure(int level, int exact) {
    return distance(level).map(d -> exact == Signs.ANY ? Signs.of(d) : exact).orElse(Signs.ANY);
  }

  /** Encloses how far the state is above a level, unless its function may have no value. */
  private Optional<Ball> distance(int level) {
    try {
      Ball value = mode.evaluators.get(mode.levels.get(level).function()).evaluate(state, bits)[0];
      return Optional.of(value.subtract(Ball.from(mode.value(level), bits)));
    } catch (Undefined e) {
      return Optional.empty();
    }
  }

  Ball time() {
    return state[state.length - 1];
  }

  /** Returns the largest radius of the time and the variables. */
  Magnitude radius() {
    Magnitude radius = Magnitude.ZERO;
    for (Ball value : state) {
      radius = radius.max(value.radius());
    }
    return radius;
  }

  /** Encloses the variables, with corners on the multiples of 2^−grid. */
  Rectangle rectangle(int grid) {
    List<DyadicInterval> sides = new ArrayList<>();
    for (int i = 0; i < state.length - 1; i++) {
      sides.add(state[i].toInterval(grid));
    }
    return Rectangle.of(sides);
  }

  /** Tells whether this is at the i-th of the times asked for. */
  boolean isAt(int i) {
    int sign = signs[mode.alarms[i]];
    if (sign == Signs.ANY) {
      throw Halt.undecided(this);
    }
    return sign == Signs.ON;
  }

  boolean isInside() {
    return satisfies(mode.invariant);
  }

  /** Tells whether a jump is enabled, and leads to a state that the run has not just had. */
  boolean takes(ExactMode.Exit exit) {
    if (Signs.refute(signs, exit.enabled)) {
      return false;
    }
    boolean returns = exit.to.equals(mode.name) || earlier.contains(exit.to);
    return !(returns && keepsValues(exit)) && satisfies(exit.enabled);
  }

  private boolean satisfies(int[] condition) {
    boolean proved = Signs.prove(signs, condition);
    if (!proved && !Signs.refute(signs, condition)) {
      throw Halt.undecided(this);
    }
    return proved;
  }

  private boolean keepsValues(ExactMode.Exit exit) {
    for (Map.Entry<String, Expr> assignment : exit.reset.entrySet()) {
      Expr change = assignment.getValue().subtract(Expr.variable(assignment.getKey()));
      if (!facts.show(change, BigFraction.ZERO)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the moment after an enabled jump. */
  Moment jump(ExactMode.Exit exit, ExactSystem system) {
    Ball[] values;
    try {
      values = exit.values.evaluate(state, bits);
    } catch (Undefined e) {
      throw new Halt(Halt.Kind.PRECISION, this, "a reset may have no value: " + e.getMessage());
    }
    for (Ball value : values) {
      if (value.most().exceeds(LARGEST)) {
        Halt.Kind kind = value.sign() == 0 ? Halt.Kind.PRECISION : Halt.Kind.MODEL;
        throw new Halt(kind, this, "a reset may give a value that is too large");
      }
    }
    Ball[] next = state.clone();
    int index = 0;
    for (String name : exit.reset.keySet()) {
      next[system.coordinates().indexOf(name)] = values[index++];
    }
    Set<String> held = new HashSet<>();
    if (keepsValues(exit)) {
      held.addAll(earlier);
      held.add(mode.name);
    }
    Equations after = exit.reset.isEmpty() ? facts : facts.after(exit.reset);
    Moment landing = entering(system.mode(exit.to), next, after, held, bits);
    // Putting the reset into the invariant may have removed a term that has no value.
    for (int i = 0; i < landing.signs.length; i++) {
      if (landing.mode.invariant[i] != Signs.ANY && landing.distance(i).isEmpty()) {
        throw new Halt(Halt.Kind.PRECISION, this, "an invariant may have no value after a jump");
      }
    }
    return landing;
  }

  /**
   * Flows to the next moment at which a jump may be enabled, the invariant may end or a time was
   * asked for. There is none if the flow leaves the invariant at once.
   */
  Optional<Moment> flow(Effort effort) {
    Stay stay = new Stay(mode, signs, facts);
    Arrival arrival = Passage.follow(mode.field, state, stay, effort);
    if (arrival.cause() == Arrival.Cause.CROSSING) {
      Equations contact = stay.on(arrival.level());
      return Optional.of(
          new Moment(mode, arrival.state(), contact, arrival.signs(), Set.of(), bits));
    }
    if (arrival.cause() == Arrival.Cause.INSIDE && Signs.refute(arrival.signs(), mode.invariant)) {
      return Optional.empty();
    }
    Moment reached = entering(mode, arrival.state(), stay.lasting(), Set.of(), bits);
    String singular = "the solution may blow up, or reach a point where a formula is not smooth";
    throw switch (arrival.cause()) {
      case CROSSING, UNDECIDED -> Halt.undecided(reached);
      case INSIDE ->
          new Halt(Halt.Kind.MODEL, reached, "a jump stays enabled for a whole interval of time");
      case IMPRECISE -> new Halt(Halt.Kind.PRECISION, reached, singular);
      case SINGULAR -> new Halt(Halt.Kind.MODEL, reached, singular);
      case CANCELLED -> Halt.cancelled(reached);
    };
  }
}
