/** Unions of dyadic rectangles, the domains that they are bases of, and functions on them. */
@NullMarked
package org.hyfix.core.domain;

import org.jspecify.annotations.NullMarked;
