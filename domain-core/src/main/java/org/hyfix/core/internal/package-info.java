/** Directed rounding, shared by the modules. Not part of the API. */
@NullMarked
package org.hyfix.core.internal;

import org.jspecify.annotations.NullMarked;
