/** Exact numbers of any precision. */
@NullMarked
package org.hyfix.core.number;

import org.jspecify.annotations.NullMarked;
