package org.hyfix.flow.internal.taylor;

/**
 * Counts the multiplications of each thread, roughly. Budgets are set in this measure rather than
 * in seconds, so that results are the same on every machine and for any number of threads.
 */
public final class Work {
  private static final ThreadLocal<long[]> DONE = ThreadLocal.withInitial(() -> new long[1]);

  private Work() {}

  /** Adds to this thread's count. */
  public static void charge(long multiplications) {
    DONE.get()[0] += multiplications;
  }

  /** Returns this thread's count. */
  public static long done() {
    return DONE.get()[0];
  }
}
