package org.hyfix.cli;

import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.automaton.HybridAutomaton;
import org.hyfix.automaton.Model;
import org.hyfix.automaton.Separation;
import org.hyfix.cli.plot.internal.Axes;
import org.hyfix.core.domain.Rectangle;
import org.hyfix.core.domain.StateSet;
import org.hyfix.fixpoint.Semantics;
import picocli.CommandLine.Model.CommandSpec;

/**
 * What {@code reach} and {@code iterate} both ask: the states of a model at some times.
 *
 * @param semantics the semantics up to the last of the times, with the settings of the options
 * @param axes the variables that are printed
 */
record Query(
    HybridAutomaton automaton,
    Semantics semantics,
    List<BigFraction> times,
    List<String> axes,
    boolean isVisited) {
  private static final int MAX_IN_LINE = 3;

  static void addOptions(CommandSpec spec) {
    spec.addOption(Arguments.option("--at", "T,T,...", "The times (default: the horizon)."));
    spec.addOption(Arguments.flag("--visited", "All states up to each time, not just at it."));
    spec.addOption(Arguments.option("--axes", "X,Y,...", "Project onto these variables."));
    spec.addOption(Arguments.plot());
  }

  static Query of(Arguments arguments, Streams streams) {
    List<BigFraction> asked = arguments.times("--at");
    Model model = arguments.readModel();
    BigFraction last = last(model, asked, arguments);
    List<String> variables = model.automaton().variables();
    List<String> axes = arguments.names("--axes").orElse(variables);
    if (arguments.has("--plot") && arguments.has("--axes")) {
      axes = Axes.of(axes, variables).variables();
    }
    Semantics semantics = Semantics.of(model).upTo(last).onto(axes.toArray(new String[0]));
    semantics = arguments.configure(semantics);
    streams.noteRelaxations(model.automaton());
    List<BigFraction> times = asked.isEmpty() ? List.of(last) : asked;
    return new Query(model.automaton(), semantics, times, axes, arguments.has("--visited"));
  }

  /** Returns the last of the times, or else the stated horizon. */
  private static BigFraction last(Model model, List<BigFraction> times, Arguments arguments) {
    if (times.isEmpty()) {
      return model
          .horizon()
          .orElseThrow(
              () -> arguments.misuse("the model sets no time horizon: give --time or --at"));
    }
    BigFraction last = BigFraction.ZERO;
    for (BigFraction time : times) {
      last = time.subtract(last).signum() > 0 ? time : last;
    }
    BigFraction horizon = model.horizon().orElse(last);
    if (last.subtract(horizon).signum() > 0) {
      String excess = Times.floor(last) + " is after the horizon " + Times.floor(horizon);
      throw arguments.misuse("--at " + excess + ": extend it with --time");
    }
    return last;
  }

  /** Writes the states at one time, or up to it, under a heading that ends with a remark. */
  String describe(BigFraction time, String remark, StateSet states) {
    return (isVisited ? "t ≤ " : "t = ") + Times.floor(time) + remark + "\n" + describe(states);
  }

  /** Writes a line for each mode, or with many variables a line for each of those. */
  static String describe(StateSet states) {
    List<String> variables = states.variables();
    if (states.isEmpty() || variables.size() <= MAX_IN_LINE) {
      return (states.isEmpty() ? "no run lasts this long" : states.toString()).indent(2);
    }
    int width = 0;
    for (String name : variables) {
      width = Math.max(width, name.length());
    }
    StringBuilder text = new StringBuilder();
    for (String mode : states.modes().keySet()) {
      int count = states.in(mode).rectangles().size();
      text.append(mode).append(count == 1 ? ":\n" : ": (hull of " + count + " rectangles)\n");
      Rectangle hull = states.in(mode).hull();
      for (int i = 0; i < variables.size(); i++) {
        String padding = " ".repeat(width - variables.get(i).length());
        text.append("  " + variables.get(i) + padding + " ∈ " + hull.side(i) + "\n");
      }
    }
    return text.toString().indent(2);
  }

  /** Says that convergence is not promised, unless the automaton is proved separated. */
  Optional<String> separationNote() {
    String consequence = ": the result is sound, but convergence is not promised";
    return switch (Separation.of(automaton).answer()) {
      case YES -> Optional.empty();
      case NO -> Optional.of("the automaton is not separated" + consequence);
      case UNKNOWN -> Optional.of("the automaton may not be separated" + consequence);
    };
  }
}
