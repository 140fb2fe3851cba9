/** Ball arithmetic of any precision. */
@NullMarked
package org.hyfix.core.real.internal;

import org.jspecify.annotations.NullMarked;
