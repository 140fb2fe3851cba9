/** The choice among the set solvers. Not part of the API. */
@NullMarked
package org.hyfix.flow.internal;

import org.jspecify.annotations.NullMarked;
