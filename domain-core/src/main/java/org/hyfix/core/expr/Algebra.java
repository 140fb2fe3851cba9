package org.hyfix.core.expr;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.commons.numbers.fraction.BigFraction;

/** Symbolic operations on expressions. */
final class Algebra {
  /** A power of a constant that would need more bits than this stays symbolic. */
  private static final long FOLDED_BITS = 1 << 14;

  private static final Expr ZERO = Expr.constant(0);
  private static final Expr ONE = Expr.constant(1);

  private Algebra() {}

  static Expr sum(List<Expr> terms) {
    List<Expr> kept = new ArrayList<>();
    BigFraction constant = BigFraction.ZERO;
    for (Expr term : terms) {
      for (Expr part : term instanceof Expr.Sum inner ? inner.terms() : List.of(term)) {
        if (part instanceof Expr.Constant c) {
          constant = constant.add(c.value());
        } else {
          kept.add(part);
        }
      }
    }
    if (constant.signum() != 0 || kept.isEmpty()) {
      kept.add(Expr.constant(constant));
    }
    return kept.size() == 1 ? kept.get(0) : new Expr.Sum(kept);
  }

  /** Multiplies, keeping at most one constant factor, on the left. */
  static Expr product(Expr left, Expr right) {
    BigFraction factor = factor(left).multiply(factor(right));
    Expr first = withoutFactor(left);
    Expr second = withoutFactor(right);
    Expr rest;
    if (first instanceof Expr.Constant) {
      rest = second;
    } else {
      rest = second instanceof Expr.Constant ? first : new Expr.Product(first, second);
    }
    if (factor.signum() == 0 || rest instanceof Expr.Constant) {
      return Expr.constant(factor);
    }
    return factor.equals(BigFraction.ONE) ? rest : new Expr.Product(Expr.constant(factor), rest);
  }

  private static BigFraction factor(Expr expr) {
    Expr head = expr instanceof Expr.Product p ? p.left() : expr;
    return head instanceof Expr.Constant c ? c.value() : BigFraction.ONE;
  }

  private static Expr withoutFactor(Expr expr) {
    if (expr instanceof Expr.Product p && p.left() instanceof Expr.Constant) {
      return p.right();
    }
    return expr instanceof Expr.Constant ? ONE : expr;
  }

  static Expr power(Expr base, int exponent) {
    if (exponent == 0 || exponent == 1) {
      return exponent == 0 ? ONE : base;
    }
    if (base instanceof Expr.Constant c) {
      BigFraction value = c.value();
      if (value.signum() == 0 && exponent < 0) {
        throw new ArithmeticException("division by zero");
      }
      long bits = (long) value.getNumerator().bitLength() + value.getDenominator().bitLength();
      if (exponent == -1 || bits * Math.abs((long) exponent) <= FOLDED_BITS) {
        return Expr.constant(value.pow(exponent));
      }
    }
    return new Expr.Power(base, exponent);
  }

  static Expr derivative(Expr expr, String variable) {
    if (expr instanceof Expr.Variable v) {
      return v.name().equals(variable) ? ONE : ZERO;
    } else if (expr instanceof Expr.Sum s) {
      return sum(map(s.terms(), term -> derivative(term, variable)));
    } else if (expr instanceof Expr.Product p) {
      Expr first = derivative(p.left(), variable).multiply(p.right());
      return first.add(p.left().multiply(derivative(p.right(), variable)));
    } else if (expr instanceof Expr.Power p) {
      Expr outer = Expr.constant(p.exponent()).multiply(p.base().pow(p.exponent() - 1));
      return outer.multiply(derivative(p.base(), variable));
    } else if (expr instanceof Expr.Call c) {
      return slope(c).multiply(derivative(c.argument(), variable));
    }
    return ZERO;
  }

  private static Expr slope(Expr.Call call) {
    Expr x = call.argument();
    return switch (call.function()) {
      case SQRT -> call.pow(-1).divide(Expr.constant(2));
      case EXP -> call;
      case LOG -> new Expr.Power(x, -1);
      case SIN -> x.apply(Elementary.COS);
      case COS -> x.apply(Elementary.SIN).negate();
      case TAN -> ONE.add(call.pow(2));
      case ATAN -> ONE.add(x.pow(2)).pow(-1);
      case TANH -> ONE.subtract(call.pow(2));
    };
  }

  /** Rebuilds an expression with each constant, variable and range replaced. */
  static Expr mapLeaves(Expr expr, UnaryOperator<Expr> change) {
    if (expr instanceof Expr.Sum s) {
      return sum(map(s.terms(), term -> mapLeaves(term, change)));
    } else if (expr instanceof Expr.Product p) {
      return mapLeaves(p.left(), change).multiply(mapLeaves(p.right(), change));
    } else if (expr instanceof Expr.Power p) {
      Expr base = mapLeaves(p.base(), change);
      boolean undefined =
          p.exponent() < 0 && base instanceof Expr.Constant c && c.value().signum() == 0;
      return undefined ? new Expr.Power(base, p.exponent()) : base.pow(p.exponent());
    } else if (expr instanceof Expr.Call c) {
      return mapLeaves(c.argument(), change).apply(c.function());
    }
    return change.apply(expr);
  }

  static Set<String> variables(Expr expr) {
    Set<String> names = new LinkedHashSet<>();
    collect(expr, names);
    return Collections.unmodifiableSet(names);
  }

  private static void collect(Expr expr, Set<String> names) {
    if (expr instanceof Expr.Variable v) {
      names.add(v.name());
    } else if (expr instanceof Expr.Sum s) {
      s.terms().forEach(term -> collect(term, names));
    } else if (expr instanceof Expr.Product p) {
      collect(p.left(), names);
      collect(p.right(), names);
    } else if (expr instanceof Expr.Power p) {
      collect(p.base(), names);
    } else if (expr instanceof Expr.Call c) {
      collect(c.argument(), names);
    }
  }

  private static List<Expr> map(List<Expr> terms, UnaryOperator<Expr> change) {
    List<Expr> changed = new ArrayList<>(terms.size());
    for (Expr term : terms) {
      changed.add(change.apply(term));
    }
    return changed;
  }
}
