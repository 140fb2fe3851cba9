package org.hyfix.cli.plot;

import java.nio.file.Path;
import java.util.List;
import org.hyfix.cli.plot.internal.Axes;
import org.hyfix.cli.plot.internal.ChainFigure;
import org.hyfix.cli.plot.internal.Figure;
import org.hyfix.cli.plot.internal.FlowFigure;
import org.hyfix.cli.plot.internal.PlotFile;
import org.hyfix.fixpoint.Approximant;
import org.hyfix.fixpoint.Flowpipe;
import org.hyfix.fixpoint.Reach;
import org.hyfix.fixpoint.Verdict;

/**
 * An immutable picture of results, with a colour for each mode. It needs no display.
 *
 * <pre>{@code
 * Plot.of(semantics.flowpipe(400)).axes("t", "x").save("ball.svg");
 * }</pre>
 */
public final class Plot {
  private interface Subject {
    Figure on(Axes axes);
  }

  private final Subject subject;
  private final List<String> variables;
  private final Axes axes;
  private final String title;

  private Plot(Subject subject, List<String> variables, Axes axes, String title) {
    this.subject = subject;
    this.variables = variables;
    this.axes = axes;
    this.title = title;
  }

  /** Draws a flowpipe: in the plane of its first two variables, or its only one against time. */
  public static Plot of(Flowpipe pipe) {
    List<String> variables = variables(pipe);
    return new Plot(on -> FlowFigure.of(pipe, on), variables, Axes.plain(variables), "");
  }

  /** Draws a flowpipe, and over it the states at some times, which must have its variables. */
  public static Plot of(Flowpipe pipe, Reach reach) {
    List<String> variables = variables(pipe);
    return new Plot(on -> FlowFigure.of(pipe, reach, on), variables, Axes.plain(variables), "");
  }

  /** Draws a flowpipe with the unsafe set of a verdict, and with its counterexample. */
  public static Plot of(Flowpipe pipe, Verdict verdict) {
    List<String> variables = variables(pipe);
    Axes axes = Axes.showing(verdict.unsafe(), variables);
    return new Plot(on -> FlowFigure.of(pipe, verdict, on), variables, axes, "");
  }

  /**
   * Draws up to nine members of a chain side by side, with the first variable against time.
   *
   * @throws IllegalArgumentException if the list is empty
   */
  public static Plot of(List<Approximant> chain) {
    List<Approximant> members = List.copyOf(chain);
    if (members.isEmpty()) {
      throw new IllegalArgumentException("at least one approximant is needed");
    }
    List<String> coordinates = members.get(0).graph().variables();
    List<String> variables = coordinates.subList(0, coordinates.size() - 1);
    Axes axes = Axes.of(variables.subList(0, 1), variables);
    return new Plot(on -> ChainFigure.of(members, on), variables, axes, "");
  }

  private static List<String> variables(Flowpipe pipe) {
    return pipe.slices().get(0).states().variables();
  }

  /**
   * Chooses the horizontal and the vertical axis. The names {@code t} and {@code time} stand for
   * time, unless a variable has them; {@code @time} always does.
   *
   * @throws IllegalArgumentException if a name is unknown, or both are the same
   */
  public Plot axes(String horizontal, String vertical) {
    return new Plot(subject, variables, Axes.of(List.of(horizontal, vertical), variables), title);
  }

  /** Sets the heading. */
  public Plot title(String text) {
    return new Plot(subject, variables, axes, text);
  }

  /**
   * Writes a file, whole or not at all, as SVG or PNG by its extension.
   *
   * @throws IllegalArgumentException for another extension, or a place that takes no file
   * @throws java.io.UncheckedIOException if writing fails, or Java cannot draw on this machine
   */
  public void save(Path file) {
    // Java drops a pending interrupt when it reads a font.
    boolean wasInterrupted = Thread.interrupted();
    try {
      PlotFile.at(file).write(subject.on(axes), title);
    } finally {
      if (wasInterrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Writes a file, given by its name. */
  public void save(String file) {
    save(Path.of(file));
  }

  @Override
  public String toString() {
    return "plot of " + Axes.label(axes.vertical()) + " against " + Axes.label(axes.horizontal());
  }
}
