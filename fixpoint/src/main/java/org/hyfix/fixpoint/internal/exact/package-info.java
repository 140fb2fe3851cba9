/** Runs from single points, through their jumps, to any precision. */
@NullMarked
package org.hyfix.fixpoint.internal.exact;

import org.jspecify.annotations.NullMarked;
