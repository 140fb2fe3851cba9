package org.hyfix.automaton;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.hyfix.automaton.SpaceExFormula.Atom;
import org.hyfix.automaton.SpaceExProcess.Location;
import org.hyfix.automaton.SpaceExProcess.Transition;
import org.hyfix.core.syntax.internal.Token;

/**
 * The parallel composition of instances, as far as transitions lead from the initial locations.
 *
 * <p>A transition with a label is taken together with one of that label in every other instance
 * that declares the label. A vector gives the index of a location for each instance.
 */
final class SpaceExProduct {
  /** Transitions of some instances that are taken together. */
  private record Move(List<Integer> target, List<Atom> guard, List<Atom> assignment) {}

  private final List<SpaceExProcess> processes;
  private final SpaceExMode.Context context;
  private final Map<String, Set<Integer>> participants = new HashMap<>();
  private final Map<List<Integer>, SpaceExMode> modes = new LinkedHashMap<>();
  private final Set<String> names = new HashSet<>();
  private final Deque<List<Integer>> waiting = new ArrayDeque<>();
  private final List<Jump> jumps = new ArrayList<>();

  SpaceExProduct(List<SpaceExProcess> processes, SpaceExMode.Context context) {
    this.processes = processes;
    this.context = context;
    for (int i = 0; i < processes.size(); i++) {
      for (String label : processes.get(i).labels()) {
        participants.computeIfAbsent(label, key -> new LinkedHashSet<>()).add(i);
      }
    }
  }

  /** Returns the modes of some vectors, and builds all that jumps lead to from them. */
  List<SpaceExMode> explore(List<List<Integer>> vectors) {
    List<SpaceExMode> starts = vectors.stream().map(this::mode).toList();
    while (!waiting.isEmpty()) {
      List<Integer> vector = waiting.remove();
      SpaceExMode source = mode(vector);
      for (Move move : moves(vector)) {
        String target = mode(move.target()).mode().name();
        jumps.add(
            new Jump(
                source.mode().name(),
                target,
                source.conditions(move.guard()),
                source.reset(move.assignment())));
      }
    }
    return starts;
  }

  Map<List<Integer>, SpaceExMode> modes() {
    return modes;
  }

  List<Jump> jumps() {
    return jumps;
  }

  /** Returns the mode of a vector, which is named after the instances that have a choice. */
  private SpaceExMode mode(List<Integer> vector) {
    SpaceExMode mode = modes.get(vector);
    if (mode != null) {
      return mode;
    }
    List<Location> locations = new ArrayList<>();
    StringJoiner joined = new StringJoiner("~").setEmptyValue(location(vector, 0).name());
    for (int i = 0; i < vector.size(); i++) {
      locations.add(location(vector, i));
      if (processes.get(i).locations().size() > 1) {
        joined.add(locations.get(i).name());
      }
    }
    String name = joined.toString();
    Token place = locations.get(0).place();
    context.budget().spend(place, name.length() / 16);
    if (modes.size() == Declarations.MAX_MODES) {
      throw place.error("the network reaches more than " + Declarations.MAX_MODES + " modes");
    } else if (!names.add(name)) {
      throw place.error("two modes would be named '" + name + "': rename the locations with a '~'");
    }
    mode = new SpaceExMode(name, locations, context);
    modes.put(vector, mode);
    waiting.add(vector);
    return mode;
  }

  private List<Move> moves(List<Integer> vector) {
    List<Move> moves = new ArrayList<>();
    Move none = new Move(vector, List.of(), List.of());
    Set<String> labels = new LinkedHashSet<>();
    for (int i = 0; i < vector.size(); i++) {
      moves.addAll(extend(List.of(none), vector, i, ""));
      location(vector, i).transitions().forEach(transition -> labels.add(transition.label()));
    }
    labels.remove("");
    for (String label : labels) {
      List<Move> joint = List.of(none);
      for (int i : participants.getOrDefault(label, Set.of())) {
        joint = extend(joint, vector, i, label);
      }
      moves.addAll(joint);
    }
    return moves;
  }

  /** Joins each move with each transition of one instance that has the label. */
  private List<Move> extend(List<Move> moves, List<Integer> vector, int instance, String label) {
    List<Move> longer = new ArrayList<>();
    Location location = location(vector, instance);
    context.budget().spend(location.place(), 1 + location.transitions().size() / 16);
    for (Transition transition : location.transitions()) {
      for (Move move : transition.label().equals(label) ? moves : List.<Move>of()) {
        List<Integer> target = new ArrayList<>(move.target());
        target.set(instance, transition.target());
        List<Atom> guard = new ArrayList<>(move.guard());
        guard.addAll(transition.guard());
        List<Atom> assignment = new ArrayList<>(move.assignment());
        assignment.addAll(transition.assignment());
        context
            .budget()
            .spend(location.place(), 8L + target.size() / 4 + guard.size() + assignment.size());
        longer.add(new Move(target, guard, assignment));
      }
    }
    return longer;
  }

  private Location location(List<Integer> vector, int instance) {
    return processes.get(instance).locations().get(vector.get(instance));
  }
}
