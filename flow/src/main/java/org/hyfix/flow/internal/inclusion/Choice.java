package org.hyfix.flow.internal.inclusion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Says which approximations a step tries. It is used by one flowpipe, and is not about soundness.
 */
public final class Choice {
  private static final int LONGEST_PAUSE = 1 << 20;

  private final List<Approximation> candidates;
  private final boolean backsOff;

  /** For each approximation, the number of steps between two tries, and to the next one. */
  private final int[] pause = new int[Approximation.values().length];

  private final int[] wait = new int[pause.length];

  private Choice(boolean backsOff, Approximation... candidates) {
    this.candidates = List.of(candidates);
    this.backsOff = backsOff;
    Arrays.fill(pause, 1);
  }

  /** Takes one approximation in every step: the static choice. */
  public static Choice always(Approximation approximation) {
    return new Choice(false, approximation);
  }

  /** Tries all approximations in every step. */
  public static Choice tight() {
    return new Choice(false, Approximation.values());
  }

  /** Tries an approximation half as often each time that it is not the best. */
  public static Choice loose() {
    return new Choice(true, Approximation.values());
  }

  List<Approximation> candidates() {
    return candidates;
  }

  /** Moves on by a step, and returns the approximations to try in it. */
  List<Approximation> next() {
    List<Approximation> due = new ArrayList<>();
    for (int c = 0; c < candidates.size(); c++) {
      if (--wait[c] <= 0) {
        due.add(candidates.get(c));
      }
    }
    return due;
  }

  /** Takes note of which of the approximations that were due was the best. */
  void record(Approximation best) {
    for (int c = 0; c < candidates.size() && backsOff; c++) {
      if (wait[c] <= 0) {
        pause[c] = candidates.get(c) == best ? 1 : Math.min(2 * pause[c], LONGEST_PAUSE);
        wait[c] = pause[c];
      }
    }
  }
}
