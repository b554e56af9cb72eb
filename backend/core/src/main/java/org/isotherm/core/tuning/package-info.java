/** Chooses bandwidths, scales and lags on held-out blocks. Not part of the supported interface. */
@NullMarked
package org.isotherm.core.tuning;

import org.jspecify.annotations.NullMarked;
