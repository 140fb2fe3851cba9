/** The forward action, defined once over any basis of enclosures. */
@NullMarked
package org.hyfix.fixpoint.internal.action;

import org.jspecify.annotations.NullMarked;
