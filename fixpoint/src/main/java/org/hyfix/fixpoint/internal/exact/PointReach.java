package org.hyfix.fixpoint.internal.exact;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hyfix.core.domain.CompactSet;
import org.hyfix.core.domain.DyadicInterval;
import org.hyfix.core.domain.Rectangle;
import org.hyfix.core.domain.StateSet;
import org.hyfix.fixpoint.internal.action.ForwardAction;
import org.hyfix.flow.internal.exact.Effort;

/**
 * The least fixpoint of Φ in the basis of single runs, on a grid 2^−N of any fineness.
 *
 * <p>Each rectangle holds a true state, and is a ball of diameter at most 2^−(N + 2) rounded
 * outward. So none of its points is further than 2^(1 − N) from the true set.
 */
public final class PointReach extends Attempt {
  private static final int SPARE_BITS = 3;

  private final ExactSystem system;
  private final int grid;
  private List<PointBasis.Sample> samples = List.of();
  private boolean isCut;

  private PointReach(ExactSystem system, long maxJumps, int grid, Effort effort) {
    super(effort);
    this.system = system;
    this.grid = grid;
    try {
      ForwardAction.Layers<PointBasis.Runs> layers =
          new ForwardAction<>(new PointBasis(system, effort)).layers(maxJumps);
      samples = layers.union().samples();
      isCut = layers.isCut();
      for (PointBasis.Sample sample : samples) {
        radius = radius.max(sample.moment().radius());
      }
    } catch (Halt stop) {
      halt = stop;
    }
  }

  /** Follows all runs up to the last time of the system. */
  public static PointReach of(ExactSystem system, long maxJumps, int grid, long deadline) {
    return refine(
        system,
        grid + SPARE_BITS,
        deadline,
        effort -> new PointReach(system, maxJumps, grid, effort));
  }

  /** Says why this basis gives no answer, if it gives none. */
  public Optional<String> obstacle() {
    return shortfall(grid + SPARE_BITS);
  }

  /** Tells whether the bound on the jumps left out some runs. */
  public boolean isCut() {
    return isCut;
  }

  /** Encloses some of the variables at the i-th time. There must be no obstacle. */
  public StateSet at(int time, List<String> axes) {
    Map<String, CompactSet> modes = new LinkedHashMap<>();
    for (String mode : system.automaton().modeNames()) {
      List<Rectangle> rectangles = new ArrayList<>();
      for (PointBasis.Sample sample : samples) {
        if (sample.time() == time && sample.moment().mode.name.equals(mode)) {
          rectangles.add(project(sample.moment().rectangle(grid), axes));
        }
      }
      modes.put(mode, CompactSet.of(axes.size(), rectangles));
    }
    return StateSet.of(axes, modes);
  }

  private Rectangle project(Rectangle state, List<String> axes) {
    List<DyadicInterval> sides = new ArrayList<>();
    for (String axis : axes) {
      sides.add(state.side(system.coordinates().indexOf(axis)));
    }
    return Rectangle.of(sides);
  }
}
