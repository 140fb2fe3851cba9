package org.hyfix.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.hyfix.automaton.ModelException;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point of the {@code hyfix} command. */
public final class Main {
  private Main() {}

  /**
   * Runs one command, and exits with 0 (complete or safe), 1 (unsafe), 2 (bad input or usage) or 3
   * (partial).
   */
  public static void main(String[] args) {
    // No option has one of these types, and looking up their converters slows every start.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    System.setProperty("picocli.disable.closures", "true");
    PrintWriter err = writer(FileDescriptor.err);
    ProgressBar bar = new ProgressBar(err);
    Terminal terminal = Terminal.attach(bar);
    Outcome outcome = Outcome.PARTIAL;
    try {
      outcome = run(args, new Streams(writer(FileDescriptor.out), err, bar));
    } catch (LinkageError | VirtualMachineError e) {
      err.println("hyfix: internal error: " + e);
      err.flush();
    } finally {
      terminal.exit(outcome);
    }
  }

  /** Runs a command with a progress bar that is never drawn. */
  static Outcome run(String[] args, PrintWriter out, PrintWriter err) {
    return run(args, new Streams(out, err, new ProgressBar(err)));
  }

  private static Outcome run(String[] args, Streams streams) {
    PrintWriter out = streams.out();
    PrintWriter err = streams.err();
    Outcome outcome = Outcome.BAD_INPUT;
    try {
      outcome = dispatch(args, streams);
    } catch (ParameterException e) {
      err.println("hyfix: " + e.getMessage());
      suggest(e, err);
      err.println("Try '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    } catch (ModelException e) {
      err.println(e.getMessage());
    } catch (IllegalArgumentException | UncheckedIOException e) {
      err.println("hyfix: " + e.getMessage());
    } catch (OutOfMemoryError e) {
      err.println("hyfix: out of memory; allow more with, for example, HYFIX_OPTS=-Xmx8g");
      outcome = Outcome.PARTIAL;
    } catch (IOException | RuntimeException | StackOverflowError | AssertionError e) {
      // Left to the JVM, this would exit with 1, which is the verdict "unsafe".
      err.println("hyfix: internal error: " + e);
      outcome = Outcome.PARTIAL;
    }
    if (out.checkError()) {
      err.println("hyfix: cannot write to standard output");
      outcome = Outcome.BAD_INPUT;
    }
    err.flush();
    return outcome;
  }

  /** Picocli ranks commands by shared pairs of letters, which favours the long names. */
  private static void suggest(ParameterException problem, PrintWriter err) {
    if (problem instanceof UnmatchedArgumentException unmatched
        && !unmatched.isUnknownOption()
        && !unmatched.getSuggestions().isEmpty()) {
      String typed = unmatched.getUnmatched().get(0);
      String closest =
          Collections.min(
              unmatched.getSuggestions(), Comparator.comparingLong(name -> unshared(name, typed)));
      err.println("Did you mean: hyfix " + closest + "?");
    } else {
      UnmatchedArgumentException.printSuggestions(problem, err);
    }
  }

  /** Counts the letters that only one of two words has. */
  private static long unshared(String first, String second) {
    return (first + second)
        .chars()
        .filter(c -> first.indexOf(c) < 0 || second.indexOf(c) < 0)
        .count();
  }

  private static Outcome dispatch(String[] args, Streams streams) throws IOException {
    PrintWriter out = streams.out();
    List<Command> commands =
        List.of(
            new ReachCommand(),
            new CheckCommand(),
            new IterateCommand(),
            new TrajectoryCommand(),
            new InfoCommand());
    CommandLine root = new CommandLine(specification(commands)).setExpandAtFiles(false);
    ParseResult parsed = root.parseArgs(args);
    ParseResult chosen = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
    if (parsed.isUsageHelpRequested() || chosen.isUsageHelpRequested()) {
      chosen.commandSpec().commandLine().usage(out);
      return Outcome.COMPLETE;
    }
    if (parsed.isVersionHelpRequested()) {
      String version = Main.class.getPackage().getImplementationVersion();
      out.println("hyfix " + Objects.requireNonNullElse(version, "(not packaged)"));
      return Outcome.COMPLETE;
    }
    for (Command command : commands) {
      if (command.name().equals(chosen.commandSpec().name())) {
        return command.run(new Arguments(chosen), streams);
      }
    }
    root.usage(streams.err());
    return Outcome.BAD_INPUT;
  }

  /** Builds the grammar by calls: reading it from annotations would slow every start. */
  private static CommandSpec specification(List<Command> commands) {
    CommandSpec root = CommandSpec.create().name("hyfix");
    root.usageMessage().description("Computes proved enclosures of the states of hybrid automata.");
    root.usageMessage()
        .footer("", "The launcher also has 'hyfix shell [LESSON]', which starts JShell.");
    root.addOption(Arguments.help());
    root.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Print the version.")
            .build());
    for (Command command : commands) {
      CommandSpec spec = CommandSpec.create();
      command.describe(spec);
      Arguments.addCommon(spec);
      root.addSubcommand(command.name(), spec);
    }
    return root;
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(new FileOutputStream(stream), false, StandardCharsets.UTF_8);
  }
}
