package org.hyfix.core.syntax.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hyfix.core.syntax.internal.Token.Kind;

/** Splits a text into tokens. A comment runs from # to the end of its line. */
final class Lexer {
  private static final List<String> PAIRS = List.of("<=", ">=", "==", "!=", ":=", "->", "&&", "||");

  private static final int MAX_TOKENS = 1_500_000;

  /** What MS-DOS editors put at the end of a file. */
  private static final char END_OF_FILE = 0x1A;

  private final Map<String, String> spellings = new HashMap<>();
  private final String text;
  private int position;
  private int line;
  private int lineStart;

  private Lexer(String text, int line, int column) {
    this.text = text;
    this.line = line;
    this.lineStart = 1 - column;
  }

  /** Returns the tokens, of which the last is the end of the text. */
  static List<Token> split(String text, int line, int column) {
    Lexer lexer = new Lexer(text, line, column);
    List<Token> tokens = new ArrayList<>();
    Token token;
    do {
      token = lexer.next();
      if (tokens.size() > MAX_TOKENS) {
        throw token.error("the text has more than " + MAX_TOKENS + " words and symbols");
      }
      tokens.add(token);
    } while (token.kind() != Kind.END);
    return tokens;
  }

  private Token next() {
    skipBlanks();
    int start = position;
    Kind kind = scan();
    String spelling = spellings.computeIfAbsent(text.substring(start, position), Lexer::plain);
    return new Token(kind, spelling, line, start - lineStart + 1);
  }

  private void skipBlanks() {
    boolean comment = false;
    for (; position < text.length(); position++) {
      char c = at(0);
      if (c == '\n' || (c == '\r' && at(1) != '\n')) {
        comment = false;
        line++;
        lineStart = position + 1;
      } else if (c == '#') {
        comment = true;
      } else if (!comment && !isBlank(c)) {
        return;
      }
    }
  }

  private Kind scan() {
    if (position == text.length()) {
      return Kind.END;
    }
    if (isDigit(at(0)) || (at(0) == '.' && isDigit(at(1)))) {
      return number();
    }
    if (isNamePart(at(0))) {
      while (isNamePart(at(0)) || (at(0) == '.' && isNamePart(at(1)))) {
        position++;
      }
      return Kind.NAME;
    }
    boolean pair = PAIRS.contains(plain("" + at(0)) + at(1));
    position += pair ? 2 : Character.charCount(text.codePointAt(position));
    return Kind.SYMBOL;
  }

  private Kind number() {
    skipDigits();
    if (at(0) == '.') {
      position++;
      skipDigits();
    }
    int sign = at(1) == '+' || at(1) == '-' || at(1) == '−' ? 1 : 0;
    if ((at(0) == 'e' || at(0) == 'E') && isDigit(at(1 + sign))) {
      position += 1 + sign;
      skipDigits();
    }
    int end = position;
    while (isNamePart(at(0)) || at(0) == '.') {
      position++;
    }
    return position == end ? Kind.NUMBER : Kind.MALFORMED_NUMBER;
  }

  private void skipDigits() {
    while (isDigit(at(0))) {
      position++;
    }
  }

  private char at(int offset) {
    return position + offset < text.length() ? text.charAt(position + offset) : '\0';
  }

  /** Spells the symbols of typeset mathematics as a keyboard does. */
  private static String plain(String token) {
    return switch (token) {
      case "′", "’", "‘", "´" -> "'";
      case "–" -> "-";
      case "–>", "→" -> "->";
      case "≤" -> "<=";
      case "≥" -> ">=";
      case "∈" -> "in";
      case "·", "×" -> "*";
      default -> token.replace('−', '-');
    };
  }

  private static boolean isBlank(char c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || Character.getType(c) == Character.FORMAT
        || c == END_OF_FILE;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isNamePart(char c) {
    return c == '_' || isDigit(c) || Character.isLetter(c);
  }
}
