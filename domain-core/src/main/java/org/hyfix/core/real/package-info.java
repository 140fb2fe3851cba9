/** Computable real numbers. */
@NullMarked
package org.hyfix.core.real;

import org.jspecify.annotations.NullMarked;
