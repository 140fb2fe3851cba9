package org.hyfix.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import org.hyfix.automaton.HybridAutomaton;
import org.hyfix.automaton.Jump;
import org.hyfix.automaton.Model;
import org.hyfix.automaton.Region;
import org.hyfix.automaton.Separation;
import picocli.CommandLine.Model.CommandSpec;

/** {@code hyfix info}: what was read from a model file. */
final class InfoCommand implements Command {
  @Override
  public String name() {
    return "info";
  }

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage().description("Show the variables, modes and jumps that were read.");
  }

  @Override
  public Outcome run(Arguments arguments, Streams streams) throws IOException {
    Model model = arguments.readModel();
    switch (arguments.format()) {
      case TEXT -> printText(model, streams.out());
      case JSON -> printJson(model, streams.out());
      case CSV -> printCsv(model.automaton(), streams.out());
    }
    return Outcome.COMPLETE;
  }

  private static void printCsv(HybridAutomaton automaton, PrintWriter out) {
    CsvTable table = new CsvTable(out, List.of("kind", "name", "to"), List.of());
    automaton.variables().forEach(name -> table.row(List.of("variable", CsvTable.text(name))));
    automaton.inputs().keySet().forEach(name -> table.row(List.of("input", CsvTable.text(name))));
    automaton.modeNames().forEach(name -> table.row(List.of("mode", CsvTable.text(name))));
    for (String mode : automaton.modeNames()) {
      for (Jump jump : automaton.jumpsFrom(mode)) {
        table.row(List.of("jump", CsvTable.text(jump.from()), CsvTable.text(jump.to())));
      }
    }
    table.row(
        List.of("separated", Separation.of(automaton).answer().name().toLowerCase(Locale.ROOT)));
    automaton.relaxations().forEach(note -> table.row(List.of("relaxed", CsvTable.text(note))));
  }

  private static void printText(Model model, PrintWriter out) {
    out.println(model.automaton());
    for (Region region : model.unsafe()) {
      List<String> constraints = region.constraints().stream().map(Object::toString).toList();
      String where = constraints.isEmpty() ? "" : " with " + String.join(", ", constraints);
      out.println("unsafe in " + region.mode() + where);
    }
    model.horizon().ifPresent(horizon -> out.println("time " + Times.floor(horizon)));
    model.maxJumps().ifPresent(bound -> out.println("max jumps " + bound));
    out.println("separated: " + Separation.of(model.automaton()));
  }

  private static void printJson(Model model, PrintWriter out) throws IOException {
    HybridAutomaton automaton = model.automaton();
    Separation separation = Separation.of(automaton);
    JsonDocument document = new JsonDocument(out, automaton.variables());
    JsonGenerator json = document.generator();
    document.names("inputs", List.copyOf(automaton.inputs().keySet()));
    document.names("modes", automaton.modeNames());
    json.writeArrayFieldStart("jumps");
    for (String mode : automaton.modeNames()) {
      for (Jump jump : automaton.jumpsFrom(mode)) {
        json.writeStartObject();
        json.writeStringField("from", jump.from());
        json.writeStringField("to", jump.to());
        json.writeEndObject();
      }
    }
    json.writeEndArray();
    json.writeStringField("separated", separation.answer().name().toLowerCase(Locale.ROOT));
    json.writeStringField("witness", separation.witness().map(Object::toString).orElse(null));
    document.names("relaxed", automaton.relaxations());
    document.finish();
  }
}
