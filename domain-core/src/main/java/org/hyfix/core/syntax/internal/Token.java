package org.hyfix.core.syntax.internal;

/** A word, number or symbol, with the place where it starts. */
public record Token(Kind kind, String text, int line, int column) {
  private static final int QUOTED_LENGTH = 40;

  /** The classes of token. Only a parser objects to one, so that ignored text may hold any. */
  public enum Kind {
    NAME,
    NUMBER,
    /** Starts like a number and goes on as something else, like {@code 2x} or {@code 1.2.3}. */
    MALFORMED_NUMBER,
    SYMBOL,
    END
  }

  /** Tells whether this is the given word or symbol. */
  public boolean is(String expected) {
    return text.equals(expected);
  }

  /** Tells whether this token starts where an earlier one ends. */
  public boolean adjoins(Token earlier) {
    return line == earlier.line && column == earlier.column + earlier.text.length();
  }

  /** Returns an error at this token. */
  public SyntaxError error(String reason) {
    return new SyntaxError(line, column, reason);
  }

  /** Describes the token for a message. */
  @Override
  public String toString() {
    if (kind == Kind.END) {
      return "the end of the text";
    }
    int first = text.codePointAt(0);
    if (kind == Kind.SYMBOL && (first <= ' ' || first > '~')) {
      return String.format("the character U+%04X", first);
    }
    boolean cut = text.length() > QUOTED_LENGTH;
    return "'" + (cut ? text.substring(0, QUOTED_LENGTH) + "..." : text) + "'";
  }
}
