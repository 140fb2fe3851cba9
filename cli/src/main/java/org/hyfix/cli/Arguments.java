package org.hyfix.cli;

import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.automaton.Model;
import org.hyfix.core.syntax.Syntax;
import org.hyfix.fixpoint.Semantics;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The checked arguments of a subcommand. */
final class Arguments {
  private static final int MAX_THREADS = 1024;
  private static final double NANOS_PER_SECOND = 1e9;

  /** About 30 years, so that a deadline in nanoseconds cannot overflow. */
  private static final double MAX_SECONDS = 1e9;

  private final ParseResult parsed;
  private final Optional<BigFraction> time;
  private final Optional<Duration> timeout;
  private final Optional<Integer> threads;
  private final Format format;

  Arguments(ParseResult parsed) {
    this.parsed = parsed;
    time = value("--time").map(text -> nonNegative("--time", text));
    timeout = value("--timeout").map(this::duration);
    threads = whole("--threads", 1, MAX_THREADS);
    String name = value("--format").orElse("text");
    format =
        switch (name) {
          case "text" -> Format.TEXT;
          case "json" -> Format.JSON;
          case "csv" -> Format.CSV;
          default -> throw misuse("--format must be text, json or csv, not '" + name + "'");
        };
  }

  /** Adds the model file and the options that every subcommand takes. */
  static void addCommon(CommandSpec spec) {
    spec.usageMessage().sortOptions(false).sortSynopsis(false);
    spec.addPositional(
        PositionalParamSpec.builder()
            .index("0")
            .required(true)
            .type(String.class)
            .paramLabel("MODEL")
            .description("A model file: Flow* text or SpaceEx XML.")
            .build());
    spec.addOption(option("--config", "FILE", "The SpaceEx configuration (default: the .cfg)."));
    spec.addOption(option("--time", "T", "The time horizon (default: the model's)."));
    spec.addOption(option("--timeout", "S", "Stop after S seconds, with a partial result."));
    spec.addOption(option("--threads", "N", "The number of threads (default: all cores)."));
    spec.addOption(option("--format", "FORMAT", "text (the default), json or csv."));
    spec.addOption(help());
  }

  static OptionSpec option(String name, String label, String description) {
    return OptionSpec.builder(name)
        .type(String.class)
        .paramLabel(label)
        .description(description)
        .build();
  }

  static OptionSpec flag(String name, String description) {
    return OptionSpec.builder(name).type(boolean.class).arity("0").description(description).build();
  }

  static OptionSpec plot() {
    return option("--plot", "FILE", "Draw a .svg or .png; t in --axes is time.");
  }

  static OptionSpec help() {
    return OptionSpec.builder("-h", "--help")
        .usageHelp(true)
        .description("Print this help.")
        .build();
  }

  Path modelFile() {
    return Path.of(parsed.matchedPositionalValue(0, ""));
  }

  /** Reads the model, with the horizon of {@code --time} if that was given. */
  Model readModel() {
    Path file = modelFile();
    Optional<Path> configuration = value("--config").map(Path::of);
    Model model =
        configuration.isPresent() ? Model.read(file, configuration.get()) : Model.read(file);
    return new Model(model.automaton(), time.or(model::horizon), model.maxJumps(), model.unsafe());
  }

  Optional<Duration> timeout() {
    return timeout;
  }

  Optional<Integer> threads() {
    return threads;
  }

  /** Applies the options that every subcommand takes. */
  Semantics configure(Semantics semantics) {
    Semantics limited = timeout.map(semantics::withTimeout).orElse(semantics);
    return threads.map(limited::withThreads).orElse(limited);
  }

  Format format() {
    return format;
  }

  /** Returns the times that an option lists with commas; none if it was not given. */
  List<BigFraction> times(String option) {
    List<BigFraction> times = new ArrayList<>();
    Optional<String> list = value(option);
    if (list.isPresent()) {
      for (String text : list.get().split(",", -1)) {
        times.add(nonNegative(option, text));
      }
    }
    return times;
  }

  /** Returns the names that an option lists with commas. */
  Optional<List<String>> names(String option) {
    return value(option).map(list -> Stream.of(list.split(",", -1)).map(String::strip).toList());
  }

  boolean has(String option) {
    return parsed.hasMatchedOption(option);
  }

  /** Returns the whole number that an option gives, which must lie in a range. */
  Optional<Integer> whole(String option, int least, int most) {
    return value(option).map(text -> whole(option, nonNegative(option, text), least, most));
  }

  private int whole(String option, BigFraction number, int least, int most) {
    boolean whole = number.getDenominator().abs().equals(BigInteger.ONE);
    if (!whole || number.subtract(least).signum() < 0 || number.subtract(most).signum() > 0) {
      throw misuse(option + " must be a whole number from " + least + " to " + most);
    }
    return number.intValue();
  }

  /** Returns the value of an option that takes a number of at least 0. */
  Optional<BigFraction> number(String option) {
    return value(option).map(text -> nonNegative(option, text));
  }

  ParameterException misuse(String message) {
    return new ParameterException(parsed.commandSpec().commandLine(), message);
  }

  Optional<String> value(String option) {
    return parsed.hasMatchedOption(option)
        ? Optional.of(parsed.matchedOptionValue(option, ""))
        : Optional.empty();
  }

  private Duration duration(String text) {
    BigFraction seconds = nonNegative("--timeout", text);
    if (seconds.signum() == 0) {
      throw misuse("--timeout must be more than 0 seconds");
    }
    double bounded = Math.min(seconds.doubleValue(), MAX_SECONDS);
    return Duration.ofNanos(Math.max(1, (long) (bounded * NANOS_PER_SECOND)));
  }

  private BigFraction nonNegative(String option, String text) {
    BigFraction number;
    try {
      number = Syntax.number(text);
    } catch (IllegalArgumentException e) {
      throw misuse(option + " needs a number such as 2.5, 1e-3 or 1/3, not '" + text + "'");
    }
    if (number.signum() < 0) {
      throw misuse(option + " must not be negative, but is " + text);
    }
    return number;
  }
}
