package org.hyfix.automaton;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.hyfix.core.expr.Constraint;
import org.hyfix.core.expr.Expr;
import org.jspecify.annotations.Nullable;

/** Tries each way to enter a mode against each jump that leaves it. */
final class SeparationCheck {
  private static final long MAX_WORK = 300_000;

  /** A state as a function of unknowns, and the constraints on those so far. */
  private final class Trace {
    final List<String> unknowns = new ArrayList<>(automaton.variables());
    final List<Constraint> constraints = new ArrayList<>();
    Map<String, Expr> state = new LinkedHashMap<>();

    Trace(String mode) {
      unknowns.forEach(name -> state.put(name, Expr.variable(name)));
      require(automaton.mode(mode).invariant());
    }

    void require(List<Constraint> more) {
      more.forEach(
          c -> constraints.add(new Constraint(c.expr().substitute(state), c.lower(), c.upper())));
    }

    void take(Jump jump) {
      require(jump.guard());
      Map<String, Expr> arguments = new HashMap<>(state);
      Map<String, Expr> after = new LinkedHashMap<>(state);
      for (Map.Entry<String, Expr> assignment : jump.reset().entrySet()) {
        for (String name : assignment.getValue().variables()) {
          arguments.computeIfAbsent(
              name, u -> choose(Objects.requireNonNull(automaton.inputs().get(u))));
        }
        Expr value = assignment.getValue().replaceRanges(this::choose);
        after.put(assignment.getKey(), value.substitute(arguments));
      }
      state = after;
      require(automaton.mode(jump.to()).invariant());
    }

    private Expr choose(Expr.Range range) {
      String name = "@choice" + unknowns.size();
      unknowns.add(name);
      constraints.add(new Constraint(Expr.variable(name), range.lower(), range.upper()));
      return Expr.variable(name);
    }
  }

  private final HybridAutomaton automaton;
  private long work;
  private boolean isOpen;
  private Separation.@Nullable Witness witness;

  SeparationCheck(HybridAutomaton automaton) {
    this.automaton = automaton;
  }

  Separation run() {
    for (Region region : automaton.initial()) {
      tryDepartures(region.mode(), region.constraints(), null);
    }
    for (String mode : automaton.modeNames()) {
      automaton.jumpsFrom(mode).forEach(jump -> tryDepartures(mode, List.of(), jump));
    }
    if (witness != null) {
      return new Separation(Separation.Answer.NO, witness);
    }
    return new Separation(isOpen ? Separation.Answer.UNKNOWN : Separation.Answer.YES, null);
  }

  private void tryDepartures(String mode, List<Constraint> start, @Nullable Jump arrival) {
    for (Jump departure : automaton.jumpsFrom(arrival == null ? mode : arrival.to())) {
      if (witness != null || work > MAX_WORK) {
        isOpen = true;
        return;
      }
      Trace trace = new Trace(mode);
      trace.require(start);
      if (arrival != null) {
        trace.take(arrival);
      }
      Map<String, Expr> between = trace.state;
      trace.take(departure);
      PointSearch search = new PointSearch(trace.unknowns, trace.constraints);
      if (!search.isProvedEmpty()) {
        isOpen = true;
        // The parts of a supremum only enclose it, so a point of theirs proves nothing.
        Optional<Map<String, Expr>> point =
            automaton.isFinite() ? search.point() : Optional.empty();
        if (point.isPresent()) {
          between.replaceAll((name, value) -> value.substitute(point.get()));
          witness =
              new Separation.Witness(
                  Optional.ofNullable(arrival), Collections.unmodifiableMap(between), departure);
        }
      }
      work += search.work() + 10L * trace.constraints.size() + 1;
    }
  }
}
