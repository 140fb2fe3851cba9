/** Expressions with exact rational constants, and constraints on their values. */
@NullMarked
package org.hyfix.core.expr;

import org.jspecify.annotations.NullMarked;
