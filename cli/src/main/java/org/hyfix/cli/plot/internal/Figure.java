package org.hyfix.cli.plot.internal;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.hyfix.core.interval.Interval;

/**
 * All that a plot shows, in the coordinates of its data.
 *
 * @param view the part of the plane that each panel shows
 * @param remarks lines below the heading
 */
public record Figure(Axes axes, Box view, List<String> remarks, List<Panel> panels) {
  /** Okabe and Ito's colours, which suit colour-blind readers, without the red of unsafe sets. */
  private static final int[] PALETTE = {0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9, 0x8c6d31};

  private static final int OPACITY = 175;

  /** One chart. Later layers cover earlier ones. */
  record Panel(String caption, List<Layer> layers) {}

  /** One entry of the legend, and what it stands for. */
  sealed interface Layer {
    String label();

    Color colour();
  }

  /** A union of boxes, which may be unbounded. */
  record Area(String label, Color colour, List<Box> boxes) implements Layer {}

  /** A run, from a ring to a dot. */
  record Curve(String label, Color colour, List<Point> points) implements Layer {}

  /** A point of a run, to which it flows, or else jumps. */
  record Point(double x, double y, boolean isJump) {}

  /** A rectangle of the plane. */
  record Box(Interval x, Interval y) {
    /** Larger numbers would overflow in the arithmetic of the axes. */
    private static final double LARGEST = 1e300;

    /** Returns a view with a margin around the finite sides of some boxes; time gets no margin. */
    static Box around(List<Box> boxes, Axes axes) {
      return new Box(
          around(boxes, Box::x, axes.horizontal()), around(boxes, Box::y, axes.vertical()));
    }

    private static Interval around(List<Box> boxes, Function<Box, Interval> side, String axis) {
      List<Double> ends = new ArrayList<>();
      boxes.forEach(box -> ends.addAll(List.of(side.apply(box).lo(), side.apply(box).hi())));
      ends.removeIf(end -> !(Math.abs(end) < LARGEST));
      double lo = ends.stream().reduce(Math::min).orElse(0.0);
      double hi = ends.stream().reduce(Math::max).orElse(0.0);
      double size = Math.max(-lo, hi);
      double margin = axis.equals(Axes.TIME) ? 0 : 0.05 * (hi - lo);
      if (hi - lo <= 1e-9 * size + 1e-100) {
        margin = size > 1e-90 ? size / 10 : 1;
      }
      return Interval.of(lo - margin, hi + margin);
    }
  }

  /** Returns the translucent colour of the mode with an index. */
  static Color colour(int mode) {
    int rgb = mode < PALETTE.length ? PALETTE[mode] : Color.HSBtoRGB(mode * 0.618f, 0.6f, 0.7f);
    return new Color((OPACITY << 24) | (rgb & 0xffffff), true);
  }
}
