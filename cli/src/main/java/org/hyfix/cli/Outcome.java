package org.hyfix.cli;

/** How a command ended. */
enum Outcome {
  COMPLETE(0),
  UNSAFE(1),
  BAD_INPUT(2),
  PARTIAL(3);

  private final int code;

  Outcome(int code) {
    this.code = code;
  }

  int code() {
    return code;
  }
}
