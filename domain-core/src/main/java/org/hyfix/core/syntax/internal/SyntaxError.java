package org.hyfix.core.syntax.internal;

/** A fault in a text, at a line and a column that both count from 1. */
public final class SyntaxError extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final int line;
  private final int column;
  private final String reason;

  /** Places a fault. */
  public SyntaxError(int line, int column, String reason) {
    super(line + ":" + column + ": " + reason);
    this.line = line;
    this.column = column;
    this.reason = reason;
  }

  /** Returns the line. */
  public int line() {
    return line;
  }

  /** Returns the column. */
  public int column() {
    return column;
  }

  /** Returns the message without its place. */
  public String reason() {
    return reason;
  }
}
