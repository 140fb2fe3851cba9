package org.hyfix.automaton;

import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.hyfix.core.expr.Expr;
import org.jspecify.annotations.Nullable;

/**
 * Whether an automaton is separated: no initial state can jump, and no state that a jump leads to
 * can jump again at once (Edalat and Pattinson, Definition 4).
 *
 * <p>The approximants of a separated automaton with compact invariants converge to its states. The
 * results for any other automaton are sound too, but may keep states that no run reaches.
 */
public final class Separation {
  /** The outcome of the check. */
  public enum Answer {
    /** Proved separated. */
    YES,
    /** Proved not separated, by a witness. */
    NO,
    /** Neither could be proved. */
    UNKNOWN
  }

  /**
   * A state that is initial, or that a jump leads to, and from which a jump is possible.
   *
   * @param arrival the jump that leads to it, unless it is initial
   * @param state the exact value of each variable, in the mode that the departure leaves
   */
  public record Witness(Optional<Jump> arrival, Map<String, Expr> state, Jump departure) {
    @Override
    public String toString() {
      StringJoiner values = new StringJoiner(", ");
      state.forEach((name, value) -> values.add(name + " = " + value));
      return arrival
              .map(jump -> "a jump from " + jump.from() + " enters ")
              .orElse("a run starts in ")
          + departure.from()
          + " at "
          + values
          + ", and can jump to "
          + departure.to()
          + " at once";
    }
  }

  private final Answer answer;
  private final @Nullable Witness witness;

  Separation(Answer answer, @Nullable Witness witness) {
    this.answer = answer;
    this.witness = witness;
  }

  /** Checks an automaton, with a bounded amount of work. */
  public static Separation of(HybridAutomaton automaton) {
    return new SeparationCheck(automaton).run();
  }

  /** Returns the outcome. */
  public Answer answer() {
    return answer;
  }

  /** Returns the witness, if the answer is no. */
  public Optional<Witness> witness() {
    return Optional.ofNullable(witness);
  }

  /** Writes yes, unknown, or no with the witness. */
  @Override
  public String toString() {
    return witness != null ? "no: " + witness : answer == Answer.YES ? "yes" : "unknown";
  }
}
