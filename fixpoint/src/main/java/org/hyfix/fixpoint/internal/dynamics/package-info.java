/** An automaton compiled for the engine: fields, surfaces and jumps, with a clock. */
@NullMarked
package org.hyfix.fixpoint.internal.dynamics;

import org.jspecify.annotations.NullMarked;
