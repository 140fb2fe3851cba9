/** The other direction: runs that are found in floating point and then proved. */
@NullMarked
package org.hyfix.fixpoint.internal.search;

import org.jspecify.annotations.NullMarked;
