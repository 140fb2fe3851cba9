/** Validated solutions of differential equations, with no modes and no jumps. */
@NullMarked
package org.hyfix.flow;

import org.jspecify.annotations.NullMarked;
