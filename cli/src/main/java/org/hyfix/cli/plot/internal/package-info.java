/** From results to a figure in data coordinates, and from that to a file. */
@NullMarked
package org.hyfix.cli.plot.internal;

import org.jspecify.annotations.NullMarked;
