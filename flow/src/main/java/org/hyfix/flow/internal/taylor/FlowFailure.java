package org.hyfix.flow.internal.taylor;

/** A solver cannot go on. The message names the cause, for the user. */
public final class FlowFailure extends Exception {
  private static final long serialVersionUID = 1;

  /** Reports a cause, such as "x blows up". */
  public FlowFailure(String cause) {
    super(cause, null, false, false);
  }
}
