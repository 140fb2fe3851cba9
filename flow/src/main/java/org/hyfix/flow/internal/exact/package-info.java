/** One solution of an ODE to any precision, up to its first contact with a set. */
@NullMarked
package org.hyfix.flow.internal.exact;

import org.jspecify.annotations.NullMarked;
