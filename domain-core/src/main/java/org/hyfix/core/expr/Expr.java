package org.hyfix.core.expr;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * An immutable real expression over named variables, with exact rational constants.
 *
 * <p>The factory methods fold constants and drop neutral elements. A difference is a sum with a
 * factor −1, and a quotient is a product with a power −1.
 */
public sealed interface Expr extends Serializable {
  /** An exact rational number. */
  record Constant(BigFraction value) implements Expr {
    @Override
    public String toString() {
      return Printer.print(this);
    }
  }

  /** A state variable or a named input. */
  record Variable(String name) implements Expr {
    @Override
    public String toString() {
      return name;
    }
  }

  /** Any value between two bounds. Each occurrence is chosen on its own, and anew at any time. */
  record Range(BigFraction lower, BigFraction upper) implements Expr {
    @Override
    public String toString() {
      return Printer.print(this);
    }
  }

  /** The sum of two or more terms. */
  record Sum(List<Expr> terms) implements Expr {
    /** Keeps a copy of the terms. */
    public Sum {
      terms = List.copyOf(terms);
    }

    @Override
    public String toString() {
      return Printer.print(this);
    }
  }

  /** The product of two factors. */
  record Product(Expr left, Expr right) implements Expr {
    @Override
    public String toString() {
      return Printer.print(this);
    }
  }

  /** A power with a whole exponent, which may be negative. */
  record Power(Expr base, int exponent) implements Expr {
    @Override
    public String toString() {
      return Printer.print(this);
    }
  }

  /** An elementary function of an argument. */
  record Call(Elementary function, Expr argument) implements Expr {
    @Override
    public String toString() {
      return Printer.print(this);
    }
  }

  /** Returns a rational constant. */
  static Expr constant(BigFraction value) {
    return new Constant(value);
  }

  /** Returns a whole constant. */
  static Expr constant(long value) {
    return new Constant(BigFraction.of(value));
  }

  /** Returns the variable of that name. */
  static Expr variable(String name) {
    return new Variable(name);
  }

  /** Returns the sum of any number of terms. */
  static Expr sum(List<Expr> terms) {
    return Algebra.sum(terms);
  }

  /** Returns this + other. */
  default Expr add(Expr other) {
    return sum(List.of(this, other));
  }

  /** Returns this − other. */
  default Expr subtract(Expr other) {
    return add(other.negate());
  }

  /** Returns −this. */
  default Expr negate() {
    return constant(-1).multiply(this);
  }

  /** Returns this · other. */
  default Expr multiply(Expr other) {
    return Algebra.product(this, other);
  }

  /**
   * Returns this / other.
   *
   * @throws ArithmeticException if the divisor is the constant 0
   */
  default Expr divide(Expr other) {
    return multiply(other.pow(-1));
  }

  /**
   * Returns a whole power of this.
   *
   * @throws ArithmeticException for a negative power of the constant 0
   */
  default Expr pow(int exponent) {
    return Algebra.power(this, exponent);
  }

  /** Returns an elementary function of this. */
  default Expr apply(Elementary function) {
    return new Call(function, this);
  }

  /** Returns the partial derivative with respect to a variable. */
  default Expr derivative(String variable) {
    return Algebra.derivative(this, variable);
  }

  /** Replaces variables by expressions, all at once. */
  default Expr substitute(Map<String, Expr> replacements) {
    return Algebra.mapLeaves(
        this, leaf -> leaf instanceof Variable v ? replacements.getOrDefault(v.name(), v) : leaf);
  }

  /** Replaces each occurrence of a range, from left to right. */
  default Expr replaceRanges(Function<Range, Expr> replacement) {
    return Algebra.mapLeaves(this, leaf -> leaf instanceof Range r ? replacement.apply(r) : leaf);
  }

  /** Returns the names of the variables, in the order of their first use. */
  default Set<String> variables() {
    return Algebra.variables(this);
  }
}
