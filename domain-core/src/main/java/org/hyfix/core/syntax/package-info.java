/** Expressions, constraints and exact numbers from text. */
@NullMarked
package org.hyfix.core.syntax;

import org.jspecify.annotations.NullMarked;
