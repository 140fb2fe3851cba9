package org.hyfix.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hyfix.automaton.Model;
import org.hyfix.automaton.ModelException;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Drops, repeats, swaps and replaces the words of each example file. */
class DamagedModelsTest {
  private static final Pattern WORD = Pattern.compile("(?:<[^<>]*>|&\\w+;|[\\w.]+|\\S)\\s*");
  private static final List<String> DEBRIS =
      List.of("0", "1e999", "/0", "^-1", "^0.5", "[1,2]", "(", "'", "-", "|", "false", "\0", "é");

  @TempDir private Path folder;

  static Stream<Path> files() throws IOException {
    return Files.list(Path.of("models")).sorted();
  }

  @ParameterizedTest
  @MethodSource("files")
  void onlyAModelOrALocatedErrorComesOut(Path original) throws IOException {
    String name = original.getFileName().toString();
    Path model = folder.resolve(name.replace(".cfg", ".xml"));
    boolean spaceEx = !name.endsWith(".model");
    for (String extension : spaceEx ? List.of(".xml", ".cfg") : List.<String>of()) {
      String partner = name.substring(0, name.lastIndexOf('.')) + extension;
      Files.copy(original.resolveSibling(partner), folder.resolve(partner));
    }
    List<String> words =
        WORD.matcher(Files.readString(original)).results().map(MatchResult::group).toList();
    Random random = new Random(1);
    int trials = spaceEx ? 400 : 100;
    int refused = 0;
    for (int trial = 0; trial < trials; trial++) {
      Files.writeString(folder.resolve(name), damage(words, random));
      try {
        assertThat(Model.read(model).automaton().initial()).isNotEmpty();
      } catch (ModelException e) {
        String text = Files.readString(Path.of(e.file()));
        assertThat(e.line()).as(e.getMessage()).isBetween(1, (int) text.lines().count() + 1);
        assertThat(e.column()).as(e.getMessage()).isPositive();
        refused++;
      }
    }
    assertThat(refused).isBetween(1, trials - 1);
  }

  private static String damage(List<String> original, Random random) {
    List<String> words = new ArrayList<>(original);
    for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
      int here = random.nextInt(words.size());
      int there = random.nextInt(words.size());
      switch (random.nextInt(5)) {
        case 0 -> words.remove(here);
        case 1 -> words.add(here, words.get(there));
        case 2 -> words.set(here, words.get(there));
        case 3 -> Collections.swap(words, here, there);
        default -> words.add(here, DEBRIS.get(random.nextInt(DEBRIS.size())));
      }
    }
    return String.join("", words);
  }
}
