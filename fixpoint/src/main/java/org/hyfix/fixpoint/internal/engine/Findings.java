package org.hyfix.fixpoint.internal.engine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.hyfix.core.interval.Interval;

/** An enclosure in the Taylor-model basis: what following some pieces has found, and left to do. */
final class Findings implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * Boxes of states in a mode at one of the job's times, on the axes of its view.
   *
   * @param time the index of the time
   * @param slack bounds, if the sighting is confirmed, how far a point of the boxes is from a true
   *     state, apart from one cell of the grid
   * @param isConfirmed whether the piece has turned out to be two-sided
   */
  record Sighting(
      int time, String mode, List<List<Interval>> boxes, double slack, boolean isConfirmed)
      implements Serializable {}

  /** Runs that were not followed: from this time on, the modes that they can reach are ⊥. */
  record Gap(List<String> modes, double from, String cause) implements Serializable {}

  final List<Sighting> sightings = new ArrayList<>();
  final List<Gap> gaps = new ArrayList<>();

  /** Pieces that have yet to flow. */
  final List<Piece> pending = new ArrayList<>();

  /** Pieces that one more jump leads to. */
  final List<Piece> successors = new ArrayList<>();

  /** The multiplications that it took, roughly. */
  long work;

  /** The lengths of the lists at one moment, to which they can be cut back. */
  record Mark(int sightings, int successors) {}

  Mark mark() {
    return new Mark(sightings.size(), successors.size());
  }

  void rollBack(Mark mark) {
    sightings.subList(mark.sightings, sightings.size()).clear();
    successors.subList(mark.successors, successors.size()).clear();
  }

  /** Adds the other's answers: its sightings and gaps. */
  void addAnswers(Findings other) {
    sightings.addAll(other.sightings);
    gaps.addAll(other.gaps);
  }
}
