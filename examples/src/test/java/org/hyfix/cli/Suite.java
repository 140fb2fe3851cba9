package org.hyfix.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Times the commands of {@code examples/benchmarks/suite.txt}, and prints a table. */
public final class Suite {
  private static final int COLD_RUNS = 3;
  private static final int LEAST_WARM_RUNS = 2;
  private static final double WARM_SECONDS = 3;
  private static final long POLL_MILLISECONDS = 10;

  private record Case(String group, String model, String options, List<String> arguments) {}

  private record Launch(double seconds, long kibibytes, int exitCode) {}

  private final Path root;

  private Suite(Path root) {
    this.root = root;
  }

  /** Takes the project's folder, and then the groups and models to time; none means all. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Suite suite = new Suite(Path.of(args[0]));
    List<String> wanted = List.of(args).subList(1, args.length);
    List<Case> cases = suite.cases();
    for (String name : wanted) {
      if (cases.stream().noneMatch(each -> isNamed(each, List.of(name)))) {
        System.err.println("benchmark: no group or model '" + name + "' in benchmarks/suite.txt");
        System.exit(2);
      }
    }
    suite.launch(List.of("--version"));
    System.out.println("| group | model | cold, s | warm, s | peak, MiB | exit code |");
    System.out.println("|---|---|--:|--:|--:|--:|");
    for (Case each : cases) {
      if (wanted.isEmpty() || isNamed(each, wanted)) {
        suite.report(each);
      }
    }
  }

  private static boolean isNamed(Case candidate, List<String> names) {
    return names.contains(candidate.group) || names.contains(candidate.model);
  }

  private List<Case> cases() throws IOException {
    Path examples = root.resolve("examples");
    List<Case> cases = new ArrayList<>();
    for (String line : Files.readAllLines(examples.resolve("benchmarks/suite.txt"))) {
      if (!line.isBlank() && !line.startsWith("#")) {
        List<String> words = List.of(line.split(" +"));
        Path file = examples.resolve(words.get(2));
        List<String> options = words.subList(3, words.size());
        List<String> arguments = new ArrayList<>(List.of(words.get(1), file.toString()));
        arguments.addAll(options);
        String model = file.getFileName().toString().replace(".model", "");
        cases.add(new Case(words.get(0), model, String.join(" ", options), arguments));
      }
    }
    return cases;
  }

  private void report(Case timed) throws IOException, InterruptedException {
    double[] seconds = new double[COLD_RUNS];
    long peak = 0;
    int exitCode = 0;
    for (int run = 0; run < COLD_RUNS; run++) {
      Launch launch = launch(timed.arguments);
      seconds[run] = launch.seconds;
      peak = Math.max(peak, launch.kibibytes);
      exitCode = Math.max(exitCode, launch.exitCode);
    }
    Arrays.sort(seconds);
    System.out.printf(
        Locale.ROOT,
        "| %s | %s | %.2f | %.3f | %s | %d |%n",
        timed.group,
        (timed.model + " " + timed.options).strip(),
        seconds[COLD_RUNS / 2],
        warm(timed.arguments),
        peak == 0 ? "" : peak / 1024,
        exitCode);
  }

  /** Runs the launcher, and watches the process's peak resident size where Linux shows it. */
  private Launch launch(List<String> arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(root.resolve("hyfix").toString()));
    command.addAll(arguments);
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    long peak = 0;
    while (!process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
      peak = Math.max(peak, peakKibibytes(process.pid()));
    }
    return new Launch(secondsSince(start), peak, process.exitValue());
  }

  private static long peakKibibytes(long pid) {
    try (Stream<String> lines = Files.readString(Path.of("/proc/" + pid + "/status")).lines()) {
      return lines
          .filter(line -> line.startsWith("VmHWM:"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
          .sum();
    } catch (IOException e) {
      return 0;
    }
  }

  /** Returns the least time of repeated runs in this process. */
  private static double warm(List<String> arguments) {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    double least = Double.POSITIVE_INFINITY;
    long first = System.nanoTime();
    for (int run = 0; run < LEAST_WARM_RUNS || secondsSince(first) < WARM_SECONDS; run++) {
      long start = System.nanoTime();
      Main.run(arguments.toArray(new String[0]), nowhere, nowhere);
      least = Math.min(least, secondsSince(start));
    }
    return least;
  }

  private static double secondsSince(long start) {
    return (System.nanoTime() - start) / 1e9;
  }
}
