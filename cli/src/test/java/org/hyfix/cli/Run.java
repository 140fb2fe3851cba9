package org.hyfix.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The exit code and the output of one command line. */
record Run(int code, String out, String err) {
  /** Saves a model in a folder, and runs a command line in which MODEL stands for its file. */
  static Run of(String commandLine, String model, Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("test.model"), model);
    String[] args =
        Stream.of(commandLine.split(" "))
            .filter(word -> !word.isEmpty())
            .map(word -> word.replace("MODEL", file.toString()))
            .toArray(String[]::new);
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Outcome outcome = Main.run(args, new PrintWriter(out), new PrintWriter(err));
    return new Run(outcome.code(), out.toString(), err.toString());
  }
}
