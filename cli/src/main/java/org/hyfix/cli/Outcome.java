package org.hyfix.cli;

/** How a command ended. The exit code 1 is kept for the verdict "unsafe". */
enum Outcome {
  COMPLETE(0),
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
