/** The command line: arguments in, text, JSON or CSV out. */
@NullMarked
package org.hyfix.cli;

import org.jspecify.annotations.NullMarked;
