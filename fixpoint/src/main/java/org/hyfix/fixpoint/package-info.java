/** The semantics of a hybrid automaton: where it can be at a time. */
@NullMarked
package org.hyfix.fixpoint;

import org.jspecify.annotations.NullMarked;
