/** What a user may choose about a fit. The records are also its JSON form; what is left out is tuned or defaults. */
@NullMarked
@Supported
package org.isotherm.core.settings;

import org.isotherm.core.Supported;
import org.jspecify.annotations.NullMarked;
