/** The mathematics of the adaptive chart, for calibration and for monitors. Not part of the supported interface. */
@NullMarked
package org.isotherm.core.adaptive;

import org.jspecify.annotations.NullMarked;
