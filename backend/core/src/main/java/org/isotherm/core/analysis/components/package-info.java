/** Principal component scores, normalised outputs and reconstructions, and the diagnostics of the scores. */
@NullMarked
package org.isotherm.core.analysis.components;

import org.jspecify.annotations.NullMarked;
