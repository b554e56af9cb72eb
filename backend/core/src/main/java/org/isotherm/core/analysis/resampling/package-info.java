/** Confidence bands and the test of a constant covariance, which both resample tapered blocks of days. */
@NullMarked
package org.isotherm.core.analysis.resampling;

import org.jspecify.annotations.NullMarked;
