package org.hyfix.cli.plot.internal;

import java.awt.Color;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.cli.plot.internal.Figure.Area;
import org.hyfix.cli.plot.internal.Figure.Box;
import org.hyfix.cli.plot.internal.Figure.Layer;
import org.hyfix.cli.plot.internal.Figure.Point;
import org.hyfix.core.domain.StateSet;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.interval.Interval;
import org.hyfix.fixpoint.Counterexample;
import org.hyfix.fixpoint.Flowpipe;
import org.hyfix.fixpoint.Reach;
import org.hyfix.fixpoint.Verdict;

/** Lays out a flowpipe, and what is drawn with it. */
public final class FlowFigure {
  private static final Color INK = new Color(0x1a1a1a);
  private static final Color UNSAFE = new Color(0x50d62728, true);
  private static final Color UNKNOWN = new Color(0x40808080, true);

  private final Axes axes;
  private final List<Layer> layers = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();

  /** All that has to be in view. */
  private final List<Box> shown = new ArrayList<>();

  private FlowFigure(Flowpipe pipe, Axes axes) {
    this.axes = axes;
    Map<String, List<Box>> modes = new LinkedHashMap<>();
    BigFraction known = BigFraction.ZERO;
    BigFraction horizon = pipe.slices().get(pipe.slices().size() - 1).until();
    for (Flowpipe.Slice slice : pipe.slices()) {
      if (pipe.isComplete() || slice.until().subtract(pipe.validUntil()).signum() < 0) {
        known = slice.until();
        project(slice.states(), Interval.from(slice.from()).hull(Interval.from(known)), modes);
      }
    }
    modes.forEach((mode, boxes) -> layers.add(new Area(mode, Figure.colour(layers.size()), boxes)));
    if (axes.hasTime()) {
      shown.add(during(Interval.from(horizon).hull(Interval.ZERO)));
    }
    String reason = pipe.reason().map(text -> ": " + text).orElse("");
    if (pipe.isComplete()) {
      remarks.add("all states up to t = " + Expr.constant(horizon) + reason);
    } else {
      remarks.add("partial, drawn until t = " + brief(known) + reason);
      if (axes.hasTime()) {
        Box rest = during(Interval.from(known).hull(Interval.from(horizon)));
        layers.add(new Area("not known", UNKNOWN, List.of(rest)));
      }
    }
  }

  /** Lays out a flowpipe alone. */
  public static Figure of(Flowpipe pipe, Axes axes) {
    return new FlowFigure(pipe, axes).figure();
  }

  /** Marks the informative snapshots of a result. */
  public static Figure of(Flowpipe pipe, Reach reach, Axes axes) {
    FlowFigure layout = new FlowFigure(pipe, axes);
    Map<String, List<Box>> modes = new LinkedHashMap<>();
    List<String> times = new ArrayList<>();
    for (Reach.Snapshot snapshot : reach.snapshots()) {
      if (reach.isComplete() || snapshot.time().subtract(reach.validUntil()).signum() < 0) {
        layout.project(snapshot.states(), Interval.from(snapshot.time()), modes);
        times.add(Expr.constant(snapshot.time()).toString());
      }
    }
    if (!modes.isEmpty()) {
      List<Box> boxes = modes.values().stream().flatMap(List::stream).toList();
      layout.layers.add(new Area("t = " + String.join(", ", times), INK, boxes));
    }
    return layout.figure();
  }

  /** Adds the unsafe set and the counterexample of a verdict. */
  public static Figure of(Flowpipe pipe, Verdict verdict, Axes axes) {
    FlowFigure layout = new FlowFigure(pipe, axes);
    List<String> modes = layout.layers.stream().map(Layer::label).toList();
    int drawn = layout.layers.size();
    String summary = verdict.toString();
    if (verdict.counterexample().isPresent()) {
      Counterexample run = verdict.counterexample().get();
      layout.add(run);
      BigFraction time = BigFraction.from(run.time().toInterval().mid());
      summary = "unsafe: a proved run is in the unsafe set at t ≈ " + brief(time);
    }
    if (pipe.isComplete() && verdict.answer() == Verdict.Answer.SAFE) {
      layout.remarks.clear();
    }
    layout.remarks.add(0, summary);
    Shadow shadow = new Shadow(verdict.unsafe(), axes);
    layout.shown.addAll(shadow.nearest(Box.around(layout.shown, axes)));
    Box view = Box.around(layout.shown, axes);
    List<Box> unsafe = shadow.within(view);
    if (unsafe.isEmpty()) {
      layout.remarks.add("the unsafe set lies outside this view");
    } else if (!shadow.isExact() && unsafe.equals(List.of(view))) {
      layout.remarks.add("the unsafe set does not show on these axes");
    } else {
      layout.layers.add(drawn, new Area(shadow.label(modes), UNSAFE, unsafe));
    }
    return layout.figure();
  }

  private void add(Counterexample run) {
    List<String> variables = run.end().variables();
    List<Point> points = new ArrayList<>();
    double before = Double.NaN;
    for (Counterexample.Sample sample : run.sketch()) {
      double x = coordinate(sample, variables.indexOf(axes.horizontal()));
      double y = coordinate(sample, variables.indexOf(axes.vertical()));
      if (Double.isFinite(x) && Double.isFinite(y)) {
        points.add(new Point(x, y, sample.time() == before));
        shown.add(new Box(Interval.of(x), Interval.of(y)));
      }
      before = sample.time();
    }
    layers.add(new Figure.Curve("counterexample", INK, points));
  }

  private static double coordinate(Counterexample.Sample sample, int variable) {
    return variable < 0 ? sample.time() : sample.state().get(variable);
  }

  private void project(StateSet states, Interval time, Map<String, List<Box>> modes) {
    for (String mode : states.modes().keySet()) {
      List<Box> boxes =
          states.in(mode).rectangles().stream()
              .map(rectangle -> axes.project(rectangle, states.variables(), time))
              .toList();
      modes.computeIfAbsent(mode, unused -> new ArrayList<>()).addAll(boxes);
      shown.addAll(boxes);
    }
  }

  private Box during(Interval time) {
    return axes.horizontal().equals(Axes.TIME)
        ? new Box(time, Interval.BOTTOM)
        : new Box(Interval.BOTTOM, time);
  }

  private static String brief(BigFraction time) {
    BigDecimal numerator = new BigDecimal(time.getNumerator());
    MathContext digits = new MathContext(5, RoundingMode.FLOOR);
    BigDecimal value = numerator.divide(new BigDecimal(time.getDenominator()), digits);
    return value.stripTrailingZeros().toPlainString();
  }

  private Figure figure() {
    List<Figure.Panel> panels = List.of(new Figure.Panel("", layers));
    return new Figure(axes, Box.around(shown, axes), remarks, panels);
  }
}
