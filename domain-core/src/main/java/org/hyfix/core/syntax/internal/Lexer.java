package org.hyfix.core.syntax.internal;

import java.util.ArrayList;
import java.util.List;
import org.hyfix.core.syntax.internal.Token.Kind;

/** Splits a text into tokens. A comment runs from # to the end of its line. */
final class Lexer {
  private static final List<String> PAIRS = List.of("<=", ">=", "==", "!=", ":=", "->", "&&", "||");

  private final String text;
  private int position;
  private int line = 1;
  private int lineStart;

  private Lexer(String text) {
    this.text = text;
  }

  /** Returns the tokens, of which the last is the end of the text. */
  static List<Token> split(String text) {
    Lexer lexer = new Lexer(text);
    List<Token> tokens = new ArrayList<>();
    Token token;
    do {
      token = lexer.next();
      tokens.add(token);
    } while (token.kind() != Kind.END);
    return tokens;
  }

  private Token next() {
    skipBlanks();
    int start = position;
    Kind kind = scan();
    return new Token(kind, plain(text.substring(start, position)), line, start - lineStart + 1);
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
      } else if (!comment && !Character.isWhitespace(c) && !Character.isSpaceChar(c)) {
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
      while (isNamePart(at(0))) {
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
      case "′", "’" -> "'";
      case "≤" -> "<=";
      case "≥" -> ">=";
      case "∈" -> "in";
      case "·", "×" -> "*";
      default -> token.replace('−', '-');
    };
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isNamePart(char c) {
    return c == '_' || isDigit(c) || Character.isLetter(c);
  }
}
