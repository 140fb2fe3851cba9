package org.hyfix.cli.plot.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.hyfix.automaton.Region;
import org.hyfix.core.domain.Rectangle;
import org.hyfix.core.interval.Interval;

/** What a plot shows in each direction: a variable, or {@link #TIME}. */
public record Axes(String horizontal, String vertical) {
  /** No model can use this name. */
  static final String TIME = "@time";

  /** Reads two names, or one that is set against time. */
  public static Axes of(List<String> names, List<String> variables) {
    if (names.isEmpty() || names.size() > 2) {
      throw new IllegalArgumentException("a plot has two axes, as in x,y or t,x");
    }
    String vertical = resolve(names.get(names.size() - 1), variables);
    String horizontal = names.size() == 1 ? TIME : resolve(names.get(0), variables);
    if (horizontal.equals(vertical)) {
      throw new IllegalArgumentException("both axes of the plot are " + label(vertical));
    }
    return new Axes(horizontal, vertical);
  }

  /** Returns the first two variables, or the only one against time. */
  public static Axes plain(List<String> variables) {
    return of(variables.subList(0, Math.min(2, variables.size())), variables);
  }

  /** Returns axes on which some regions can be seen. */
  public static Axes showing(List<Region> regions, List<String> variables) {
    Set<String> named = new HashSet<>();
    for (Region region : regions) {
      region.constraints().forEach(constraint -> named.addAll(constraint.expr().variables()));
    }
    List<String> kept = new ArrayList<>(variables);
    kept.retainAll(named);
    return plain(variables.size() <= 2 || kept.isEmpty() ? variables : kept);
  }

  private static String resolve(String name, List<String> variables) {
    if (variables.contains(name)) {
      return name;
    } else if (List.of("t", "time", TIME).contains(name)) {
      return TIME;
    }
    throw new IllegalArgumentException(
        "unknown axis '" + name + "' (there are: " + String.join(", ", variables) + ", time)");
  }

  /** Returns the text for an axis. */
  public static String label(String axis) {
    return axis.equals(TIME) ? "time" : axis;
  }

  /** Returns the axes that are not time. */
  public List<String> variables() {
    return Stream.of(horizontal, vertical).filter(axis -> !axis.equals(TIME)).toList();
  }

  boolean hasTime() {
    return variables().size() < 2;
  }

  /** Projects a rectangle of states that hold during some time. */
  Figure.Box project(Rectangle states, List<String> variables, Interval time) {
    return new Figure.Box(
        side(horizontal, states, variables, time), side(vertical, states, variables, time));
  }

  private static Interval side(String axis, Rectangle states, List<String> names, Interval time) {
    if (axis.equals(TIME)) {
      return time;
    } else if (!names.contains(axis)) {
      throw new IllegalArgumentException("the states to be drawn have no variable " + axis);
    }
    return states.side(names.indexOf(axis)).toInterval();
  }
}
