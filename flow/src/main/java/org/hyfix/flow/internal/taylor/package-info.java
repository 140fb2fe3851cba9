/** Taylor models, sets made of them, and the validated integrator for nonlinear fields. */
@NullMarked
package org.hyfix.flow.internal.taylor;

import org.jspecify.annotations.NullMarked;
