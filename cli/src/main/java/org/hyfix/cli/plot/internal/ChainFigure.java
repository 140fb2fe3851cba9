package org.hyfix.cli.plot.internal;

import java.util.ArrayList;
import java.util.List;
import org.hyfix.cli.plot.internal.Figure.Box;
import org.hyfix.core.domain.Rectangle;
import org.hyfix.core.domain.StateSet;
import org.hyfix.fixpoint.Approximant;

/** Lays out members of a chain of approximants, one in each panel. */
public final class ChainFigure {
  private static final int MAX_PANELS = 9;

  private ChainFigure() {}

  /** Shows the first and the last member, and others evenly between them. */
  public static Figure of(List<Approximant> chain, Axes axes) {
    int count = Math.min(MAX_PANELS, chain.size());
    List<String> modes = new ArrayList<>();
    List<Box> shown = new ArrayList<>();
    List<Figure.Panel> panels = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Approximant sigma = chain.get(i * (chain.size() - 1) / Math.max(1, count - 1));
      StateSet graph = sigma.graph();
      List<Figure.Layer> layers = new ArrayList<>();
      for (String mode : graph.modes().keySet()) {
        List<Box> boxes = new ArrayList<>();
        for (Rectangle step : graph.in(mode).rectangles()) {
          boxes.add(
              axes.project(step, graph.variables(), step.side(step.dimension() - 1).toInterval()));
        }
        if (!modes.contains(mode)) {
          modes.add(mode);
        }
        layers.add(new Figure.Area(mode, Figure.colour(modes.indexOf(mode)), boxes));
        shown.addAll(boxes);
      }
      panels.add(new Figure.Panel(caption(sigma), layers));
    }
    String mixing = modes.size() > 1 ? "; colours mix where modes overlap" : "";
    List<String> remarks = new ArrayList<>(List.of("each approximant encloses every run" + mixing));
    if (shown.stream().anyMatch(box -> !box.x().isBounded() || !box.y().isBounded())) {
      remarks.add("some sets are unbounded, and are cut off at the frame");
    }
    return new Figure(axes, Box.around(shown, axes), remarks, panels);
  }

  private static String caption(Approximant sigma) {
    StringBuilder text = new StringBuilder("σ");
    String.valueOf(sigma.index()).chars().forEach(digit -> text.append((char) ('₀' + digit - '0')));
    return text + (sigma.index() == 0 ? " = ⊥" : sigma.isComplete() ? "" : ", partial");
  }
}
