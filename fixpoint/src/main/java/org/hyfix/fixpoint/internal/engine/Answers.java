package org.hyfix.fixpoint.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hyfix.automaton.HybridAutomaton;
import org.hyfix.core.domain.CompactSet;
import org.hyfix.core.domain.Rectangle;
import org.hyfix.core.domain.StateSet;
import org.hyfix.core.interval.Interval;
import org.hyfix.fixpoint.internal.dynamics.Dynamics;

/** Reads the answers to a job off the union of all layers. */
public final class Answers {
  /** The most rectangles for one mode at one time. */
  private static final int FEW = 8;

  /** The first time at which the result is ⊥ in some mode, and the reason. */
  public record Loss(double from, String cause) {}

  private final Job job;
  private final Findings findings;

  /** Wraps the findings of a job. */
  public Answers(Job job, Findings findings) {
    this.job = job;
    this.findings = findings;
  }

  /** Returns the first loss, if any run was not followed to the horizon. */
  public Optional<Loss> loss() {
    return findings.gaps.stream()
        .min(Comparator.comparingDouble(Findings.Gap::from))
        .map(gap -> new Loss(Math.max(0, gap.from()), gap.cause()));
  }

  /** Encloses the states at one of the job's times. */
  public StateSet at(int index) {
    Dynamics dynamics = job.dynamics();
    Map<String, List<Interval[]>> boxes = new LinkedHashMap<>();
    for (Findings.Sighting sighting : findings.sightings) {
      if (sighting.time() == index) {
        boxes
            .computeIfAbsent(sighting.mode(), unused -> new ArrayList<>())
            .add(sighting.box().toArray(new Interval[0]));
      }
    }
    for (Findings.Gap gap : findings.gaps) {
      if (gap.from() <= job.times().get(index).hi()) {
        dynamics.modesReachableFrom(gap.modes()).forEach(mode -> boxes.put(mode, whole(mode)));
      }
    }
    HybridAutomaton automaton = dynamics.automaton();
    Map<String, CompactSet> modes = new LinkedHashMap<>();
    for (String mode : automaton.modeNames()) {
      List<Interval[]> found = boxes.getOrDefault(mode, List.of());
      if (!found.isEmpty()) {
        modes.put(mode, CompactSet.of(dynamics.clock(), few(found)));
      }
    }
    return StateSet.of(automaton.variables(), modes);
  }

  /** Returns ⊥ of a mode: a box around its invariant. */
  private List<Interval[]> whole(String mode) {
    Dynamics dynamics = job.dynamics();
    Interval[] everything = Boxes.bottom(dynamics.coordinates().size());
    return dynamics.regime(List.of(mode)).invariant().contract(everything).stream()
        .map(box -> Arrays.copyOf(box, dynamics.clock()))
        .toList();
  }

  private static List<Rectangle> few(List<Interval[]> boxes) {
    List<Interval[]> kept = new ArrayList<>();
    for (List<Interval[]> cluster : Boxes.cluster(boxes, box -> box, FEW)) {
      Interval[] hull = Boxes.hull(cluster);
      if (kept.stream().noneMatch(other -> Boxes.contains(other, hull))) {
        kept.removeIf(other -> Boxes.contains(hull, other));
        kept.add(hull);
      }
    }
    return kept.stream().map(Rectangle::from).toList();
  }
}
