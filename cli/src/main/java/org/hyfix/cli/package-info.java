/** The command line: arguments in, text or JSON out. */
@NullMarked
package org.hyfix.cli;

import org.jspecify.annotations.NullMarked;
