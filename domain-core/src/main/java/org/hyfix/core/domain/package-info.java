/** Sets of states as finite unions of dyadic rectangles, ordered by reverse inclusion. */
@NullMarked
package org.hyfix.core.domain;

import org.jspecify.annotations.NullMarked;
