package org.hyfix.automaton;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hyfix.core.syntax.internal.Token;

/** The ways in which a reader let an automaton have more runs than its file. */
final class Relaxations {
  static final String URGENT = "an urgent jump may be delayed";

  private final Map<String, Integer> firstLines = new LinkedHashMap<>();

  void add(String relaxation, Token place) {
    firstLines.putIfAbsent(relaxation, place.line());
  }

  /** Returns the automaton with these notes, so that its runs do not count as counterexamples. */
  HybridAutomaton mark(HybridAutomaton automaton) {
    List<String> notes = new ArrayList<>();
    firstLines.forEach((relaxation, line) -> notes.add(relaxation + " (line " + line + ")"));
    return new HybridAutomaton(automaton, notes);
  }
}
