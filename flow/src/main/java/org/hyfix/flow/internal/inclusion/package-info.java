/**
 * The higher-order method for input-affine differential inclusions of Gonzalez, Geretti, Bresolin,
 * Villa and Collins (2023): on each step, a few parameters stand in for an input, and an analytic
 * error covers the rest of it.
 */
@NullMarked
package org.hyfix.flow.internal.inclusion;

import org.jspecify.annotations.NullMarked;
