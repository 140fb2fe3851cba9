package org.hyfix.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis.CompletionInfo;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Runs each numbered lesson, and compares what it prints with the .out file beside it. */
class LessonsTest {
  private static final Path LESSONS = Path.of("lessons");

  private static JShell shell;
  private static List<Snippet> startup;

  @BeforeAll
  static void start() throws IOException {
    shell = JShell.builder().executionEngine("local").build();
    run("startup.jsh");
    startup = shell.snippets().toList();
  }

  @AfterAll
  static void stop() {
    shell.close();
  }

  @TestFactory
  List<DynamicTest> everyLessonPrintsWhatItsOutputFileSays() throws IOException {
    try (Stream<Path> files = Files.list(LESSONS)) {
      List<DynamicTest> tests =
          files
              .map(file -> file.getFileName().toString())
              .filter(name -> name.matches("\\d.*\\.jsh"))
              .sorted()
              .map(name -> DynamicTest.dynamicTest(name, () -> check(name)))
              .toList();
      assertThat(tests).isNotEmpty();
      return tests;
    }
  }

  private static void check(String lesson) throws IOException {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream console = System.out;
    System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
    try {
      run(lesson);
    } finally {
      // Latest first, so that nothing is compiled again for the loss of what it uses.
      List<Snippet> own =
          new ArrayList<>(shell.snippets().filter(each -> !startup.contains(each)).toList());
      Collections.reverse(own);
      own.forEach(shell::drop);
      System.setOut(console);
    }
    assertThat(printed.toString(StandardCharsets.UTF_8))
        .isEqualToNormalizingNewlines(
            Files.readString(LESSONS.resolve(lesson.replace(".jsh", ".out"))));
  }

  /** Feeds a script line by line, as the JShell tool does. */
  private static void run(String script) throws IOException {
    String pending = "";
    for (String line : Files.readAllLines(LESSONS.resolve(script))) {
      pending += line + "\n";
      CompletionInfo info = shell.sourceCodeAnalysis().analyzeCompletion(pending);
      while (info.completeness().isComplete()) {
        for (SnippetEvent event : shell.eval(info.source())) {
          assertThat(event.status()).as(info.source()).isEqualTo(Snippet.Status.VALID);
          assertThat(event.exception()).as(info.source()).isNull();
        }
        pending = info.remaining();
        info = shell.sourceCodeAnalysis().analyzeCompletion(pending);
      }
    }
    assertThat(pending.replaceAll("//.*", "")).isBlank();
  }
}
