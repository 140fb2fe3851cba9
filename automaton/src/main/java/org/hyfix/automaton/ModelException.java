package org.hyfix.automaton;

/**
 * A model file that cannot be read, or whose text is faulty or unsupported.
 *
 * <p>The message reads {@code ball.model:14:12: unknown variable 'vv' (declared: x, v)}.
 */
public final class ModelException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String file;
  private final int line;
  private final int column;
  private final String reason;

  ModelException(String file, int line, int column, String reason) {
    super(file + (line > 0 ? ":" + line + ":" + column : "") + ": " + reason);
    this.file = file;
    this.line = line;
    this.column = column;
    this.reason = reason;
  }

  /** Returns the name of the file. */
  public String file() {
    return file;
  }

  /** Returns the line, counted from 1, or 0 if the fault is with the file as a whole. */
  public int line() {
    return line;
  }

  /** Returns the column, counted from 1, or 0 if the fault is with the file as a whole. */
  public int column() {
    return column;
  }

  /** Returns the cause in words, without the place. */
  public String reason() {
    return reason;
  }
}
