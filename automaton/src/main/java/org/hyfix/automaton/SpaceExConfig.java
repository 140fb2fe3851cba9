package org.hyfix.automaton;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.syntax.internal.Budget;
import org.hyfix.core.syntax.internal.ExpressionParser;
import org.hyfix.core.syntax.internal.Scope;
import org.hyfix.core.syntax.internal.SyntaxError;
import org.hyfix.core.syntax.internal.Token;
import org.hyfix.core.syntax.internal.Tokens;

/** The lines {@code key = value} of a SpaceEx configuration. A quoted value may span lines. */
final class SpaceExConfig {
  private static final List<String> KEYS =
      List.of("system", "initially", "forbidden", "time-horizon");
  private static final Pattern ENTRY = Pattern.compile("\\h*+([\\w.-]++)\\h*+=\\h*+");
  private static final Pattern NOTHING = Pattern.compile("[\\h\\x1A]*+(#.*+)?", Pattern.DOTALL);
  private static final Pattern SECTION = Pattern.compile("\\h*+\\[[\\w.-]++\\]\\h*+");

  /** A key that starts like one with a meaning is taken for a misspelling of it. */
  private static final Pattern NEAR_MISS = Pattern.compile("(?i)sys|ini|forb|time.?h");

  private final Map<String, Token> values = new HashMap<>();

  SpaceExConfig(String text) {
    Iterator<String> lines = text.replace('“', '"').replace('”', '"').lines().iterator();
    for (int number = 1; lines.hasNext(); number++) {
      String line = lines.next();
      Matcher entry = ENTRY.matcher(line);
      if (NOTHING.matcher(line).matches() || SECTION.matcher(line).matches()) {
        continue;
      } else if (!entry.lookingAt()) {
        throw new SyntaxError(number, 1, "expected 'key = value' (quote a value of several lines)");
      }
      int first = number;
      int start = entry.end();
      StringBuilder value = new StringBuilder();
      String rest = line.substring(start);
      if (rest.startsWith("\"")) {
        start++;
        for (rest = rest.substring(1); rest.indexOf('"') < 0; rest = lines.next()) {
          if (!lines.hasNext()) {
            throw new SyntaxError(first, start, "this quotation mark is never closed");
          }
          value.append(rest).append('\n');
          number++;
        }
        int end = rest.indexOf('"');
        boolean more = !NOTHING.matcher(rest.substring(end + 1)).matches();
        if (more && number > first) {
          // The mark that was found opens a later value, which must not be lost.
          throw new SyntaxError(first, start, "this quotation mark is never closed");
        } else if (more && KEYS.contains(entry.group(1))) {
          throw new SyntaxError(number, 1, "text follows the closing quotation mark");
        }
        rest = rest.substring(0, end);
      }
      put(
          entry.group(1),
          new Token(Token.Kind.NAME, value.append(rest).toString(), first, start + 1));
    }
  }

  private void put(String key, Token value) {
    if (KEYS.contains(key)) {
      if (values.put(key, value) != null) {
        throw value.error("'" + key + "' is set twice");
      }
    } else if (NEAR_MISS.matcher(key).lookingAt()) {
      throw value.error("unknown setting '" + key + "': write one of " + String.join(", ", KEYS));
    }
  }

  /** Returns the name of the component to analyse. */
  Optional<Token> system() {
    return Optional.ofNullable(values.get("system"))
        .map(
            value ->
                new Token(
                    value.kind(),
                    value.text().replaceAll("#.*|\\h", " ").strip(),
                    value.line(),
                    value.column()))
        .filter(name -> !name.text().isEmpty());
  }

  /** Returns where the value of a key starts, or else the start of the file. */
  Token place(String key) {
    return values.getOrDefault(key, new Token(Token.Kind.NAME, key, 1, 1));
  }

  /** Returns the value of a key, unless it is missing or empty. */
  Optional<Tokens> tokens(String key, Budget budget) {
    return Optional.ofNullable(values.get(key))
        .map(value -> new Tokens(value.text(), value.line(), value.column(), budget))
        .filter(tokens -> !tokens.atEnd());
  }

  /** Returns the horizon. SpaceEx writes a negative one for none. */
  Optional<BigFraction> horizon(Budget budget) {
    return tokens("time-horizon", budget)
        .map(
            tokens -> {
              BigFraction time = new ExpressionParser(tokens, Scope.FREE).number();
              tokens.expectEnd();
              return time;
            })
        .filter(time -> time.signum() >= 0);
  }
}
