package org.hyfix.automaton;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * What a model file states: an automaton, and the bounds and the question of its analysis.
 *
 * @param horizon the setting {@code time}, or SpaceEx's {@code time-horizon}
 * @param maxJumps the setting {@code max jumps}
 * @param unsafe the regions whose union is the unsafe set
 */
public record Model(
    HybridAutomaton automaton,
    Optional<BigFraction> horizon,
    OptionalInt maxJumps,
    List<Region> unsafe) {

  /** Keeps a copy of the unsafe regions. */
  public Model {
    unsafe = List.copyOf(unsafe);
  }

  /**
   * Reads a Flow* file, or a SpaceEx file with the configuration beside it: the {@code .cfg} file
   * of the same name, or else the only one in the folder. The content decides the format.
   *
   * @throws ModelException if a file cannot be read, or its text is faulty or unsupported
   */
  public static Model read(Path file) {
    String text = ModelFiles.text(file);
    return ModelFiles.isXml(text)
        ? SpaceExReader.read(file, text, Optional.empty())
        : ModelFiles.locate(file, () -> new FlowStarReader(text).read());
  }

  /**
   * Reads a SpaceEx file with the given configuration.
   *
   * @throws ModelException if a file cannot be read, or its text is faulty or unsupported
   */
  public static Model read(Path file, Path configuration) {
    String text = ModelFiles.text(file);
    if (!ModelFiles.isXml(text)) {
      throw new ModelException(
          file.toString(), 0, 0, "only a SpaceEx model takes a configuration, and this is not XML");
    }
    return SpaceExReader.read(file, text, Optional.of(configuration));
  }
}
