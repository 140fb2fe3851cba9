package org.hyfix.cli;

/** The forms of the output. */
enum Format {
  TEXT,
  JSON,
  CSV
}
