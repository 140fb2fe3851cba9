package org.hyfix.core.expr;

import java.util.Locale;
import org.hyfix.core.interval.Interval;

/** The elementary functions that an expression may call. */
public enum Elementary {
  SQRT,
  EXP,
  LOG,
  SIN,
  COS,
  TAN,
  ATAN,
  TANH;

  /** Encloses the values on an interval; ⊥ if the function is undefined somewhere on it. */
  public Interval apply(Interval x) {
    return switch (this) {
      case SQRT -> x.sqrt();
      case EXP -> x.exp();
      case LOG -> x.log();
      case SIN -> x.sin();
      case COS -> x.cos();
      case TAN -> x.tan();
      case ATAN -> x.atan();
      case TANH -> x.tanh();
    };
  }

  /** Returns the name by which a model calls this function. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
