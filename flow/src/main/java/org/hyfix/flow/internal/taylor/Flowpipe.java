package org.hyfix.flow.internal.taylor;

/** Encloses all solutions of a field from a set, one step after another. */
public interface Flowpipe {
  /**
   * Advances by a duration of the solver's choice. The step is valid until the next call.
   *
   * @param limit the longest duration that is of use
   * @throws FlowFailure if no step can be validated
   */
  Step next(double limit) throws FlowFailure;

  /** Goes on from another set, near the last step's end and with as many parameters. */
  void continueFrom(TaylorSet next);
}
