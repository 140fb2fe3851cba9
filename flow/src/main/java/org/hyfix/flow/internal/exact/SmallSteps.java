package org.hyfix.flow.internal.exact;

import java.util.ArrayList;
import java.util.List;
import org.hyfix.core.real.internal.Ball;
import org.hyfix.core.real.internal.Magnitude;

/**
 * Searches one big step from the left for the first contact with a target (Müller and Korovina,
 * section 5). A window moves on only when no target can hold anywhere in it, so no graze is missed.
 *
 * <p>Positions are whole multiples of 2^−{@value #POSITION_BITS} of the step. The very start of the
 * step is left out: the caller knows it already.
 */
final class SmallSteps {
  static final int POSITION_BITS = 30;
  static final long WHOLE = 1L << POSITION_BITS;

  private static final int NONE = -1;
  private static final int NEWTON_STEPS = 100;
  private static final int NEWTON_GUARD_BITS = 48;

  /** What holds in a window. */
  enum Finding {
    /** No target. */
    CLEAR,
    /** Some target, in all of it. */
    INSIDE,
    /** One transversal crossing, and no target before it. */
    CROSSING,
    /** Nothing that could be proved. */
    UNRESOLVED
  }

  private final Watch watch;
  private final Effort effort;
  private final int bits;
  private final PowerSeries[] distances;
  private final int[] lasting;
  private final int[] signs;

  /** For each level that is crossed once in the window, a lower bound of its slope; else 0. */
  private final Magnitude[] steepness;

  private long from;
  private long width = WHOLE;
  private int crossed = NONE;

  SmallSteps(BigStep step, Watch watch, boolean isFirst, int bits, Effort effort) {
    this.watch = watch;
    this.effort = effort;
    this.bits = bits;
    int count = watch.levels().size();
    distances = new PowerSeries[count];
    lasting = new int[count];
    signs = new int[count];
    steepness = new Magnitude[count];
    for (int i = 0; i < count; i++) {
      Watch.Level level = watch.levels().get(i);
      PowerSeries distance = step.function(level.function());
      distance =
          isFirst && watch.startsOn(i)
              ? distance.startingAt(Ball.ZERO)
              : distance.subtract(Ball.from(level.value(), bits));
      distances[i] = distance.deflate();
      lasting[i] = watch.lastingSign(i) & Signs.of(distances[i].range());
    }
  }

  /** Skips what a search of the same step at another precision has cleared. */
  void resume(SmallSteps earlier) {
    from = earlier.from;
    width = earlier.width;
  }

  /** Returns the position up to which no target holds. */
  long cleared() {
    return from;
  }

  /** Returns the end of the last window. */
  long end() {
    return from + width;
  }

  /** Returns the signs in the last window, or at the crossing if it has one. */
  int[] signs() {
    return signs.clone();
  }

  /** Returns the level that the last window crosses. */
  int crossed() {
    return crossed;
  }

  /** Moves on until the step ends, a target is met, or a window of 2^−depth is unresolved. */
  Finding search(int depth) {
    while (from < WHOLE) {
      effort.countSmallStep();
      Finding finding = examine();
      if (finding == Finding.CLEAR) {
        from += width;
        width = Math.min(2 * width, WHOLE - from);
      } else if (finding == Finding.UNRESOLVED && width > WHOLE >> depth) {
        width /= 2;
      } else {
        return finding;
      }
    }
    return Finding.CLEAR;
  }

  private Finding examine() {
    for (int i = 0; i < signs.length; i++) {
      steepness[i] = Magnitude.ZERO;
      signs[i] = lasting[i] == Signs.ANY ? signInWindow(i) : lasting[i];
    }
    List<Integer> changing = new ArrayList<>();
    boolean clear = true;
    for (int[] target : watch.targets()) {
      if (!Signs.refute(signs, target)) {
        clear = false;
        for (int i = 0; i < signs.length; i++) {
          if (target[i] != Signs.ANY && signs[i] == Signs.ANY && !changing.contains(i)) {
            changing.add(i);
          }
        }
      }
    }
    if (changing.isEmpty()) {
      return clear ? Finding.CLEAR : Finding.INSIDE;
    }
    // A window that follows a clear one starts outside all targets, and stays so until a crossing.
    return from > 0 && crossTogether(changing) ? Finding.CROSSING : Finding.UNRESOLVED;
  }

  private boolean crossTogether(List<Integer> levels) {
    int first = levels.get(0);
    for (int level : levels) {
      if (steepness[level].isZero() || (level != first && !watch.implies(first, level))) {
        return false;
      }
    }
    crossed = first;
    for (int level : levels) {
      signs[level] = Signs.ON;
    }
    return true;
  }

  private int signInWindow(int level) {
    PowerSeries distance = distances[level];
    Ball middle = Ball.of(from + end(), POSITION_BITS + 1);
    Magnitude reach = Ball.of(width, POSITION_BITS + 1).most();
    Ball slope = distance.slopeAt(middle, bits);
    Magnitude bend = distance.curvature(position(end()).most()).multiply(reach);
    // Taylor's theorem about the middle, with the second derivative bounded.
    Ball range = distance.at(middle, bits).widen(slope.most().add(bend.shift(-1)).multiply(reach));
    // A slope that varies by less than a quarter keeps its sign, and lets Newton's method converge.
    if (range.sign() != 0 || !slope.least().exceeds(bend.shift(2))) {
      return Signs.of(range);
    }
    int before = distance.at(position(from), bits).sign();
    int after = distance.at(position(end()), bits).sign();
    if (before * after < 0) {
      steepness[level] = slope.widen(bend).least();
    }
    return before * after > 0 ? Signs.of(before) : Signs.ANY;
  }

  static Ball position(long units) {
    return units == WHOLE ? Ball.ONE : Ball.of(units, POSITION_BITS);
  }

  /** Encloses the position of the crossing, by Newton's method with a doubling precision. */
  Ball root() {
    PowerSeries distance = distances[crossed];
    Magnitude slope = steepness[crossed];
    int guard = NEWTON_GUARD_BITS + (int) Math.max(0, -slope.log2());
    Ball guess = Ball.of(from + end(), POSITION_BITS + 1);
    int precision = Math.min(bits, 2 * guard);
    for (int i = 0; ; i++) {
      effort.check();
      Ball value = distance.at(guess, precision);
      if (i == NEWTON_STEPS
          || (precision == bits && value.radius().shift(2).exceeds(value.size()))
          || value.isZero()) {
        // The mean value theorem, between two points of the window.
        return guess.widen(value.most().divide(slope));
      }
      int correct = (int) Math.max(0, Math.min(precision, -value.most().divide(slope).log2()));
      int rough = Math.min(precision, correct + guard);
      Ball rate = distance.slopeAt(guess.withBits(rough), rough).centre();
      Ball next = rate.isZero() ? guess : guess.subtract(value.centre().divide(rate));
      guess = clamp(next.withBits(Math.min(bits, 2 * correct + guard)).centre());
      precision = Math.min(bits, 4 * correct + 2 * guard);
    }
  }

  private Ball clamp(Ball point) {
    if (point.subtract(position(from)).sign() < 0) {
      return position(from);
    }
    return point.subtract(position(end())).sign() > 0 ? position(end()) : point;
  }
}
