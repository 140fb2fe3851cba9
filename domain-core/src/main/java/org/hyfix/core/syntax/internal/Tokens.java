package org.hyfix.core.syntax.internal;

import java.util.List;
import java.util.function.Function;
import org.hyfix.core.syntax.internal.Token.Kind;

/** A cursor over the tokens of a text. It stops at the end, and stays there. */
public final class Tokens {
  private final List<Token> tokens;
  private final Budget budget;
  private int position;

  /** Starts at the first token of a text. */
  public Tokens(String text) {
    this(text, 1, 1, new Budget());
  }

  /** Starts at the first token of a part of a file, which begins at the given place. */
  public Tokens(String text, int line, int column, Budget budget) {
    this.tokens = Lexer.split(text, line, column);
    this.budget = budget;
    budget.spend(peek(), tokens.size());
  }

  /** Returns what the model that these tokens belong to may still grow by. */
  public Budget budget() {
    return budget;
  }

  /**
   * Applies a rule to the whole of a short text.
   *
   * @throws IllegalArgumentException with the place, the cause and the text
   */
  public static <T> T parse(String text, Function<Tokens, T> rule) {
    try {
      Tokens tokens = new Tokens(text);
      T result = rule.apply(tokens);
      tokens.expectEnd();
      return result;
    } catch (SyntaxError e) {
      throw new IllegalArgumentException(e.getMessage() + " in \"" + text + "\"", e);
    }
  }

  /** Returns the next token without taking it. */
  public Token peek() {
    return peek(0);
  }

  /** Returns a later token, or an earlier one for a negative offset, without taking it. */
  public Token peek(int offset) {
    return tokens.get(Math.max(0, Math.min(position + offset, tokens.size() - 1)));
  }

  /** Takes the next token. */
  public Token next() {
    Token token = peek();
    position = Math.min(position + 1, tokens.size() - 1);
    return token;
  }

  /** Tells whether the next token is the given word or symbol. */
  public boolean at(String text) {
    return peek().is(text);
  }

  /** Tells whether no token is left. */
  public boolean atEnd() {
    return peek().kind() == Kind.END;
  }

  /** Takes the next token if it is the given word or symbol. */
  public boolean accept(String text) {
    boolean found = at(text);
    if (found) {
      next();
    }
    return found;
  }

  /** Takes the next token, which must be the given word or symbol. */
  public void expect(String text) {
    if (!accept(text)) {
      throw expected("'" + text + "'");
    }
  }

  /** Fails if a token is left. */
  public void expectEnd() {
    if (!atEnd()) {
      throw expected("the end of the text");
    }
  }

  /** Takes the next token, which must be a name of the kind described. */
  public Token name(String description) {
    if (peek().kind() != Kind.NAME) {
      throw expected(description);
    }
    return next();
  }

  /** Returns the error that the next token is not what was described. */
  public SyntaxError expected(String description) {
    Token found = peek();
    // In [0,5, 1] the comma that is not expected comes after the faulty one.
    boolean decimalComma = found.is(",") && (joinsNumbers(0) || joinsNumbers(-2));
    String hint = decimalComma ? " (write a decimal point, not a decimal comma)" : "";
    return found.error("expected " + description + " but found " + found + hint);
  }

  private boolean joinsNumbers(int offset) {
    return peek(offset).is(",")
        && peek(offset - 1).kind() == Kind.NUMBER
        && peek(offset + 1).kind() == Kind.NUMBER
        && peek(offset + 1).adjoins(peek(offset));
  }

  int mark() {
    return position;
  }

  void rewind(int mark) {
    position = mark;
  }
}
