/** Outward-rounded interval arithmetic on doubles, the fast path of the interval domain. */
@NullMarked
package org.hyfix.core.interval;

import org.jspecify.annotations.NullMarked;
