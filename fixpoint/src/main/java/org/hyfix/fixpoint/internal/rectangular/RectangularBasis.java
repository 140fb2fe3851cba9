package org.hyfix.fixpoint.internal.rectangular;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hyfix.automaton.Region;
import org.hyfix.core.domain.CompactSet;
import org.hyfix.core.domain.DyadicInterval;
import org.hyfix.core.domain.Rectangle;
import org.hyfix.core.domain.StateSet;
import org.hyfix.core.expr.Constraint;
import org.hyfix.core.expr.internal.Conjunction;
import org.hyfix.core.internal.Rounding;
import org.hyfix.core.interval.Interval;
import org.hyfix.fixpoint.internal.action.Basis;
import org.hyfix.fixpoint.internal.dynamics.Condition;
import org.hyfix.fixpoint.internal.dynamics.Dynamics;
import org.hyfix.fixpoint.internal.dynamics.Edge;
import org.hyfix.fixpoint.internal.dynamics.Regime;

/**
 * The rectangular basis at one resolution (Edalat and Pattinson, Theorem 15).
 *
 * <p>A step function of time is held as its graph: for each mode, closed rectangles with time as
 * their last side. A closed graph is what makes the function Scott continuous. A flow or a reset
 * cuts its argument into the cells of the finest grid, up to the resolution, that it can afford.
 */
public final class RectangularBasis implements Basis.Cumulative<StateSet> {
  /** Bound the cells that one operation follows, and the rectangles that it may produce. */
  private static final int MAX_CELLS = 4_096;

  private static final int MAX_RECTANGLES = 120_000;
  private static final int FINEST = 40;
  private static final int COARSEST = -20;

  private final Dynamics dynamics;
  private final double horizon;
  private final int bits;
  private final long deadline;
  private int resolution;
  private boolean stopped;

  /** Works up to a horizon on the grid 2^−bits. After the deadline, each flow gives ⊥. */
  public RectangularBasis(Dynamics dynamics, double horizon, int bits, long deadline) {
    this.dynamics = dynamics;
    this.horizon = horizon;
    this.bits = Math.min(bits, FINEST);
    this.deadline = deadline;
    resolution = this.bits;
  }

  /** Returns the bits of the coarsest grid that a flow has used. */
  public int resolution() {
    return resolution;
  }

  /** Tells whether the deadline or an interrupt has cut a flow short. */
  public boolean wasStopped() {
    return stopped;
  }

  /** Returns ⊥: a box around each invariant, at all times. */
  public StateSet bottom() {
    Graph graph = new Graph();
    dynamics.automaton().modeNames().forEach(mode -> graph.addWhole(mode, 0));
    return graph.build();
  }

  @Override
  public StateSet initial() {
    Graph graph = new Graph();
    for (Region region : dynamics.automaton().initial()) {
      List<Constraint> all = new ArrayList<>(region.constraints());
      all.addAll(dynamics.automaton().mode(region.mode()).invariant());
      Conjunction start = Conjunction.of(dynamics.coordinates(), all);
      for (Interval[] box : pave(List.<Interval[]>of(everything(Interval.ZERO)), start::contract)) {
        graph.add(region.mode(), box, Interval.ZERO);
      }
    }
    return graph.build();
  }

  @Override
  public StateSet reset(StateSet states) {
    Graph graph = new Graph();
    for (String mode : states.modes().keySet()) {
      List<Interval[]> boxes = boxes(states, mode);
      Regime regime = dynamics.regime(List.of(mode));
      for (Edge edge :
          Stream.concat(regime.edges().stream(), regime.switches().stream()).toList()) {
        for (Interval[] box : pave(boxes, edge.guard()::contract)) {
          invariant(edge.target())
              .contract(edge.reset(box))
              .ifPresent(image -> graph.add(edge.target(), image, time(box)));
        }
      }
    }
    return graph.build();
  }

  /** Covers the part of some boxes that meets a condition, cell by cell if that is affordable. */
  private List<Interval[]> pave(
      List<Interval[]> boxes, Function<Interval[], Optional<Interval[]>> condition) {
    List<Interval[]> met = boxes.stream().flatMap(box -> condition.apply(box).stream()).toList();
    for (int r = bits; r >= COARSEST; r--) {
      Optional<Map<List<Interval>, List<Interval>>> cells = cut(met, new Grid(r));
      if (cells.isPresent()) {
        List<Interval[]> parts = new ArrayList<>();
        cells
            .get()
            .forEach(
                (cell, times) -> {
                  for (Interval time : times) {
                    Interval[] box = cell.toArray(new Interval[cell.size() + 1]);
                    box[cell.size()] = time;
                    condition.apply(box).ifPresent(parts::add);
                  }
                });
        return parts;
      }
    }
    return met;
  }

