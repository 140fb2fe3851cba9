package org.hyfix.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.automaton.Jump;
import org.hyfix.automaton.Model;
import org.hyfix.automaton.Region;
import org.hyfix.cli.plot.Plot;
import org.hyfix.cli.plot.internal.Axes;
import org.hyfix.core.domain.DyadicInterval;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.syntax.Syntax;
import org.hyfix.fixpoint.Counterexample;
import org.hyfix.fixpoint.Semantics;
import org.hyfix.fixpoint.Verdict;
import picocli.CommandLine.Model.CommandSpec;

/** {@code hyfix check}: safe, unsafe with a counterexample, or unknown. */
final class CheckCommand implements Command {
  @Override
  public String name() {
    return "check";
  }

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage().description("Prove that no run enters the unsafe set, or that one does.");
    spec.addOption(
        Arguments.option(
            "--unsafe", "CONSTRAINTS", "As in 'x >= 3, v <= 0' (default: the model's)."));
    spec.addOption(Arguments.plot());
    spec.addOption(Arguments.option("--axes", "X,Y", "The axes of the plot."));
  }

  @Override
  public Outcome run(Arguments arguments, Streams streams) throws IOException {
    Model model = arguments.readModel();
    Optional<String> unsafe = arguments.value("--unsafe");
    if (model.horizon().isEmpty()) {
      throw arguments.misuse("the model sets no time horizon: give --time");
    } else if (unsafe.isEmpty() && model.unsafe().isEmpty()) {
      throw arguments.misuse("the model has no unsafe set: give --unsafe");
    } else if (arguments.has("--axes") && !arguments.has("--plot")) {
      throw arguments.misuse("--axes needs --plot");
    }
    Semantics semantics = arguments.configure(Semantics.of(model));
    List<String> variables = model.automaton().variables();
    List<Region> regions = unsafe.map(text -> everywhere(model, text)).orElse(model.unsafe());
    Optional<PlotRequest.Background> plot = Optional.empty();
    if (arguments.has("--plot")) {
      Axes axes = Axes.showing(regions, variables);
      plot = Optional.of(new PlotRequest(arguments, variables, axes).start(semantics));
    }
    streams.noteRelaxations(model.automaton());
    ProgressBar.Task task = new ProgressBar.Task(name());
    Verdict verdict =
        streams.await(task, () -> semantics.withProgress(task::advance).check(regions));
    switch (arguments.format()) {
      case TEXT -> streams.out().println(verdict);
      case JSON -> printJson(verdict, new JsonDocument(streams.out(), variables));
      case CSV -> printCsv(verdict, variables, streams);
    }
    plot.ifPresent(pending -> pending.finish(streams, pipe -> Plot.of(pipe, verdict)));
    return switch (verdict.answer()) {
      case SAFE -> Outcome.COMPLETE;
      case UNSAFE -> Outcome.UNSAFE;
      case UNKNOWN -> Outcome.PARTIAL;
    };
  }

  private static List<Region> everywhere(Model model, String constraints) {
    return model.automaton().modeNames().stream()
        .map(mode -> new Region(mode, Syntax.constraints(constraints)))
        .toList();
  }

  /** Writes one row: the verdict, and where a counterexample ends. */
  private static void printCsv(Verdict verdict, List<String> variables, Streams streams) {
    List<String> columns =
        List.of("verdict", "horizon", "max_jumps", "reason", "from", "until", "mode");
    CsvTable table = new CsvTable(streams.out(), columns, variables);
    List<String> cells = new ArrayList<>();
    cells.add(verdict.answer().name().toLowerCase(Locale.ROOT));
    cells.add(Times.floor(verdict.horizon()));
    cells.add(verdict.maxJumps().map(String::valueOf).orElse(""));
    cells.add(CsvTable.text(verdict.reason().orElse("")));
    if (verdict.counterexample().isPresent()) {
      Counterexample run = verdict.counterexample().get();
      cells.addAll(Decimals.of(run.time(), false));
      table.states(cells, run.end(), false);
    } else {
      table.row(cells);
    }
  }

  private static void printJson(Verdict verdict, JsonDocument document) throws IOException {
    JsonGenerator json = document.generator();
    json.writeStringField("verdict", verdict.answer().name().toLowerCase(Locale.ROOT));
    document.time("horizon", verdict.horizon());
    json.writeObjectField("maxJumps", verdict.maxJumps().orElse(null));
    json.writeStringField("reason", verdict.reason().orElse(null));
    json.writeFieldName("counterexample");
    if (verdict.counterexample().isPresent()) {
      print(verdict.counterexample().get(), document);
    } else {
      json.writeNull();
    }
    document.finish();
  }

  private static void print(Counterexample run, JsonDocument document) throws IOException {
    JsonGenerator json = document.generator();
    json.writeStartObject();
    json.writeStringField("mode", run.mode());
    json.writeArrayFieldStart("start");
    for (BigFraction value : run.start().values()) {
      exact(value, json);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("inputs");
    for (Counterexample.Stay stay : run.stays()) {
      if (!stay.inputs().isEmpty()) {
        json.writeStartObject();
        document.interval("until", stay.until());
        values("values", stay.inputs(), json);
        json.writeEndObject();
      }
    }
    json.writeEndArray();
    json.writeArrayFieldStart("jumps");
    for (Counterexample.Stay stay : run.stays()) {
      Optional<Jump> jump = stay.jump();
      if (jump.isPresent()) {
        json.writeStartObject();
        json.writeStringField("from", jump.get().from());
        json.writeStringField("to", jump.get().to());
        document.interval("time", stay.until());
        values("choices", stay.choices(), json);
        json.writeEndObject();
      }
    }
    json.writeEndArray();
    document.interval("time", run.time());
    json.writeObjectFieldStart("end");
    json.writeStringField("mode", run.stays().get(run.stays().size() - 1).mode());
    json.writeArrayFieldStart("state");
    for (String variable : run.end().variables()) {
      DyadicInterval side = run.end().hull(variable);
      document.interval(side);
    }
    json.writeEndArray();
    json.writeEndObject();
    json.writeEndObject();
  }

  private static void values(String field, Map<String, BigFraction> values, JsonGenerator json)
      throws IOException {
    json.writeObjectFieldStart(field);
    for (Map.Entry<String, BigFraction> value : values.entrySet()) {
      json.writeFieldName(value.getKey());
      exact(value.getValue(), json);
    }
    json.writeEndObject();
  }

  /** Writes a number if a decimal is exact, and else a string such as "1/3". */
  private static void exact(BigFraction value, JsonGenerator json) throws IOException {
    String text = Expr.constant(value).toString();
    if (text.contains("/")) {
      json.writeString(text);
    } else {
      json.writeNumber(text);
    }
  }
}
