package org.hyfix.automaton;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import org.hyfix.automaton.SpaceExFormula.Atom;
import org.hyfix.automaton.SpaceExProcess.Location;
import org.hyfix.automaton.SpaceExProcess.Transition;
import org.hyfix.core.expr.Constraint;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.interval.Interval;
import org.hyfix.core.syntax.internal.Token;

/**
 * The parallel composition of instances, as far as transitions lead from the initial locations.
 *
 * <p>A transition with a label is taken together with one of that label in every other instance
 * that declares the label. A vector gives the index of a location for each instance. A large
 * product also leaves out the jumps that its {@link EntryBoxes} show to have no run.
 */
final class SpaceExProduct {
  /** Transitions of some instances that are taken together. */
  private record Move(List<Integer> target, List<Atom> guard, List<Atom> assignment) {}

  /** A move, with its guard and its reset in terms of the state. */
  private record Exit(List<Integer> target, List<Constraint> guard, Map<String, Expr> reset) {}

  /** Up to so many modes a product is shown as it is written. */
  private static final int SMALL = 100;

  private final List<SpaceExProcess> processes;
  private final SpaceExMode.Context context;
  private final Map<String, Set<Integer>> participants = new HashMap<>();
  private final Map<List<Integer>, SpaceExMode> modes = new HashMap<>();
  private final Set<String> names = new HashSet<>();
  private final Set<List<Integer>> reached = new LinkedHashSet<>();
  private final Set<List<Integer>> waiting = new LinkedHashSet<>();
  private final Map<List<Integer>, List<Exit>> exits = new HashMap<>();
  private final Map<List<Integer>, List<Jump>> jumps = new LinkedHashMap<>();
  private final EntryBoxes boxes;

  SpaceExProduct(List<SpaceExProcess> processes, SpaceExMode.Context context) {
    this.processes = processes;
    this.context = context;
    double size =
        processes.stream().mapToDouble(p -> p.locations().size()).reduce(1, (a, b) -> a * b);
    boxes = new EntryBoxes(List.copyOf(context.states()), processes.size() > 1 && size > SMALL);
    for (int i = 0; i < processes.size(); i++) {
      for (String label : processes.get(i).labels()) {
        participants.computeIfAbsent(label, key -> new LinkedHashSet<>()).add(i);
      }
    }
  }

  /** Adds initial states. Their mode belongs to the product even if there are none. */
  void start(List<Integer> vector, List<Constraint> constraints) {
    reached.add(vector);
    boxes.around(constraints).ifPresent(box -> enter(vector, box));
  }

  /** Builds all modes that jumps lead to from the initial states, and returns them. */
  Map<List<Integer>, SpaceExMode> explore() {
    while (!waiting.isEmpty()) {
      List<Integer> vector = waiting.iterator().next();
      waiting.remove(vector);
      SpaceExMode source = mode(vector);
      EntryBoxes.Stay stay = boxes.stay(source.mode(), source::withRanges);
      List<Jump> possible = new ArrayList<>();
      for (Exit exit : exits.computeIfAbsent(vector, this::exits)) {
        Optional<Interval[]> landing =
            stay.after(exit.guard(), exit.reset())
                .flatMap(box -> boxes.within(mode(exit.target()).mode().invariant(), box));
        if (landing.isPresent()) {
          enter(exit.target(), landing.get());
          String target = mode(exit.target()).mode().name();
          possible.add(new Jump(source.mode().name(), target, exit.guard(), exit.reset()));
        }
      }
      jumps.put(vector, possible);
    }
    Map<List<Integer>, SpaceExMode> found = new LinkedHashMap<>();
    reached.forEach(vector -> found.put(vector, mode(vector)));
    return found;
  }

  private void enter(List<Integer> vector, Interval[] box) {
    reached.add(vector);
    if (boxes.add(mode(vector).mode().name(), box)) {
      waiting.add(vector);
    }
  }

  List<Jump> jumps() {
    return jumps.values().stream().flatMap(List::stream).toList();
  }

  /** Returns the mode of a vector, which is named after the instances that have a choice. */
  SpaceExMode mode(List<Integer> vector) {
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
    return mode;
  }

  private List<Exit> exits(List<Integer> vector) {
    SpaceExMode source = mode(vector);
    return moves(vector).stream()
        .map(m -> new Exit(m.target(), source.conditions(m.guard()), source.reset(m.assignment())))
        .toList();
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
