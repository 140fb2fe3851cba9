package org.hyfix.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;

/** Uses each solver briefly, so that the launcher learns which classes to put in its archive. */
final class Rehearsal {
  private static final List<String> COMMANDS =
      List.of(
          "reach models/bouncing-ball.model --at 2 --format json",
          "reach models/thermostat.model --at 0.4,2.5",
          "reach models/elementary.model --at 1",
          "reach models/van-der-pol.model",
          "reach models/lorenz.model",
          "reach models/noisy-heater.model --at 1",
          "reach models/lotka-volterra.model --at 1",
          "reach benchmarks/driven-oscillator.model --at 1",
          "reach benchmarks/switched-circuit-2.model",
          "reach benchmarks/spring-pendulum.model --at 5",
          "reach benchmarks/filtered-oscillator-6.model --at 1",
          "check benchmarks/van-der-pol-unsafe.model --format json",
          "trajectory models/growing-oscillation.model --bits 64 --format json",
          "trajectory benchmarks/gudermannian.model --bits 64",
          "info models/thermostat.xml");

  private Rehearsal() {}

  /** Takes the folder of the examples. */
  public static void main(String[] args) {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    for (String command : COMMANDS) {
      String[] words = command.split(" ");
      words[1] = Path.of(args[0], words[1]).toString();
      Main.run(words, nowhere, nowhere);
    }
    Main.main(new String[] {"--version"});
  }
}
