package org.hyfix.core.domain;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** A set of hybrid states: for each mode, a union of rectangles over the same variables. */
public final class StateSet implements Serializable {
  private static final long serialVersionUID = 1;

  private final List<String> variables;
  private final Map<String, CompactSet> modes;

  private StateSet(List<String> variables, Map<String, CompactSet> modes) {
    this.variables = List.copyOf(variables);
    this.modes = Collections.unmodifiableMap(modes);
  }

  /**
   * Returns the states with the given set in each mode.
   *
   * @throws IllegalArgumentException unless each set has one coordinate for each variable
   */
  public static StateSet of(List<String> variables, Map<String, CompactSet> modes) {
    Map<String, CompactSet> occupied = new LinkedHashMap<>();
    for (Map.Entry<String, CompactSet> mode : modes.entrySet()) {
      Rectangle.requireDimension(variables.size(), mode.getValue().dimension());
      if (!mode.getValue().isEmpty()) {
        occupied.put(mode.getKey(), mode.getValue());
      }
    }
    return new StateSet(variables, occupied);
  }

  /** Returns the names of the coordinates. */
  public List<String> variables() {
    return variables;
  }

  /** Returns the modes that hold a state, in the order given, each with its set. */
  public Map<String, CompactSet> modes() {
    return modes;
  }

  /** Returns the states in a mode: the empty set if it is not among {@link #modes}. */
  public CompactSet in(String mode) {
    return modes.getOrDefault(mode, CompactSet.top(variables.size()));
  }

  /** Tells whether no mode holds a state. */
  public boolean isEmpty() {
    return modes.isEmpty();
  }

  /** Tells whether a state lies in this set. */
  public boolean contains(String mode, double... point) {
    return in(mode).contains(point);
  }

  /** Tells whether another set is a subset of this one, which is to say this ⊑ other. */
  public boolean contains(StateSet other) {
    return modesOfBoth(other).stream().allMatch(mode -> in(mode).contains(other.in(mode)));
  }

  /** Returns the union in each mode. */
  public StateSet union(StateSet other) {
    return combine(other, CompactSet::union);
  }

  /** Returns the intersection in each mode. */
  public StateSet intersect(StateSet other) {
    return combine(other, CompactSet::intersect);
  }

  /** Returns the greatest {@linkplain CompactSet#distance Hausdorff distance} in any mode. */
  public double distance(StateSet other) {
    double distance = 0;
    for (String mode : modesOfBoth(other)) {
      distance = Math.max(distance, in(mode).distance(other.in(mode)));
    }
    return distance;
  }

  private StateSet combine(StateSet other, BinaryOperator<CompactSet> operation) {
    Map<String, CompactSet> combined = new LinkedHashMap<>();
    for (String mode : modesOfBoth(other)) {
      combined.put(mode, operation.apply(in(mode), other.in(mode)));
    }
    return of(variables, combined);
  }

  private Set<String> modesOfBoth(StateSet other) {
    if (!variables.equals(other.variables)) {
      throw new IllegalArgumentException(
          "expected the variables " + variables + ", not " + other.variables);
    }
    Set<String> names = new LinkedHashSet<>(modes.keySet());
    names.addAll(other.modes.keySet());
    return names;
  }

  /**
   * Returns the range of a variable over all modes.
   *
   * @throws IllegalArgumentException if there is no such variable
   * @throws NoSuchElementException if the set is empty
   */
  public DyadicInterval hull(String variable) {
    int coordinate = variables.indexOf(variable);
    if (coordinate < 0) {
      throw new IllegalArgumentException(
          "unknown variable '" + variable + "' (declared: " + String.join(", ", variables) + ")");
    }
    List<Rectangle> hulls = new ArrayList<>();
    modes.values().forEach(set -> hulls.add(set.hull()));
    return CompactSet.of(variables.size(), hulls).hull().side(coordinate);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StateSet that
        && variables.equals(that.variables)
        && modes.equals(that.modes);
  }

  @Override
  public int hashCode() {
    return 31 * variables.hashCode() + modes.hashCode();
  }

  /** Writes a line for each mode with the range of each variable, rounded outward. */
  @Override
  public String toString() {
    StringJoiner lines = new StringJoiner("\n").setEmptyValue("∅");
    for (Map.Entry<String, CompactSet> mode : modes.entrySet()) {
      int count = mode.getValue().rectangles().size();
      String suffix = count == 1 ? "" : " (hull of " + count + " rectangles)";
      StringJoiner line = new StringJoiner(", ", mode.getKey() + ": ", suffix);
      Rectangle hull = mode.getValue().hull();
      for (int i = 0; i < variables.size(); i++) {
        line.add(variables.get(i) + " ∈ " + hull.side(i));
      }
      lines.add(line.toString());
    }
    return lines.toString();
  }
}
