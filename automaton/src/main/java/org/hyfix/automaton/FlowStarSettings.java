package org.hyfix.automaton;

import java.math.BigInteger;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.syntax.internal.Token;
import org.hyfix.core.syntax.internal.Tokens;

/**
 * The {@code setting} block of a Flow* file. Only {@code time} and {@code max jumps} have a
 * meaning. The others are parsed and dropped, so that a misspelt setting is still noticed.
 */
final class FlowStarSettings {
  private static final Set<String> LOCAL_STARTS =
      Set.of("fixed", "adaptive", "remainder", "QR", "identity", "cutoff", "}");

  private final Tokens tokens;
  private final Declarations names;
  private Optional<BigFraction> horizon = Optional.empty();
  private OptionalInt maxJumps = OptionalInt.empty();

  FlowStarSettings(Tokens tokens, Declarations names) {
    this.tokens = tokens;
    this.names = names;
  }

  Optional<BigFraction> horizon() {
    return horizon;
  }

  OptionalInt maxJumps() {
    return maxJumps;
  }

  /** Reads the braces and what is between them. */
  void read() {
    tokens.expect("{");
    while (!tokens.accept("}")) {
      setting(tokens.name("a setting or '}'"));
    }
  }

  /** Passes over the numerical settings of one mode, if they stand before its body. */
  void readLocal() {
    if (tokens.accept("setting")
        || (tokens.at("{") && LOCAL_STARTS.contains(tokens.peek(1).text()))) {
      tokens.expect("{");
      while (!tokens.accept("}")) {
        if (tokens.at("time") || tokens.at("max")) {
          throw tokens.peek().error("a mode cannot have its own 'time' or 'max jumps'");
        }
        setting(tokens.name("a setting or '}'"));
      }
    }
  }

  /** Passes over a block of numerical advice, with the blocks inside it. */
  static void skipBlock(Tokens tokens) {
    Token opening = tokens.peek();
    tokens.expect("{");
    for (int depth = 1; depth > 0; tokens.next()) {
      if (tokens.atEnd()) {
        throw opening.error("this '{' is never closed");
      }
      depth += (tokens.at("{") ? 1 : 0) - (tokens.at("}") ? 1 : 0);
    }
  }

  private void setting(Token word) {
    switch (word.text()) {
      case "time" -> time(word);
      case "max" -> jumpBound(word);
      case "fixed", "adaptive" -> {
        oneOf("steps", "orders");
        skipValue();
      }
      case "remainder" -> {
        tokens.expect("estimation");
        skipValue();
      }
      case "cutoff", "precision" -> skipValue();
      case "QR", "identity" -> tokens.expect("precondition");
      case "gnuplot", "matlab" -> skipPlot();
      case "no" -> tokens.expect("output");
      case "tm", "plot" -> {
        tokens.expect("output");
        skipFileName();
      }
      case "output" -> skipFileName();
      case "print" -> oneOf("on", "off");
      default -> throw word.error("unknown setting " + word);
    }
  }

  private void time(Token word) {
    if (horizon.isPresent()) {
      throw word.error("'time' is set twice");
    }
    BigFraction time = names.constants(tokens).number();
    if (time.signum() < 0) {
      throw word.error("the time horizon is negative");
    }
    horizon = Optional.of(time);
  }

  private void jumpBound(Token word) {
    tokens.expect("jumps");
    if (maxJumps.isPresent()) {
      throw word.error("'max jumps' is set twice");
    }
    BigFraction bound = names.constants(tokens).number();
    BigInteger count = bound.getNumerator().abs();
    if (!bound.equals(BigFraction.of(count)) || count.bitLength() >= Integer.SIZE) {
      throw word.error("'max jumps' must be a whole number from 0 to " + Integer.MAX_VALUE);
    }
    maxJumps = OptionalInt.of(count.intValue());
  }

  private void skipValue() {
    if (tokens.at("{")) {
      skipBlock(tokens);
    } else {
      names.constants(tokens).number();
    }
  }

  private void skipPlot() {
    if (tokens.accept("grid")) {
      skipValue();
    } else {
      oneOf("octagon", "interval");
    }
    do {
      tokens.name("the variable of an axis");
    } while (tokens.accept(","));
  }

  /** A name such as {@code out/run-1.txt} is several tokens with no blank between them. */
  private void skipFileName() {
    if (tokens.at("}")) {
      throw tokens.expected("the name of the output");
    }
    do {
      tokens.next();
    } while (tokens.peek().adjoins(tokens.peek(-1)) && !tokens.at("}") && !tokens.atEnd());
  }

  private void oneOf(String first, String second) {
    if (!tokens.accept(first) && !tokens.accept(second)) {
      throw tokens.expected("'" + first + "' or '" + second + "'");
    }
  }
}
