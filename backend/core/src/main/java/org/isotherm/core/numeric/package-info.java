/** Small numerical tools for the rest of the library. They are not part of its supported interface. */
@NullMarked
package org.isotherm.core.numeric;

import org.jspecify.annotations.NullMarked;
