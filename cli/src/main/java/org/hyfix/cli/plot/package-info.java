/** Pictures of flowpipes, verdicts and approximants, as SVG or PNG files. */
@NullMarked
package org.hyfix.cli.plot;

import org.jspecify.annotations.NullMarked;
