/** The part Bβ of the mean: covariates with their lags, the season and the trend. Only its state is supported. */
@NullMarked
package org.isotherm.core.terms;

import org.jspecify.annotations.NullMarked;
