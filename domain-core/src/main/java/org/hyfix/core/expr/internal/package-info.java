/** Expressions and constraints compiled for evaluation. Not part of the API. */
@NullMarked
package org.hyfix.core.expr.internal;

import org.jspecify.annotations.NullMarked;
