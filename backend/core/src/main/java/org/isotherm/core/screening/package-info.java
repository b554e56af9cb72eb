/** Finds gross outliers and stuck sensors in the reference rows. Not part of the supported interface. */
@NullMarked
package org.isotherm.core.screening;

import org.jspecify.annotations.NullMarked;
