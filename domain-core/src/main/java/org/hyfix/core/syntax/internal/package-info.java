/** The lexer and the parsers that the builder and the readers share. Not part of the API. */
@NullMarked
package org.hyfix.core.syntax.internal;

import org.jspecify.annotations.NullMarked;