  /**
   * Returns for each cell the disjoint times at which a box meets it, unless there are too many.
   */
  private static Optional<Map<List<Interval>, List<Interval>>> cut(
      List<Interval[]> boxes, Grid grid) {
    if (boxes.stream().mapToDouble(grid::count).sum() > MAX_RECTANGLES) {
      return Optional.empty();
    }
    List<Interval[]> sorted = new ArrayList<>(boxes);
    sorted.sort(Comparator.comparingDouble(box -> time(box).lo()));
    Map<List<Interval>, List<Interval>> cells = new LinkedHashMap<>();
    for (Interval[] box : sorted) {
      for (List<Interval> cell : grid.cells(box)) {
        List<Interval> times = cells.computeIfAbsent(cell, unused -> new ArrayList<>());
        int latest = times.size() - 1;
        if (latest >= 0 && times.get(latest).intersects(time(box))) {
          times.set(latest, times.get(latest).hull(time(box)));
        } else {
          times.add(time(box));
        }
      }
      // Following a cell costs about the square of the dimension.
      if (cells.size() * Math.pow(Math.max(2, box.length - 1) / 2.0, 2) > MAX_CELLS) {
        return Optional.empty();
      }
    }
    return Optional.of(cells);
  }

  @Override
  public StateSet flow(StateSet entries) {
    Graph graph = new Graph();
    for (String mode : entries.modes().keySet()) {
      List<Interval[]> bounded = new ArrayList<>();
      for (Interval[] box : boxes(entries, mode)) {
        if (Arrays.stream(box).allMatch(Interval::isBounded)) {
          bounded.add(box);
        } else {
          graph.addWhole(mode, time(box).lo());
        }
      }
      flow(mode, bounded, graph);
    }
    return graph.build();
  }

  private void flow(String mode, List<Interval[]> entries, Graph graph) {
    for (int r = bits; r >= COARSEST; r--) {
      Grid grid = new Grid(r);
      Optional<Map<List<Interval>, List<Interval>>> cells = cut(entries, grid);
      if (cells.isPresent() && cost(cells.get().values(), grid) <= MAX_RECTANGLES) {
        resolution = Math.min(resolution, r);
        Tubes tubes = new Tubes(dynamics, mode, grid);
        cells.get().forEach((cell, times) -> follow(mode, tubes, grid, cell, times, graph));
        return;
      }
    }
    resolution = COARSEST;
    entries.forEach(box -> graph.addWhole(mode, time(box).lo()));
  }

  private double cost(Collection<List<Interval>> times, Grid grid) {
    return times.stream().flatMap(List::stream).mapToDouble(time -> slices(time, grid)).sum();
  }

  private double slices(Interval time, Grid grid) {
    return Math.floor(Rounding.addUp(horizon, -time.lo()) / grid.unit()) + 1;
  }

  /** A run that enters at a time s and flows for a duration d is there at s + d. */
  private void follow(
      String mode, Tubes tubes, Grid grid, List<Interval> cell, List<Interval> times, Graph graph) {
    Interval first = times.get(0);
    stopped |= System.currentTimeMillis() >= deadline || Thread.currentThread().isInterrupted();
    if (stopped) {
      graph.addWhole(mode, first.lo());
      return;
    }
    Tubes.Tube tube = tubes.from(cell, (int) slices(first, grid));
    for (Interval time : times) {
      for (Interval[] box : tube.boxes()) {
        graph.add(mode, box, time.add(time(box)));
      }
    }
    if (tube.isLost()) {
      graph.addWhole(mode, Rounding.addDown(first.lo(), tube.boxes().size() * grid.unit()));
    }
  }

  @Override
  public StateSet accumulate(StateSet states) {
    Graph graph = new Graph();
    for (String mode : states.modes().keySet()) {
      for (Interval[] box : boxes(states, mode)) {
        graph.add(mode, box, Interval.of(time(box).lo(), horizon));
      }
    }
    return graph.build();
  }

  @Override
  public StateSet union(StateSet first, StateSet second) {
    return first.union(second);
  }

  @Override
  public boolean canJump(StateSet states) {
    return !reset(states).isEmpty();
  }

  private Condition invariant(String mode) {
    return dynamics.regime(List.of(mode)).invariant();
  }

  private Interval[] everything(Interval time) {
    Interval[] box = new Interval[dynamics.clock() + 1];
    Arrays.fill(box, Interval.BOTTOM);
    box[dynamics.clock()] = time;
    return box;
  }

  private static Interval time(Interval[] box) {
    return box[box.length - 1];
  }

  private static List<Interval[]> boxes(StateSet states, String mode) {
    return states.in(mode).rectangles().stream()
        .map(r -> r.sides().stream().map(DyadicInterval::toInterval).toArray(Interval[]::new))
        .toList();
  }

  /** Collects the rectangles of a graph, up to the horizon. */
  private final class Graph {
    private final Map<String, List<Rectangle>> modes = new HashMap<>();

    void add(String mode, Interval[] states, Interval time) {
      if (time.lo() <= horizon) {
        Interval[] box = states.clone();
        box[box.length - 1] = Interval.of(time.lo(), Math.min(time.hi(), horizon));
        modes.computeIfAbsent(mode, unused -> new ArrayList<>()).add(Rectangle.from(box));
      }
    }

    void addWhole(String mode, double from) {
      Interval time = Interval.of(from, Math.max(from, horizon));
      invariant(mode).contract(everything(time)).ifPresent(box -> add(mode, box, time));
    }

    StateSet build() {
      Map<String, CompactSet> sets = new LinkedHashMap<>();
      for (String mode : dynamics.automaton().modeNames()) {
        sets.put(mode, CompactSet.of(dynamics.clock() + 1, modes.getOrDefault(mode, List.of())));
      }
      return StateSet.of(dynamics.coordinates(), sets);
    }
  }
}
