package org.hyfix.flow.internal.exact;

import java.util.concurrent.CancellationException;

/** The working precision and the deadline of one attempt, and a count of the work that it did. */
public final class Effort {
  private final int bits;
  private final long deadline;
  private long bigSteps;
  private long smallSteps;
  private int order;

  /** Starts an attempt that may last until a value of {@link System#currentTimeMillis}. */
  public Effort(int bits, long deadline) {
    this.bits = bits;
    this.deadline = deadline;
  }

  /** Returns the number of bits after the point. */
  public int bits() {
    return bits;
  }

  /** Returns the number of Taylor expansions at the working precision. */
  public long bigSteps() {
    return bigSteps;
  }

  /** Returns the number of time intervals that were searched for a contact. */
  public long smallSteps() {
    return smallSteps;
  }

  /** Returns the highest order of an expansion. */
  public int order() {
    return order;
  }

  /** Tells whether the deadline has passed or the thread was interrupted. */
  public boolean isOver() {
    return System.currentTimeMillis() >= deadline || Thread.currentThread().isInterrupted();
  }

  void check() {
    if (isOver()) {
      throw new CancellationException();
    }
  }

  void countBigStep(int usedOrder) {
    bigSteps++;
    order = Math.max(order, usedOrder);
  }

  void countSmallStep() {
    check();
    smallSteps++;
  }
}
