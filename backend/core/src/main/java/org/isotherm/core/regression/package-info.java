/** Least squares on a bounded sample of the rows: the terms' coefficients, trends, and the residuals' memory. */
@NullMarked
package org.isotherm.core.regression;

import org.jspecify.annotations.NullMarked;
