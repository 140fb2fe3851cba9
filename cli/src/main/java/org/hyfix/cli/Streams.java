package org.hyfix.cli;

import java.io.PrintWriter;
import java.util.function.Supplier;
import org.hyfix.automaton.HybridAutomaton;

/** Where a command writes: results, notes that a table has no place for, and progress. */
record Streams(PrintWriter out, PrintWriter err, ProgressBar bar) {
  /** Computes something while the bar shows its task. */
  <T> T await(ProgressBar.Task task, Supplier<T> computation) {
    bar.show(task);
    try {
      return computation.get();
    } finally {
      bar.hide();
    }
  }

  /** Says in what ways an automaton has more runs than its file. */
  void noteRelaxations(HybridAutomaton automaton) {
    for (String relaxation : automaton.relaxations()) {
      note("relaxed: " + relaxation);
    }
  }

  /** Writes a remark to standard error, after the results so far. */
  void note(String text) {
    out.flush();
    err.println("hyfix: " + text);
    err.flush();
  }
}
