package org.hyfix.fixpoint.internal.exact;

/** A run cannot be followed beyond a moment. All that was found before it stays true. */
final class Halt extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** What stops the run. */
  enum Kind {
    /** More bits may get past it. */
    PRECISION,
    /** The model itself, at any precision. */
    MODEL,
    /** The deadline or an interrupt. */
    CANCELLED
  }

  final Kind kind;
  final transient Moment moment;

  Halt(Kind kind, Moment moment, String reason) {
    super(reason, null, false, false);
    this.kind = kind;
    this.moment = moment;
  }

  static Halt undecided(Moment moment) {
    return new Halt(
        Kind.PRECISION,
        moment,
        "undecided contact: the run may only touch a guard or the edge of the invariant,"
            + " meet two at once, or jump infinitely often");
  }

  static Halt cancelled(Moment moment) {
    boolean interrupted = Thread.currentThread().isInterrupted();
    return new Halt(Kind.CANCELLED, moment, interrupted ? "interrupted" : "the time ran out");
  }

  String reason() {
    return String.valueOf(getMessage());
  }
}
