/** The estimators, which smooth node sums into a mean and a covariance. Not part of the supported interface. */
@NullMarked
package org.isotherm.core.surface;

import org.jspecify.annotations.NullMarked;
