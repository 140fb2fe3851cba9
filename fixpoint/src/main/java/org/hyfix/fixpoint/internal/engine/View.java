package org.hyfix.fixpoint.internal.engine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.hyfix.core.interval.Interval;
import org.hyfix.fixpoint.internal.dynamics.Dynamics;

/**
 * The form in which a job wants its states.
 *
 * @param span what a time of the job stands for
 * @param axes the variables to keep, by their indices
 * @param bits the N of the grid 2^−N, or a negative number for a few tight rectangles
 */
public record View(Span span, List<Integer> axes, int bits) implements Serializable {
  /** The times whose states are wanted under one time of a job. */
  public enum Span {
    /** That time alone. */
    INSTANT,
    /** All times up to it. */
    VISITED,
    /** All times from the one before it, or from 0. The times are evenly spaced. */
    SLICE
  }

  /** Keeps a copy of the axes. */
  public View {
    axes = List.copyOf(axes);
  }

  /** Returns the indices of all variables. */
  static List<Integer> allAxes(Dynamics dynamics) {
    List<Integer> axes = new ArrayList<>();
    for (int i = 0; i < dynamics.clock(); i++) {
      axes.add(i);
    }
    return axes;
  }

  /** Tells whether a time stands for all times up to it. */
  public boolean isVisited() {
    return span == Span.VISITED;
  }

  boolean hasGrid() {
    return bits >= 0;
  }

  /** Returns the width of a cell of the grid, or ∞. */
  double cell() {
    return hasGrid() ? Math.scalb(1.0, -bits) : Double.POSITIVE_INFINITY;
  }

  /** Returns the sides of a box on the axes. */
  Interval[] project(Interval[] box) {
    Interval[] sides = new Interval[axes.size()];
    for (int i = 0; i < sides.length; i++) {
      sides[i] = box[axes.get(i)];
    }
    return sides;
  }
}
