/** From reference rows to a model: fitting, calibration, and the scoring of whole tables. */
@NullMarked
package org.isotherm.core.fit;

import org.jspecify.annotations.NullMarked;
