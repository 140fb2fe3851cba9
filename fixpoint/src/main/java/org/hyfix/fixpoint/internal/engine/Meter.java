package org.hyfix.fixpoint.internal.engine;

import java.io.Serializable;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Tells a listener which share of the horizon the pieces of a wave have reached, on average. It has
 * no effect on a result, and a serialized copy is silent.
 */
public final class Meter implements Serializable {
  /** Tells nobody. */
  public static final Meter SILENT = new Meter(null);

  private static final long serialVersionUID = 1;

  /** The least gain that is worth telling. */
  private static final double NOTCH = 0.005;

  private final transient @Nullable DoubleConsumer listener;
  private double share;
  private double told;
  private double weight;

  /** Reports to a listener, if there is one, from one thread at a time. */
  public Meter(@Nullable DoubleConsumer listener) {
    this.listener = listener;
  }

  /** Begins a pass over the horizon. */
  synchronized void restart() {
    if (listener != null) {
      told = 0;
      listener.accept(0);
    }
  }

  /** Begins a wave of pieces that start at some times. */
  synchronized void beginWave(int pieces, double sumOfTimes, double horizon) {
    if (listener != null) {
      weight = pieces * horizon > 0 ? 1 / (pieces * horizon) : 0;
      share = 0;
      advance(sumOfTimes);
    }
  }

  /** Takes note that one piece of the wave has come further by a duration. */
  void advance(double duration) {
    if (listener != null) {
      synchronized (this) {
        share = Math.min(1, share + weight * duration);
        if (share >= told + NOTCH) {
          told = share;
          listener.accept(share);
        }
      }
    }
  }
}
