package org.hyfix.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.automaton.Model;
import org.hyfix.core.domain.StateSet;
import org.hyfix.fixpoint.Reach;
import org.hyfix.fixpoint.Semantics;
import picocli.CommandLine.Model.CommandSpec;

/** {@code hyfix reach}: an enclosure of ⟦H⟧(t) at the times asked for. */
final class ReachCommand implements Command {
  @Override
  public String name() {
    return "reach";
  }

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage().description("Enclose the states that the model can be in at given times.");
    spec.addOption(Arguments.option("--at", "T,T,...", "The times (default: the horizon)."));
  }

  @Override
  public Outcome run(Arguments arguments, PrintWriter out) throws IOException {
    List<BigFraction> times = arguments.times("--at");
    Model model = arguments.readModel();
    BigFraction horizon = horizon(model, times, arguments);
    Semantics semantics = Semantics.of(model).upTo(horizon);
    semantics = arguments.threads().map(semantics::withThreads).orElse(semantics);
    semantics = arguments.timeout().map(semantics::withTimeout).orElse(semantics);
    Reach reach = semantics.reach(times.isEmpty() ? List.of(horizon) : times);
    if (arguments.json()) {
      printJson(reach, model.automaton().variables(), out);
    } else {
      printText(reach, out);
    }
    return reach.isComplete() ? Outcome.COMPLETE : Outcome.PARTIAL;
  }

  /** Returns the stated horizon, or else the last of the times. */
  private static BigFraction horizon(Model model, List<BigFraction> times, Arguments arguments) {
    if (times.isEmpty() && model.horizon().isEmpty()) {
      throw arguments.misuse("the model sets no time horizon: give --time or --at");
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
    return horizon;
  }

  private static void printText(Reach reach, PrintWriter out) {
    for (Reach.Snapshot snapshot : reach.snapshots()) {
      StateSet states = snapshot.states();
      out.println("t = " + Times.floor(snapshot.time()));
      out.print((states.isEmpty() ? "no run lasts this long" : states.toString()).indent(2));
    }
    String status = reach.isComplete() ? "complete up to t = " : "partial, valid until t = ";
    String reason = reach.reason().map(text -> ": " + text).orElse("");
    out.println(status + Times.floor(reach.validUntil()) + reason);
  }

  private static void printJson(Reach reach, List<String> variables, PrintWriter out)
      throws IOException {
    JsonDocument document = new JsonDocument(out, variables);
    JsonGenerator json = document.generator();
    json.writeStringField("status", reach.isComplete() ? "complete" : "partial");
    document.time("validUntil", reach.validUntil());
    json.writeStringField("reason", reach.reason().orElse(null));
    json.writeArrayFieldStart("at");
    for (Reach.Snapshot snapshot : reach.snapshots()) {
      document.snapshot(snapshot.time(), snapshot.states());
    }
    json.writeEndArray();
    document.finish();
  }
}
