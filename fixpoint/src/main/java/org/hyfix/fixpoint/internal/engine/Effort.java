package org.hyfix.fixpoint.internal.engine;

import java.io.Serializable;
import java.util.List;
import org.hyfix.flow.internal.taylor.Accuracy;
import org.hyfix.flow.internal.taylor.TaylorSet;

/**
 * What has been spent on the accuracy of a piece. Nothing here affects soundness.
 *
 * @param refinements how often the accuracy was raised
 * @param splits how often the set was halved
 * @param troubleAt the time at which the last try was given up
 * @param futileTries how many tries in a row got no further than the one before
 * @param kind what the set's remainder says about its accuracy
 * @param fallback the best that an abandoned try had proved of the piece's runs
 */
record Effort(
    int refinements,
    int splits,
    double troubleAt,
    int futileTries,
    Effort.Kind kind,
    Effort.Fallback fallback)
    implements Serializable {

  /**
   * Sightings that hold all states of some runs before a time, by which none of them has jumped.
   */
  record Fallback(List<Findings.Sighting> sightings, double until) implements Serializable {
    static final Fallback NONE = new Fallback(List.of(), Double.NEGATIVE_INFINITY);
  }

  /** The origins of a set, from the most to the least accurate. */
  enum Kind {
    /** The remainder is all numerical error. */
    SHARP,
    /** The remainder holds the effect of inputs. */
    DRIVEN,
    /** The set was merged or cut out of a flowpipe, so refining it gains little. */
    COARSE
  }

  private static final int SLIVER = 6;

  static final Effort COARSE = first(0).atLeast(Kind.COARSE);

  /** Returns the effort of a first try at a level of demand. */
  static Effort first(int level) {
    return new Effort(
        Math.min(level, 3), 0, Double.NEGATIVE_INFINITY, 0, Kind.SHARP, Fallback.NONE);
  }

  Accuracy accuracy(TaylorSet set) {
    Accuracy accuracy =
        switch (kind) {
          case SHARP -> Accuracy.first(set.parameters());
          case DRIVEN -> Accuracy.DRIVEN;
          case COARSE -> Accuracy.ROUGH;
        };
    for (int i = 0; i < refinements; i++) {
      accuracy = accuracy.finer();
    }
    return accuracy;
  }

  /** Tells whether halving has left so thin a set that a graze is soon over for all of it. */
  boolean isSliver() {
    return splits >= SLIVER && kind != Kind.COARSE;
  }

  /** Tells whether an earlier try at this stay in a mode was given up. */
  boolean isRetry() {
    return troubleAt > Double.NEGATIVE_INFINITY;
  }

  Effort atLeast(Kind other) {
    return other.compareTo(kind) <= 0
        ? this
        : new Effort(refinements, splits, troubleAt, futileTries, other, fallback);
  }

  /** Returns the effort that a successor starts with. */
  Effort afterJump(boolean coarse) {
    return coarse
        ? COARSE
        : new Effort(refinements, splits, Double.NEGATIVE_INFINITY, 0, kind, Fallback.NONE);
  }

  /** Returns the effort for the next try after trouble at a time, which progress may follow. */
  Effort after(double time, boolean gotFurther, boolean split, Fallback proved) {
    return new Effort(
        refinements + (split ? 0 : 1),
        splits + (split ? 1 : 0),
        time,
        gotFurther ? 0 : futileTries + 1,
        kind,
        proved.until > fallback.until ? proved : fallback);
  }
}
