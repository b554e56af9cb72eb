/** From reference rows to a model: fitting, calibration, and the scoring of whole tables. */
@NullMarked
@Supported
package org.isotherm.core.fit;

import org.isotherm.core.Supported;
import org.jspecify.annotations.NullMarked;
