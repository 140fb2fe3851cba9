package org.hyfix.automaton;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.syntax.internal.SyntaxError;

/**
 * What a model file states: an automaton, and the bounds and the question of its analysis.
 *
 * @param horizon the setting {@code time}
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
   * Reads a Flow* file.
   *
   * @throws ModelException if it cannot be read, or its text is faulty or unsupported
   */
  public static Model read(Path file) {
    String text = ModelFiles.text(file);
    try {
      return new FlowStarReader(text).read();
    } catch (SyntaxError e) {
      throw new ModelException(file.toString(), e.line(), e.column(), e.reason());
    }
  }
}
