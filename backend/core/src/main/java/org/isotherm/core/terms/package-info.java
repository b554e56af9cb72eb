/** The part Bβ of the mean: covariates with their lags, the season and the trend. Not part of the supported interface. */
@NullMarked
package org.isotherm.core.terms;

import org.jspecify.annotations.NullMarked;
