package org.hyfix.fixpoint.internal.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hyfix.automaton.HybridAutomaton;
import org.hyfix.core.domain.CompactSet;
import org.hyfix.core.domain.Rectangle;
import org.hyfix.core.domain.StateSet;
import org.hyfix.core.interval.Interval;
import org.hyfix.core.number.Dyadic;
import org.hyfix.fixpoint.internal.dynamics.Dynamics;

/** Reads the answers to a job off the union of all layers. */
public final class Answers {
  /** The most rectangles for one mode at one time. */
  private static final int FEW = 8;

  /** The first time at which the result is ⊥ in some mode, and the reason. */
  public record Loss(double from, String cause) {}

  private final Job job;
  private final View view;
  private final Findings findings;
  private final Map<Integer, List<Findings.Sighting>> byTime = new HashMap<>();

  /** Wraps the findings of a job. */
  Answers(Job job, Findings findings) {
    this.job = job;
    this.view = job.view();
    this.findings = findings;
    for (Findings.Sighting sighting : findings.sightings) {
      byTime.computeIfAbsent(sighting.time(), unused -> new ArrayList<>()).add(sighting);
    }
  }

  /** Returns the first loss, if any run was not followed to the horizon. */
  public Optional<Loss> loss() {
    return findings.gaps.stream()
        .min((a, b) -> Double.compare(a.from(), b.from()))
        .map(gap -> new Loss(Math.max(0, gap.from()), gap.cause()));
  }

  /** Encloses the states at one of the job's times. */
  public StateSet at(int index) {
    Dynamics dynamics = job.dynamics();
    Map<String, List<Interval[]>> boxes = new LinkedHashMap<>();
    for (Findings.Sighting sighting : byTime.getOrDefault(index, List.of())) {
      List<Interval[]> found = boxes.computeIfAbsent(sighting.mode(), unused -> new ArrayList<>());
      sighting.boxes().forEach(box -> found.add(box.toArray(new Interval[0])));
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
        modes.put(
            mode, CompactSet.of(view.axes().size(), view.hasGrid() ? onGrid(found) : few(found)));
      }
    }
    if (modes.values().stream().mapToInt(set -> set.rectangles().size()).sum()
        > GridTooFine.LIMIT) {
      throw new GridTooFine(view);
    }
    return StateSet.of(view.axes().stream().map(automaton.variables()::get).toList(), modes);
  }

  /**
   * Bounds the Hausdorff distance between the true states at a time and their enclosure, if there
   * is a grid and the distance is proved to be at most two of its cells.
   */
  public Optional<Dyadic> error(int index) {
    if (!view.hasGrid() || !job.dynamics().automaton().isFinite()) {
      return Optional.empty();
    }
    double slack = 0;
    for (Findings.Sighting sighting : byTime.getOrDefault(index, List.of())) {
      slack = Math.max(slack, sighting.isConfirmed() ? sighting.slack() : Double.POSITIVE_INFINITY);
    }
    boolean isLost =
        findings.gaps.stream().anyMatch(gap -> gap.from() <= job.times().get(index).hi());
    if (isLost || !(slack <= view.cell())) {
      return Optional.empty();
    }
    // Rounding a box outward moves each side by less than one cell.
    return Optional.of(Dyadic.from(slack).add(Dyadic.of(1, -view.bits())).ceil(view.bits() + 4));
  }

  private List<Rectangle> onGrid(List<Interval[]> boxes) {
    return boxes.stream().map(box -> Rectangle.from(box).roundOut(view.bits())).toList();
  }

  /** Returns ⊥ of a mode: a box around its invariant. */
  private List<Interval[]> whole(String mode) {
    Dynamics dynamics = job.dynamics();
    Interval[] everything = Boxes.bottom(dynamics.coordinates().size());
    return dynamics.regime(List.of(mode)).invariant().contract(everything).stream()
        .map(view::project)
        .toList();
  }

  private List<Rectangle> few(List<Interval[]> boxes) {
    // Slices are drawn, so their shape matters more.
    int most = view.span() == View.Span.SLICE ? 2 * FEW : FEW;
    List<Interval[]> kept = new ArrayList<>();
    for (List<Interval[]> cluster : Boxes.cluster(boxes, box -> box, most)) {
      Interval[] hull = Boxes.hull(cluster);
      if (kept.stream().noneMatch(other -> Boxes.contains(other, hull))) {
        kept.removeIf(other -> Boxes.contains(hull, other));
        kept.add(hull);
      }
    }
    return kept.stream().map(Rectangle::from).toList();
  }
}
