package org.hyfix.core.real.internal;

/** A ball holds a point at which an operation has no value. A narrower ball may not. */
public final class Undefined extends ArithmeticException {
  private static final long serialVersionUID = 1;

  Undefined(String message) {
    super(message);
  }
}
