/** Immutable hybrid automata, built in Java or read from a model file. */
@NullMarked
package org.hyfix.automaton;

import org.jspecify.annotations.NullMarked;
