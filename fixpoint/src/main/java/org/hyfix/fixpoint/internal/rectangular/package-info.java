/** The rectangular basis: functions of time as unions of rectangles in space and time. */
@NullMarked
package org.hyfix.fixpoint.internal.rectangular;

import org.jspecify.annotations.NullMarked;
