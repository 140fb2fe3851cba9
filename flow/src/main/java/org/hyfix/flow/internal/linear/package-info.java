/** The scheme for affine fields (Chen, Sankaranarayanan and Ábrahám, Flow* 1.2, section 3). */
@NullMarked
package org.hyfix.flow.internal.linear;

import org.jspecify.annotations.NullMarked;
