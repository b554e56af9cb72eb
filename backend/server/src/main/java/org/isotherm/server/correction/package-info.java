/** Corrections of a dataset's values: making, listing and undoing them, and estimating a replaced sensor's offset. */
@NullMarked
package org.isotherm.server.correction;

import org.jspecify.annotations.NullMarked;
