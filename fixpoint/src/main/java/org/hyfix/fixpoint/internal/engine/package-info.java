/** The Taylor-model basis: pieces that flow, cross guards and merge. */
@NullMarked
package org.hyfix.fixpoint.internal.engine;

import org.jspecify.annotations.NullMarked;
