/** The reference rows as a stream: selected, lagged, filled in, and cut into blocks and folds. */
@NullMarked
package org.isotherm.core.reference;

import org.jspecify.annotations.NullMarked;
