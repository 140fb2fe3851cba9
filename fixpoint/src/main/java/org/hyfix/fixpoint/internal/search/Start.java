package org.hyfix.fixpoint.internal.search;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.automaton.Region;
import org.hyfix.core.expr.Constraint;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.expr.internal.Conjunction;
import org.hyfix.core.interval.Interval;
import org.hyfix.fixpoint.internal.dynamics.Condition;
import org.hyfix.fixpoint.internal.dynamics.Dynamics;

/**
 * An initial region, and a box with exact sides in which to look for its points.
 *
 * @param isBounded whether the box holds the whole region
 */
record Start(Region region, List<Expr.Range> sides, boolean isBounded) {
  private static final long SHARE_UNIT = 1_000_000_000_000L;

  /** Returns the start of a region, unless it is plainly empty. */
  static Optional<Start> of(Dynamics dynamics, Region region) {
    List<String> variables = dynamics.automaton().variables();
    List<Constraint> all = new ArrayList<>(region.constraints());
    all.addAll(dynamics.automaton().mode(region.mode()).invariant());
    Conjunction conjunction = Conjunction.of(variables, all);
    Interval[] space = new Interval[variables.size()];
    Arrays.fill(space, Interval.BOTTOM);
    return conjunction
        .contract(space)
        .map(
            box -> {
              List<Expr.Range> sides = new ArrayList<>();
              for (int i = 0; i < box.length; i++) {
                sides.add(side(variables.get(i), box[i], conjunction));
              }
              return new Start(region, sides, Arrays.stream(box).allMatch(Interval::isBounded));
            });
  }

  /** Prefers the variable's own exact bounds to those of the contracted box. */
  private static Expr.Range side(String variable, Interval side, Conjunction conjunction) {
    double reach = 2 * (1 + Math.abs(side.mid()));
    BigFraction lower =
        BigFraction.from(Double.isFinite(side.lo()) ? side.lo() : side.mid() - reach);
    BigFraction upper =
        BigFraction.from(Double.isFinite(side.hi()) ? side.hi() : side.mid() + reach);
    for (Constraint own : conjunction.constraints()) {
      if (own.expr().equals(Expr.variable(variable))) {
        lower = own.lower() != null && own.allowed().lo() == side.lo() ? own.lower() : lower;
        upper = own.upper() != null && own.allowed().hi() == side.hi() ? own.upper() : upper;
      }
    }
    return new Expr.Range(lower, upper);
  }

  /** Returns the exact value that a share of a range stands for. */
  static BigFraction value(Expr.Range range, double share) {
    BigFraction part = BigFraction.of(Math.round(share * SHARE_UNIT), SHARE_UNIT);
    return range.lower().add(range.upper().subtract(range.lower()).multiply(part));
  }

  /** Returns a short decimal near a number. */
  static BigFraction decimal(double value) {
    BigDecimal digits = new BigDecimal(value).round(new MathContext(12, RoundingMode.DOWN));
    return BigFraction.of(digits.unscaledValue()).multiply(BigFraction.of(10).pow(-digits.scale()));
  }

  double estimate(int variable, double share) {
    Expr.Range side = sides.get(variable);
    double lower = side.lower().doubleValue();
    return lower + share * (side.upper().doubleValue() - lower);
  }

  boolean isWide(int variable) {
    return !sides.get(variable).lower().equals(sides.get(variable).upper());
  }

  Condition condition(Dynamics dynamics) {
    return new Condition(dynamics.regime(List.of(region.mode())).motion(), region.constraints());
  }

  /** Returns two regions that together are this one, cut in the middle of a variable's side. */
  List<Region> halves(Dynamics dynamics, int variable) {
    Expr name = Expr.variable(dynamics.coordinates().get(variable));
    Expr middle = Expr.constant(value(sides.get(variable), 0.5));
    List<Region> halves = new ArrayList<>();
    for (Constraint cut :
        List.of(Constraint.atMost(name, middle), Constraint.atLeast(name, middle))) {
      List<Constraint> constraints = new ArrayList<>(region.constraints());
      constraints.add(cut);
      halves.add(new Region(region.mode(), constraints));
    }
    return halves;
  }
}
