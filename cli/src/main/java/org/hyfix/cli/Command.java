package org.hyfix.cli;

import java.io.IOException;
import picocli.CommandLine.Model.CommandSpec;

/** A subcommand, which takes a model file and the common options. */
interface Command {
  String name();

  /** Adds the description, and the options that only this command has. */
  void describe(CommandSpec spec);

  /**
   * Prints the result.
   *
   * @throws IllegalArgumentException for bad input, before anything is printed
   */
  Outcome run(Arguments arguments, Streams streams) throws IOException;
}
