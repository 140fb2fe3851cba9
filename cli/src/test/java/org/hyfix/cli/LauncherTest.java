package org.hyfix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs a copy of the launcher in an empty project, with scripts in place of Maven and the JDK. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  @TempDir Path folder;
  private Path root;
  private Path tools;

  @BeforeEach
  void layOut() throws IOException {
    root = Files.createDirectory(folder.resolve("a project"));
    tools = Files.createDirectories(folder.resolve("jdk/bin"));
    Files.createSymbolicLink(
        folder.resolve("link"), Files.copy(Path.of("../hyfix"), root.resolve("hyfix")));
    Files.setLastModifiedTime(Files.createFile(root.resolve("pom.xml")), FileTime.fromMillis(0));
    tool("mvn", "echo built >>builds; : >cli/target/hyfix.jar");
    tool("java", "printf '%s\\n' \"$@\"; exit 3");
    tool("jshell", "printf '%s\\n' \"$@\"");
  }

  private void tool(String name, String script) throws IOException {
    Path file = Files.writeString(tools.resolve(name), "#!/bin/sh\n" + script + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }

  private String launch(int code, String... arguments) throws Exception {
    List<String> words = new ArrayList<>(List.of("sh", "link"));
    words.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(words).directory(folder.toFile());
    builder.environment().put("JAVA_HOME", tools.getParent().toString());
    builder.environment().put("HYFIX_OPTS", "-Xmx1g");
    builder.environment().put("PATH", tools + ":" + System.getenv("PATH"));
    Process process = builder.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isEqualTo(code);
    return output;
  }

  @Test
  void itBuildsWhenStaleAndPassesOnArgumentsAndTheExitCode() throws Exception {
    assertThat(launch(3, "check", "--unsafe", "x >= 3 * y").lines())
        .contains("-Xmx1g")
        .endsWith("check", "--unsafe", "x >= 3 * y");
    launch(3, "--version");
    assertThat(root.resolve("builds")).hasContent("built");
    Files.setLastModifiedTime(root.resolve("cli/target/hyfix.jar"), FileTime.fromMillis(1000));
    Files.setLastModifiedTime(root.resolve("pom.xml"), FileTime.fromMillis(5000));
    launch(3, "--version");
    assertThat(root.resolve("builds")).hasContent("built\nbuilt");
  }

  @Test
  void aFailedBuildShowsItsLog() throws Exception {
    tool("mvn", "echo 'no such symbol'; exit 1");
    assertThat(launch(2, "--version")).isEqualTo("no such symbol\nhyfix: the build failed\n");
  }

  @Test
  void theShellFindsALessonByItsNumber() throws Exception {
    Files.createFile(Files.createDirectories(root.resolve("examples/lessons")).resolve("4-a.jsh"));
    assertThat(launch(0, "shell", "4")).contains("startup.jsh").endsWith("/4-a.jsh\n");
    assertThat(launch(2, "shell", "9")).contains("no lesson or file '9'");
  }
}
