/** Ranks candidate confounders and their lags by fits of a sample. */
@NullMarked
package org.isotherm.core.analysis.ranking;

import org.jspecify.annotations.NullMarked;
