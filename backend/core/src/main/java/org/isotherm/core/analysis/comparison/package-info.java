/** Compares no correction, a corrected mean and the full correction on the same rows. */
@NullMarked
package org.isotherm.core.analysis.comparison;

import org.jspecify.annotations.NullMarked;
