/** Directed rounding and compiled expressions. Shared by the modules; not part of the API. */
@NullMarked
package org.hyfix.core.internal;

import org.jspecify.annotations.NullMarked;
