/** Suggests a fit for a dataset: what each channel seems to measure, and the role that follows from it. */
@NullMarked
package org.isotherm.server.suggestion;

import org.jspecify.annotations.NullMarked;
